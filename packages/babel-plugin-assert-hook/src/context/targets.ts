/** Finds the variables that a statement works on. */
import { CHANGES_RECEIVER } from '../describe/changes';
import {
  closest,
  isCall,
  isMember,
  isVariableName,
  memberName,
  unwrap,
  walk,
  withWrappers,
  type Node,
  type Place,
} from '../syntax/place';
import type { Binding, Scopes } from '../syntax/scopes';
import { isPlainAssignment } from './assignments';
import { addsAListener, type SourceFile } from './quotes';
import { attemptIn, calls, effectOf, isCompound } from './statements';
import { functionAround, isSetTooOften } from './variables';

const ENDS_A_STEP = /Statement$|^VariableDeclaration$/;

/** `a` → `a.b.c` */
function wholePath(name: Place): Place {
  let path = withWrappers(name);
  while (path.key === 'object' && isMember((path.parent as Place).node))
    path = withWrappers(path.parent as Place);
  return path;
}

function isChanged({ key, parent }: Place): boolean {
  const { node } = parent as Place;
  if (node.type === 'AssignmentExpression') return key === 'left';
  return (
    node.type === 'UpdateExpression' ||
    (node.type === 'UnaryExpression' && node.operator === 'delete')
  );
}

/** The `list` of `list.push.bind(list)`. */
function isBound({ parent }: Place): boolean {
  const callee = parent?.node.type === 'CallExpression' ? parent.node.callee : undefined;
  return memberName(callee) === 'bind';
}

/** Whether a value is passed to a call, put in a literal, or stored in another object. */
function isGivenAway(name: Place): boolean {
  const user = name.parent?.node;
  if (name.key === 'right') return user?.type === 'AssignmentExpression' && isMember(user.left);
  return /^(arguments|value)$/.test(name.key) && !isBound(name);
}

/** With another one, there is no telling which `try` block the error is from. */
function isOnlyWriteOfItsFunction(name: Place, scopes: Scopes): boolean {
  const binding = scopes.bindingOf(name);
  if (!binding || isSetTooOften(binding, scopes)) return false;
  const home = functionAround(name);
  return scopes.writesTo(binding).filter((write) => functionAround(write) === home).length === 1;
}

/** React's `act` runs its callback at once, so that is as good as a part of the statement. */
function callbackOfAct(statement: Place): Node | undefined {
  const { node } = effectOf(statement);
  return isCall(node) && calls(statement, /(^|\.)act$/) ? node.arguments[0] : undefined;
}

/**
 * What a statement does with one mention of a variable. A call whose result is dropped is made for
 * its effect. In a declaration or a callback, only a plain sign of a change counts.
 */
function useOf(
  name: Place,
  statement: Place,
  { assertions, scopes }: SourceFile,
): 'sets' | 'works on' | undefined {
  const path = wholePath(name);
  const isBare = unwrap(path).node === name.node;
  const home = functionAround(name);
  const isNested = home !== functionAround(statement);
  if (isChanged(path)) {
    if (!isBare) return 'works on';
    // A plain assignment is a definition, unless it may never have run.
    const mayNotRun =
      isNested ||
      (attemptIn(statement) ? isOnlyWriteOfItsFunction(name, scopes) : isCompound(statement));
    return mayNotRun || !isPlainAssignment(path.parent) ? 'sets' : undefined;
  }
  const isInCallback = isNested && (!home || home !== callbackOfAct(statement));
  const user = closest(name, ({ node }) => assertions.has(node) || ENDS_A_STEP.test(node.type))
    ?.node.type;
  const isDropped = !isInCallback && user === 'ExpressionStatement';
  const isHandedOn = isDropped || (!isInCallback && user === 'VariableDeclaration');
  if (isBare) return isHandedOn && isGivenAway(path) ? 'works on' : undefined;
  if (path.key !== 'callee' || addsAListener(path.node)) return undefined;
  return isDropped || CHANGES_RECEIVER.test(memberName(path.node)) ? 'works on' : undefined;
}

/** The variables that a statement may change, and whether it assigns to each. */
export function targetsOf(
  statement: Place,
  scopes: Scopes,
  file: SourceFile,
): Map<Binding, boolean> {
  const targets = new Map<Binding, boolean>();
  walk(statement, (place) => {
    if (place.node.type !== 'Identifier' || !isVariableName(place)) return;
    const use = useOf(place, statement, file);
    const binding = use && scopes.bindingOf(place);
    if (binding && !targets.get(binding)) targets.set(binding, use === 'sets');
  });
  return targets;
}
