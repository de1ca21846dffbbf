import { runtime } from '../lazy';

export interface Parsed<T = unknown> {
  value?: T;
  /** Why the text could not be parsed. */
  error?: unknown;
}

export function parseWith<T>(parse: () => T): Parsed<T> {
  try {
    return { value: parse() };
  } catch (error) {
    return { error };
  }
}

/** A parser's message on one line, without the excerpt that follows it. */
export function summarize(error: unknown): string {
  const [summary = ''] = (error as Error).message.split(/:?\n\n/, 1);
  return runtime().escapeControls(summary.replace('\nAt line', ' at line'));
}
