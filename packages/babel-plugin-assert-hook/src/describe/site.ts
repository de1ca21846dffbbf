import type { ArgumentSlot, Site, SiteNode } from 'assert-runtime/internal';
import { describeContext } from '../context';
import type { ContextSettings } from '../context/reader';
import type { Assertion } from '../find/assertions';
import type { Lines } from '../syntax/lines';
import { child, unwrap, userOf, type Node, type Place } from '../syntax/place';
import { Scopes } from '../syntax/scopes';
import { Changes } from './changes';
import { ALWAYS, Describer, type Flow } from './describer';
import { describeLayout } from './layout';
import { isFunctionLiteral } from './rules';
import type { Slot } from './slots';
import type { SourceText } from './source-text';

/** What all the assertions of a file are described with. */
export interface FileContext {
  /** Relative to the project's root. */
  path: string | undefined;
  scopes: Scopes;
  lines: Lines;
  changes: Changes;
  assertions: ReadonlySet<Node>;
  /** Missing where the file gets no context. */
  context?: ContextSettings;
}

/** All that is known of an assertion from the code as it was typed. */
export interface Description {
  assertion: Assertion;
  site: Site;
  slots: Slot[];
  args: ArgumentSlot[];
  isAwaited: boolean;
}

const QUOTED: Flow = { quoted: true };

/** Assigned to a temporary, a function would be named after it in stack traces. */
function isFunction(place: Place): boolean {
  return isFunctionLiteral(unwrap(place).node);
}

/** Describes an assertion for the runtime, and lists the values that go with the description. */
export function describeAssertion(
  assertion: Assertion,
  source: SourceText,
  file: FileContext,
): Description {
  const { expression, signature, args, subject } = assertion;
  const { role, method, operandCount } = signature;
  const { scopes, assertions, changes } = file;
  // Behind a spread, no argument has a known position.
  const spreadAt = args.findIndex(({ node }) => node.type === 'SpreadElement');
  const positional = args.slice(0, Math.min(operandCount, spreadAt === -1 ? Infinity : spreadAt));
  const roots = subject ? [subject, ...positional] : positional;
  const describer = new Describer({ scopes, source, assertions, isChanged: changes.madeBy(roots) });

  // The engine quotes the `x` of `x.should.eqal(y)` when it says that this is not a function.
  const operands = roots.map((root): SiteNode =>
    describer.root(
      root,
      isFunction(root) ? 'none' : 'argument',
      root.key === 'object' ? QUOTED : ALWAYS,
    ),
  );
  const argumentSlots = args.map((arg, index): ArgumentSlot => {
    if (isFunction(arg)) return 'function';
    if (arg.node.type === 'SpreadElement') {
      return [describer.record(unwrap(child(arg, 'argument')), 'argument', QUOTED)];
    }
    const operand = operands[subject ? index + 1 : index];
    return operand?.slot ?? describer.record(unwrap(arg), 'argument', ALWAYS);
  });

  const firstSlot = subject ? operands[0]?.slot : argumentSlots[0];
  const start = file.lines.startOf(expression.node);
  const { indent, hidden, verbatim, folded } = describeLayout(expression, source);
  const site = {
    role,
    method,
    isKnownMethod: signature.isKnownMethod || undefined,
    negated: signature.negated || undefined,
    async: signature.async || undefined,
    chain: signature.chain,
    source: source.text,
    file: file.path,
    line: start?.line ?? 0,
    column: start ? start.column + 1 : 0,
    indent,
    hidden,
    verbatim,
    folded,
    messageIndex: operandCount > 0 && operandCount < Infinity ? operandCount : undefined,
    operands,
    context: file.context && describeContext(assertion, describer, firstSlot, file.context),
  };
  return {
    assertion,
    site,
    slots: describer.slots,
    args: argumentSlots,
    isAwaited: userOf(expression)?.type === 'AwaitExpression',
  };
}
