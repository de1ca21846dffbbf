import { CUT, isBareKey, print } from '../print';
import { isIndex } from '../values/reflect';
import { showable } from '../values/secrets';

/** A property or an index, the key of a Map, or an expression such as `.valueOf()`. */
export type Step = { key: PropertyKey } | { mapKey: unknown } | { text: string };

/** Linked to its parent, so that going one level deeper costs the same at any depth. */
export type Path = { parent: Path; step: Step } | undefined;

const MAX_KEY_LENGTH = 60;
const STEPS_AT_EACH_END = 5;

function stepText(step: Step): string {
  if ('text' in step) return step.text;
  if ('mapKey' in step)
    return `.get(${print(showable(step.mapKey), { maxLength: MAX_KEY_LENGTH })})`;
  const { key } = step;
  if (typeof key === 'number' || isIndex(key)) return `[${String(key)}]`;
  if (typeof key === 'string' && key.length <= MAX_KEY_LENGTH && isBareKey(key)) return `.${key}`;
  return `[${print(key, { maxLength: MAX_KEY_LENGTH })}]`;
}

/** `orders[2].qty`. A very long path loses its middle. */
export function pathText(path: Path): string {
  const steps: Step[] = [];
  for (let link = path; link; link = link.parent) steps.push(link.step);
  steps.reverse();
  const textOf = (some: Step[]): string => some.map(stepText).join('');
  const skipped = steps.length - 2 * STEPS_AT_EACH_END;
  const text =
    skipped < STEPS_AT_EACH_END
      ? textOf(steps)
      : `${textOf(steps.slice(0, STEPS_AT_EACH_END))} ${CUT} ${skipped} more levels ${CUT} ` +
        textOf(steps.slice(-STEPS_AT_EACH_END));
  return text.replace(/^\./, '');
}
