import type { Trial } from '../checks/satisfy';
import type { AnyFunction } from '../core/kinds';
import { note, Remark, show, type Facts } from '../core/wording';

const LONGEST_SOURCE = 80;
const MOST_TRIALS_SHOWN = 5;
const MOST_LINES_OF_A_REASON = 8;

/** Jest colours its messages. */
// eslint-disable-next-line no-control-regex -- that is what a colour code is
const COLOUR_CODE = /\u001B\[[\d;]*m/g;

export function nameOrSource(condition: AnyFunction): string {
  if (condition.name) return condition.name;
  const source = String(condition).replace(/\s+/g, ' ');
  // The source of a function that asserts is long, and may have been instrumented.
  return source.length > LONGEST_SOURCE ? 'the function' : source;
}

/** The first few elements that were tried, each with the reason for its verdict. */
export function describeTrials(trials: ReadonlyMap<number, Trial>): Facts {
  const shown = [...trials].slice(0, MOST_TRIALS_SHOWN);
  const facts = shown.map(
    ([index, trial]) =>
      [`element ${index}`, new Remark(show(trial.value) + reasonOf(trial))] as const,
  );
  return { ...Object.fromEntries(facts), ...adviceOnTrials(shown.map(([, trial]) => trial)) };
}

function reasonOf(trial: Trial): string {
  if (trial.pass) return '';
  if ('result' in trial)
    return trial.result === false ? '' : `, for which it returned ${show(trial.result)}`;
  const lines = trial.failure.message
    .replace(COLOUR_CODE, '')
    .split('\n')
    .filter((line) => line.trim());
  if (lines.length > MOST_LINES_OF_A_REASON) lines.splice(MOST_LINES_OF_A_REASON, Infinity, '…');
  return lines.map((line) => `\n  ${line}`).join('');
}

export function adviceOnTrials(trials: readonly Trial[]): Facts {
  return trials.some((trial) => !trial.pass && 'result' in trial && trial.result === undefined)
    ? note(
        'the function returned undefined, which counts as false; if it asserts, put its body in braces and return nothing',
      )
    : {};
}
