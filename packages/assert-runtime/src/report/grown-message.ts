/**
 * A test of an assertion helper may compare the message of a failure, and then fails only because
 * that message has gained a report. Nothing else would tell the user so.
 */
import { kindOfValue } from '../values/kind';
import { ownField } from '../values/reflect';
import { lastFailure } from './swallowed';

function asksFor(expected: unknown, message: string): boolean {
  const isText = typeof expected === 'string' || kindOfValue(expected) === 'regExp';
  const wanted = isText ? expected : ownField(expected, 'message');
  if (kindOfValue(wanted) !== 'regExp') return wanted === message;
  // A copy has no `lastIndex` to move, and no methods of the user's.
  return new RegExp(wanted as RegExp).test(message);
}

/** `args` are the subject and the arguments of the assertion that has failed now, and `message` is its library's. */
export function grownMessageHints(args: readonly unknown[], message: string): string[] {
  const { record, messages } = lastFailure() ?? {};
  if (!record || !messages) return [];
  const isTested = args.includes(messages.grown) || message.includes(record.source);
  if (!isTested) return [];
  const isTheCause = args.some(
    (arg) => asksFor(arg, messages.original) && !asksFor(arg, messages.grown),
  );
  if (!isTheCause) return [];
  const { file, line } = record.location;
  const place = file === undefined ? `line ${line}` : `${file}:${line}`;
  return [
    `This fails because the message has gained a report. Put \`// @assert-hook ignore\` above ${place}.`,
  ];
}
