/**
 * The last call before an assertion may name none of its variables, and yet be how a spy, a flag or a
 * module came to change.
 */
import { children, isCall, isMember, startOf, type Place } from '../syntax/place';
import { nextStatement } from '../syntax/position';
import type { Scopes } from '../syntax/scopes';
import type { Action, Tested } from './actions';
import { MOVES_THE_CLOCK, receiverOf } from './preparations';
import { addsAListener, isAssertion, type SourceFile } from './quotes';
import { calls, effectOf, quoteOf } from './statements';
import { targetsOf } from './targets';
import { functionAround, initializerOf, variablesReadBy } from './variables';

const CLEANS_UP = /\.(close|destroy|done|end|restore|stop)$/;
const RESTORES = /\.(restore(AllMocks)?|mockRestore|useRealTimers)$/;

/**
 * `events.push('close')`, with which a test notes the order of things in a list that began empty, or
 * the `chunks.push(chunk)` with which a listener collects what it gets.
 */
export function keepsALog(effect: Place, scopes: Scopes): boolean {
  if (!calls(effect, /^\w+\.push$/)) return false;
  const list = receiverOf(effect, scopes);
  const start = list && initializerOf(list)?.node;
  const beganEmpty = start?.type === 'ArrayExpression' && start.elements.length === 0;
  const isNoted = (item: Place): boolean =>
    item.node.type === 'StringLiteral' || scopes.bindingOf(item)?.kind === 'parameter';
  return beganEmpty && children(effect, 'arguments').every(isNoted);
}

/** A call or a change to a property, in the same function, after all that is tested was declared. */
function mayHaveActed(statement: Place, { variables, at }: Tested): boolean {
  const { node } = effectOf(statement);
  const home = functionAround(at);
  if (!home || functionAround(statement) !== home) return false;
  if (variables.some(({ declaration }) => startOf(declaration) >= startOf(statement))) return false;
  if (node.type === 'AssignmentExpression') return isMember(node.left);
  return isCall(node) && !addsAListener(node.callee);
}

/**
 * Whether a statement has set up a variable for an assertion between it and this one, which reads no
 * variable at all.
 */
function servedAnotherCheck(
  statement: Place,
  { variables, at }: Tested,
  file: SourceFile,
): boolean {
  const { scopes, assertions } = file;
  const next = variables.length === 0 && statement.parent && nextStatement(statement.parent);
  if (!next || !isAssertion(next, assertions) || startOf(at) < (next.end ?? 0)) return false;
  const reads = variablesReadBy({ ...(statement.parent as Place), node: next }, scopes);
  const targets = scopes.remember(statement.node, targetsOf, statement, file);
  return reads.some((binding) => targets.has(binding));
}

/** Declarations, waits, logs and the removal of spies are passed over in the search for it. */
export function mayBeLastCall(statement: Place, scopes: Scopes): boolean {
  const effect = effectOf(statement);
  return (
    statement.node.type !== 'VariableDeclarator' &&
    effect.node.type !== 'NewExpression' &&
    !calls(statement, RESTORES) &&
    !keepsALog(effect, scopes)
  );
}

/** That statement as an action, if it may have had to do with the failure. */
export function lastCallOf(statement: Place, tested: Tested, file: SourceFile): Action | undefined {
  if (!mayHaveActed(statement, tested) || servedAnotherCheck(statement, tested, file))
    return undefined;
  const quote = quoteOf(statement, file);
  // An object that is asked for its state may have got it from any call since its definition.
  const { node } = tested.operand;
  const asksAnObject = isCall(node) && isMember(node.callee);
  const addsToDefinition = asksAnObject
    ? !calls(statement, CLEANS_UP)
    : calls(statement, MOVES_THE_CLOCK);
  return quote && { ...quote, addsToDefinition };
}
