/** Whether `DEBUG` names us, by the `debug` package's conventions: lists, `*` and `-name`. */
function isEnabled(): boolean {
  const names = process.env.DEBUG?.split(/[\s,]+/) ?? [];
  const matches = (name: string): boolean =>
    name.endsWith('*') ? 'assert-hook:'.startsWith(name.slice(0, -1)) : name === 'assert-hook';
  const excluded = names.some((name) => name.startsWith('-') && matches(name.slice(1)));
  return !excluded && names.some(matches);
}

export type Log = (message: string, line?: number) => void;

/** One line of the log, without the name of its file. */
export type LogEntry = [message: string, line?: number];

let collected: LogEntry[] | undefined;

/** The `DEBUG=assert-hook` log of one file, or nothing while that is off. */
export function debugLog(file = '(no file name)'): Log | undefined {
  const entries = collected;
  if (entries) return (...entry) => void entries.push(entry);
  if (!isEnabled()) return undefined;
  return (message, line) => {
    process.stderr.write(`assert-hook ${file}${line ? `:${line}` : ''} ${message}\n`);
  };
}

/** Holds back what some work logs, until the caller knows that its result will be used. */
export function collectLog<Result>(work: () => Result): { result: Result; log: LogEntry[] } {
  const log: LogEntry[] = [];
  collected = log;
  try {
    return { result: work(), log };
  } finally {
    collected = undefined;
  }
}
