/** Finds the statement just above a definition that has prepared what the definition works on. */
import { changedMember } from '../describe/changes';
import {
  child,
  isCall,
  isMember,
  memberName,
  rootOf,
  startOf,
  unwrap,
  type Node,
  type Place,
} from '../syntax/place';
import type { Binding, Scopes } from '../syntax/scopes';
import type { Action } from './actions';
import { isReplacedBetween } from './assignments';
import { addsAListener, type Quote, type SourceFile } from './quotes';
import { assignedValue, calleeOf, calls, effectOf, quoteOf, statementsBefore } from './statements';
import { functionAround, initializerOf } from './variables';

const MAX_PREPARATIONS = 3;
const STORES = /^(insert|update|upsert|delete|del|remove|create|save|set|put)(One|Many)?$/;
const WAITS_FOR_AN_EVENT = /(^|\.)(once|pEvent|waitForEvent)$/;
export const MOVES_THE_CLOCK =
  /\.(tick|advanceTimers\w+|run(All|OnlyPending)\w*|setSystemTime)(Async)?$/;

/** The input whose property a statement sets or deletes, as `user.role = 'guest'` does. */
function changedInput(
  statement: Place,
  inputs: readonly Binding[],
  scopes: Scopes,
): Binding | undefined {
  const { type } = statement.node;
  const isWrite = type === 'AssignmentExpression' || type === 'UnaryExpression';
  const target = isWrite ? changedMember(statement) : undefined;
  const binding = target && isMember(target.node) ? scopes.bindingOf(rootOf(target)) : undefined;
  return binding && inputs.includes(binding) ? binding : undefined;
}

export function receiverOf(call: Place, scopes: Scopes): Binding | undefined {
  const { node } = call;
  const isMethodCall = isCall(node) && isMember(node.callee);
  return isMethodCall ? scopes.bindingOf(child(child(call, 'callee'), 'object')) : undefined;
}

/** For `store.dispatch(action); const state = store.getState()`, the `store`. */
function commandedInput(statement: Place, definition: Place, scopes: Scopes): Binding | undefined {
  const command = effectOf(statement);
  const { node } = command;
  const isCommand = isCall(node) && node.arguments.length > 0 && !addsAListener(node.callee);
  const binding = isCommand ? receiverOf(command, scopes) : undefined;
  // Another call of the same method is another request, and no preparation of this one.
  if (!binding || calleeOf(statement) === calleeOf(definition)) return undefined;
  // What is awaited is mostly a request, and the statement above it starts the server.
  const isAsked = binding === receiverOf(unwrap(assignedValue(definition)), scopes);
  return isAsked ? binding : undefined;
}

/** `db('users').where(filter).first()` → `db` */
function startOfChain(node: Node): string | undefined {
  if (isCall(node)) return startOfChain(node.callee);
  if (isMember(node)) return startOfChain(node.object);
  return node.type === 'Identifier' ? node.name : undefined;
}

/** Whether it is like `await db.update(…)`, above `row = await db.find(…)`. */
function storesWhatIsRead(statement: Place, definition: Place): boolean {
  const { node } = effectOf(statement);
  if (node === unwrap(statement).node || !isCall(node) || !STORES.test(memberName(node.callee)))
    return false;
  const store = startOfChain(node);
  return store !== undefined && store === startOfChain(effectOf(assignedValue(definition)).node);
}

/** The last statement above a definition that works on one of its inputs, or moves a fake clock. */
export function preparationOf(
  { origin, inputs }: Quote,
  _scopes: Scopes,
  file: SourceFile,
): Action | undefined {
  for (const statement of statementsBefore(
    origin,
    { since: -1, maxCount: MAX_PREPARATIONS },
    file,
  )) {
    const target =
      changedInput(statement, inputs, file.scopes) ??
      commandedInput(statement, origin, file.scopes);
    if (target && isReplacedBetween(target, statement, origin, file.scopes)) return undefined;
    const prepares =
      !!target || calls(statement, MOVES_THE_CLOCK) || storesWhatIsRead(statement, origin);
    const quote = prepares ? quoteOf(statement, file) : undefined;
    if (quote) return { ...quote, target, addsToDefinition: true };
  }
  return undefined;
}

/** `await once(stream, 'data')`, or `await arrival` for a promise that was made that way. */
function awaitsAnEvent(definition: Place, scopes: Scopes): boolean {
  const value = unwrap(assignedValue(definition));
  if (value.node.type !== 'AwaitExpression') return false;
  const awaited = effectOf(value);
  const binding = scopes.bindingOf(awaited);
  return calls((binding && initializerOf(binding)) ?? awaited, WAITS_FOR_AN_EVENT);
}

/** The call just above a definition, if it comes after the offset `since`. */
function callAbove(definition: Place, since: number, file: SourceFile): Action | undefined {
  const [statement] = statementsBefore(definition, { since, maxCount: 1 }, file);
  const node = statement && effectOf(statement).node;
  if (!node || !isCall(node) || addsAListener(node.callee)) return undefined;
  const quote = quoteOf(statement, file);
  return quote && { ...quote, addsToDefinition: true };
}

/** For a definition that waits for an event, the call that sets this off. */
export function triggerOf({ origin }: Quote, scopes: Scopes, file: SourceFile): Action | undefined {
  return awaitsAnEvent(origin, scopes) ? callAbove(origin, -1, file) : undefined;
}

/** The call between `before = count()` and `after = count()`, which is what the test is about. */
export function callBetween(one: Quote, other: Quote, file: SourceFile): Action | undefined {
  const callee = calleeOf(one.origin);
  if (callee === undefined || callee !== calleeOf(other.origin)) return undefined;
  // One that is made from the other is a next step, and no second reading.
  if (one.inputs.some(({ declaration }) => declaration.node === other.origin.node))
    return undefined;
  if (functionAround(one.origin) !== functionAround(other.origin)) return undefined;
  const [earlier, later] =
    startOf(one.origin) < startOf(other.origin) ? [one, other] : [other, one];
  return callAbove(later.origin, startOf(earlier.origin), file);
}
