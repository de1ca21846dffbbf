/** Finds the assignment that gave its value to a variable that is set more than once. */
import type { types } from '@babel/core';
import { closest, encloses, startOf, type Place } from '../syntax/place';
import type { Binding, Scopes } from '../syntax/scopes';
import { countLeading } from '../syntax/search';
import { functionAround, isLoop, isSetTooOften } from './variables';

type Assignment = Place<types.AssignmentExpression>;

/** Whether it is `a = x`, as opposed to `a += x` or any other write. */
export function isPlainAssignment(write: Place | undefined): write is Assignment {
  return write?.node.type === 'AssignmentExpression' && write.node.operator === '=';
}

/** The plain assignment that is all that sets a variable after its declaration. */
export function soleWriteTo(binding: Binding, scopes: Scopes): Assignment | undefined {
  const writes = scopes.writesTo(binding);
  const [write] = writes;
  return writes.length === 1 && isPlainAssignment(write) ? write : undefined;
}

/** All that sets a variable, in the order of the text. Nothing if another function may set it. */
function ownWrites(binding: Binding, scopes: Scopes): readonly Place[] {
  const all = [binding.declaration, ...scopes.writesTo(binding)];
  const home = functionAround(binding.declaration);
  const isOwn = all.every((write) => write.node.start != null && functionAround(write) === home);
  return isOwn ? all.sort((one, other) => startOf(one) - startOf(other)) : [];
}

/** The block in which a write is a statement of its own, so that it runs whenever that is reached. */
export function blockOf({ node, parent }: Place): Place | undefined {
  const isStatement =
    node.type === 'AssignmentExpression'
      ? node.operator === '=' && parent?.node.type === 'ExpressionStatement'
      : node.type === 'VariableDeclarator';
  const block = isStatement ? parent?.parent : undefined;
  const type = block?.node.type;
  return type === 'BlockStatement' || type === 'Program' ? block : undefined;
}

/** How many of the writes start before an offset. */
function countBefore(writes: readonly Place[], offset: number): number {
  return countLeading(writes.length, (index) => startOf(writes[index] as Place) < offset);
}

/** The declarator or assignment that is certain to be the last to have set a variable at `at`. */
export function lastWriteBefore(binding: Binding, at: Place, scopes: Scopes): Place | undefined {
  return lastOfWrites(scopes.remember(binding, ownWrites, binding), at);
}

/** The same, given all the writes that can matter, which are in one function and in their order. */
export function lastOfWrites(writes: readonly Place[], at: Place): Place | undefined {
  const count = countBefore(writes, at.node.end ?? 0);
  const [last, next] = [writes[count - 1], writes[count]];
  const block = last && blockOf(last);
  if (!last || !block || (last.node.end ?? Infinity) > startOf(at)) return undefined;
  if (!encloses(block, at) || functionAround(at) !== functionAround(last)) return undefined;
  // In a loop that began after it, a write further down has run in an earlier round.
  const isRepeated = (place: Place): boolean =>
    isLoop(place) && !!next && encloses(place, next) && !encloses(place, last);
  return next && closest(at, isRepeated) ? undefined : last;
}

/**
 * The one assignment to a variable that is declared without a value. Nothing if it only copies
 * another variable, such as a callback's parameter, which would say no more than the name does.
 */
export function onlyAssignmentTo(binding: Binding, scopes: Scopes): Place | undefined {
  const { node: declarator, parent } = binding.declaration;
  // The variable in the head of a `for … of` has no value written there either.
  if (declarator.type !== 'VariableDeclarator' || declarator.init || parent?.key === 'left')
    return undefined;
  // A `var` starts with the value of a parameter that has its name.
  const outer = scopes.lookUp(binding.identifier.name, binding.scope);
  if (binding.kind === 'var' && outer?.kind === 'parameter') return undefined;
  const write = soleWriteTo(binding, scopes);
  return write?.node.right.type === 'Identifier' ? undefined : write;
}

/** Whether the variable was given another value between a statement and a later place. */
export function isReplacedBetween(
  binding: Binding,
  statement: Place,
  at: Place,
  scopes: Scopes,
): boolean {
  if (isSetTooOften(binding, scopes)) return true;
  const home = functionAround(statement);
  const isBetween = (write: Place): boolean =>
    startOf(write) >= (statement.node.end ?? 0) && startOf(write) < startOf(at);
  return scopes
    .writesTo(binding)
    .some(
      (write) => isBetween(write) && isPlainAssignment(write) && functionAround(write) === home,
    );
}
