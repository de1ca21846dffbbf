import { STATUS_CODES } from 'node:http';
import { formatReport } from '../failure';
import { runtime } from '../runtime';
import { describeBody } from './body';
import { shortenStackTraces } from './frames';
import { maskText } from '../mask';
import type { Response, Test } from './internals';

const MAX_URL_LENGTH = 300;
const MAX_FAILURES = 3;

export interface Failed {
  test: Test;
  response: Response | undefined;
  /** The instrumented assertions that failed while the request was served. */
  failures: readonly Error[];
}

const explained = new WeakSet<Error>();

function printUrl(url: string): string {
  const text = runtime().escapeControls(maskText(url));
  return text.length > MAX_URL_LENGTH ? `${text.slice(0, MAX_URL_LENGTH)}…` : text;
}

/** The bar also keeps a runner from taking a line of a stack trace for one of this failure. */
const quoted = (lines: readonly string[]): string[] => lines.map((line) => `│ ${line}`.trimEnd());

function describeExchange({ test, response, failures }: Failed, message: string): string[] {
  const request = `${test.method} ${printUrl(test.req?.path ?? test.url)}`;
  if (!response) return [`${request} → no response`];
  const { status, headers } = response;
  const lines = [`${request} → ${status} ${STATUS_CODES[status] ?? ''}`.trimEnd()];
  if (headers.location && !/^expected "location"/i.test(message)) {
    lines.push(`Location: ${printUrl(String(headers.location))}`);
  }
  if (/^expected ".*" header field$/.test(message)) {
    lines.push(`Headers: ${printUrl(Object.keys(headers).join(', '))}`);
  }
  return [...lines, ...quoted(describeBody(response, message, failures))];
}

function describeFailure({ message, stack = '' }: Error): string[] {
  const start = stack.indexOf(message);
  const trace = stack.slice(start === -1 ? 0 : start + message.length).split('\n');
  const frames = shortenStackTraces(trace.filter((line) => /^\s+at /.test(line)));
  return [
    'While this request was served, an assertion failed:',
    ...quoted([...message.trimEnd().split('\n'), '', ...frames]),
  ];
}

function describe(failed: Failed, message: string): string {
  const failures = [...new Set(failed.failures)];
  const hidden = failures.length - MAX_FAILURES;
  return formatReport(
    message.trimEnd(),
    describeExchange({ ...failed, failures: failures.slice(0, MAX_FAILURES) }, message),
    ...failures.slice(0, MAX_FAILURES).map(describeFailure),
    hidden > 0 ? [`… and ${hidden} more`] : [],
  );
}

/** Adds the request and its response to the error's message, in place. */
export function addReport(error: Error, failed: Failed): void {
  if (explained.has(error)) return;
  explained.add(error);
  const { message, stack } = error;
  const text = `${describe(failed, message)}\n`;
  error.message = text;
  // Mocha and node:test print the message from the stack.
  error.stack = message
    ? stack?.replace(message, () => text)
    : stack?.replace(/$/m, () => `: ${text}`);
  const { currentRunner, keepMessageVisible } = runtime();
  keepMessageVisible(currentRunner(), error);
}
