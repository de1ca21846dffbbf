import { runtime } from './runtime';
import type { AnyFunction } from './values';

/** Joins a headline and groups of lines into a report. Empty groups are left out. */
export function formatReport(headline: string, ...groups: (readonly string[])[]): string {
  const paragraphs = groups
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.map((line) => `  ${line}`).join('\n'));
  return [headline, ...paragraphs].join('\n\n');
}

function neverOnTheStack(): void {}

/** Notes the caller of `helper` now, for a failure that comes after that frame has gone. */
export function failureAtCallOf(helper: AnyFunction): (message: string) => Error {
  const call: { stack?: string } = {};
  Error.captureStackTrace(call, helper);
  return (message) => {
    // V8 drops every frame when it cannot find the function, which leaves only the heading.
    const error = runtime().createAssertionError(message, neverOnTheStack);
    error.stack = (error.stack ?? '').trimEnd() + (call.stack ?? '').replace(/^.*/, '');
    return error;
  };
}
