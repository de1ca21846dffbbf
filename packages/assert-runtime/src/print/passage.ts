import type { Topic } from './topic';

/** Secrets within a text are masked only up to twice this length. */
const MAX_SEARCHED_LENGTH = 5000;
/** A cut text ends in a count of what is left out, which takes about this much. */
const COUNT_WIDTH = 30;

/**
 * A long text from the line on that has to do with the failure, as the input of a parser mostly has
 * the word at which the output went wrong. Nothing if its start will do.
 */
export function passageOf(text: string, width: number, { clues = [] }: Topic): string | undefined {
  if (text.length <= width) return undefined;
  const searched = text.slice(0, MAX_SEARCHED_LENGTH);
  const clue = clues.find((word) => searched.includes(word));
  if (clue === undefined) return undefined;
  const at = searched.indexOf(clue);
  const lineStart = searched.lastIndexOf('\n', at) + 1;
  const isVisible = at + clue.length <= width - COUNT_WIDTH;
  return isVisible || lineStart === 0 ? undefined : text.slice(lineStart);
}
