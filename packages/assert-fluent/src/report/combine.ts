import { isError, type AnyFunction } from '../core/kinds';
import type { Settings } from '../core/state';
import { clip, counted, hang } from '../core/wording';
import { runtime } from '../lazy';
import { createError } from './errors';
import { locationOf, replaceFrames } from './stack';

// Failures are shown in full until the message reaches the first length, and then by their headline
// only until it reaches the second.
const LENGTH_IN_FULL = 5000;
const LENGTH_IN_ALL = 7500;
const LONGEST_THROWN = 1500;

/** Wrapped, because `undefined` can be thrown too. */
export interface Thrown {
  error: unknown;
}

/** One error for all that went wrong in `softly`, with a stack frame for each failure shown. */
export function combineFailures(
  settings: Settings,
  failures: readonly Error[],
  thrown: Thrown | undefined,
  above: AnyFunction,
): Error {
  if (failures[0] && failures.length === 1 && !thrown) return failures[0];
  const shown = numbered(failures);
  const sections = [`${counted(failures.length, 'check')} failed`, ...shown];
  if (shown.length < failures.length) sections.push(`… and ${failures.length - shown.length} more`);
  if (thrown) sections.push(`Then the callback threw ${describeThrown(thrown.error)}`);
  const error = createError(settings, sections.join('\n\n'), above);
  runtime().defineHidden(error, 'errors', failures);
  if (thrown) runtime().defineHidden(error, 'cause', thrown.error);
  replaceFrames(error, failures.slice(0, shown.length).map(frameOf).join(''));
  return error;
}

function numbered(failures: readonly Error[]): string[] {
  const sections: string[] = [];
  let length = 0;
  for (const [index, { message }] of failures.entries()) {
    const label = `${index + 1}) `;
    const whole = label + hang(message, label.length);
    const fits = index === 0 || length + whole.length <= LENGTH_IN_FULL;
    const section = fits ? clip(whole, LENGTH_IN_FULL) : whole.replace(/\n[^]*/, ' …');
    length += section.length + '\n\n'.length;
    if (length > LENGTH_IN_ALL) break;
    sections.push(section);
  }
  return sections;
}

// Runners map the positions in a stack back to the source, but not those in a message.
function frameOf(failure: Error, index: number): string {
  const location = locationOf(failure);
  return location ? `\n    at failure ${index + 1} (${location})` : '';
}

function describeThrown(error: unknown): string {
  const text = isError(error) ? `${error.name}: ${error.message}` : runtime().print(error);
  return clip(text, LONGEST_THROWN);
}
