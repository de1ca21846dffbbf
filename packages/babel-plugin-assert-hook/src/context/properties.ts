/** Finds the properties that code reads and sets by name, those of Mocha's `this` above all. */
import {
  closest,
  fieldsOf,
  isFunction,
  isMember,
  isVariableName,
  keyName,
  memberName,
  walk,
  withWrappers,
  type Member,
  type Node,
  type Place,
} from '../syntax/place';
import { THIS, type Scopes } from '../syntax/scopes';

/** `a.b`, given the `a`. Nothing if it is called, since a method may read all of `a`. */
export function memberReadOf(owner: Place): Place<Member> | undefined {
  const { key, parent: member } = withWrappers(owner);
  if (key !== 'object' || !member || !isMember(member.node)) return undefined;
  const { key: use, parent: user } = withWrappers(member);
  const isSet = use === 'left' && !/^(Binary|Logical)Expression$/.test(user?.node.type ?? '');
  const isRead = use !== 'callee' && use !== 'tag' && !isSet;
  return isRead ? (member as Place<Member>) : undefined;
}

function keyReadOf(owner: Place): string | undefined {
  const member = memberReadOf(owner)?.node;
  return member && keyName(member.property, member.computed);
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

/** All that assigns to `this.key`, outside classes. */
export function writesToFixture(key: string, scopes: Scopes): Place[] {
  return scopes.writesToPropertiesOf(THIS).filter((write) => {
    const { node } = write;
    const target = node.type === 'UpdateExpression' ? node.argument : (fieldsOf(node).left as Node);
    return (
      memberName(target) === key && !closest(write, (outer) => outer.node.type === 'ClassBody')
    );
  });
}

/**
 * The `function` in whose body a place is, such as a test or a hook of Mocha's. In an arrow or a
 * method, other plugins may leave our code another `this` than the user's had.
 */
export function holderOfThis(place: Place): Place | undefined {
  const body = closest(
    place,
    ({ parent }) => !!parent && (isFunction(parent.node) || hasOwnThis(parent.node)),
  );
  const isInBody = body?.key === 'body' && body.parent?.node.type === 'FunctionExpression';
  return isInBody ? body.parent : undefined;
}
