/** Finds the properties through which a definition reads its inputs, as in `total(row.order)`. */
import {
  closest,
  isFunction,
  isVariableName,
  keyName,
  walk,
  withWrappers,
  type Node,
  type Place,
} from '../syntax/place';
import { positionOf } from '../syntax/position';

/** Stands for `this` among the names, since no variable can be called so. */
export const THIS = 'this';

/** The `b` of `a.b`, given the `a`. Nothing if it is called, since a method may read all of `a`. */
function keyReadOf(owner: Place): string | undefined {
  const { key, parent: member } = withWrappers(owner);
  if (key !== 'object' || member?.node.type !== 'MemberExpression') return undefined;
  const use = withWrappers(member).key;
  const isRead = use !== 'callee' && use !== 'tag' && use !== 'left';
  return isRead ? keyName(member.node.property, member.node.computed) : undefined;
}

function hasOwnThis(node: Node): boolean {
  return isFunction(node) ? node.type !== 'ArrowFunctionExpression' : node.type === 'ClassBody';
}

/** For each name in a piece of code, the keys that are read of it. `undefined` is any other use. */
export function keysReadIn(code: Place): Map<string, Set<string | undefined>> {
  const keys = new Map<string, Set<string | undefined>>();
  const note = (name: string, place: Place): void => {
    keys.set(name, (keys.get(name) ?? new Set()).add(keyReadOf(place)));
  };
  walk(code, (place) => {
    const { node } = place;
    if (node.type === 'ThisExpression') note(THIS, place);
    else if (node.type === 'Identifier' && isVariableName(place)) note(node.name, place);
    return !hasOwnThis(node);
  });
  return keys;
}

/**
 * Whether the `catch` block of an assertion has the `this` that an earlier place had. That is so in
 * the body of a `function`, such as a test of Mocha's. Other plugins give arrows and methods another.
 */
export function sharesThis(earlier: Place, assertion: Place): boolean {
  const bodyOf = (place: Place): Place | undefined =>
    closest(
      place,
      ({ parent }) => !!parent && (isFunction(parent.node) || hasOwnThis(parent.node)),
    );
  const body = bodyOf(assertion);
  return (
    body?.key === 'body' &&
    body.parent?.node.type === 'FunctionExpression' &&
    body.node === bodyOf(earlier)?.node &&
    positionOf(assertion).kind === 'statement'
  );
}
