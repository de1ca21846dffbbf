import type { Site } from 'assert-runtime/internal';
import { children } from '../babel';
import type { Assertion } from '../find/assertions';
import { Describer, type DescriberContext } from './describer';
import { describeLayout } from './layout';

/** Describes an assertion for the runtime, and makes its operands record their values. */
export function describeSite(
  { call, signature, shown, subject }: Assertion,
  file: string | undefined,
  context: DescriberContext,
): Site {
  const { t, source } = context;
  const { role, method, operandCount } = signature;
  const { indent, hidden, verbatim } = describeLayout(t, shown.node, source);
  const describer = new Describer(context);
  const args = children(call, 'arguments');
  // Behind a spread, no argument has a known position.
  const spreadAt = args.findIndex((arg) => arg.isSpreadElement());
  const positional = args.slice(0, Math.min(operandCount, spreadAt === -1 ? Infinity : spreadAt));
  const start = call.node.loc?.start;
  return {
    version: 1,
    role,
    method,
    standard: signature.standard || undefined,
    negated: signature.negated || undefined,
    async: signature.async || undefined,
    source: source.text,
    file,
    line: start?.line ?? 0,
    column: start ? start.column + 1 : 0,
    indent,
    hidden,
    verbatim,
    messageIndex: operandCount > 0 && operandCount < Infinity ? operandCount : undefined,
    operands: [
      ...(subject ? [describer.root(subject, {})] : []),
      ...positional.map((arg, index) => describer.root(arg, {}, index)),
    ],
  };
}
