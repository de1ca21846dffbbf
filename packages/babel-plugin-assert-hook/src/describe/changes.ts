import type { types } from '@babel/core';
import {
  child,
  children,
  isCall,
  isFunction,
  isMember,
  keyName,
  memberName,
  unwrap,
  walk,
  type Node,
  type Place,
} from '../syntax/place';
import type { Binding, Scopes } from '../syntax/scopes';

/** A variable, and the keys that lead from it to an object. A computed key is `undefined`. */
interface ObjectPath {
  binding: Binding;
  keys: (string | undefined)[];
}

export const CHANGES_RECEIVER =
  /^(push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin|add|set|delete|clear)$/;

function pathOf(wrapped: Place, scopes: Scopes): ObjectPath | undefined {
  const place = unwrap(wrapped);
  const { node } = place;
  if (!isMember(node)) {
    const binding = scopes.bindingOf(place);
    return binding && { binding, keys: [] };
  }
  const owner = pathOf(child(place, 'object'), scopes);
  return owner && { ...owner, keys: [...owner.keys, keyName(node.property, node.computed)] };
}

/** The member that a node assigns to, deletes, or calls as a method that changes its receiver. */
export function changedMember(place: Place): Place | undefined {
  const { node } = place;
  if (node.type === 'AssignmentExpression') return child(place, 'left');
  if (node.type === 'UpdateExpression') return child(place, 'argument');
  if (node.type === 'UnaryExpression' && node.operator === 'delete')
    return child(place, 'argument');
  if (!isCall(node)) return undefined;
  const callee = unwrap(child(place, 'callee'));
  return CHANGES_RECEIVER.test(memberName(callee.node)) ? callee : undefined;
}

function changesNothing(): boolean {
  return false;
}

/** Finds the objects that the file's own functions may change when an assertion calls them. */
export class Changes {
  private readonly byFunction = new Map<Node, ObjectPath[]>();

  constructor(private readonly scopes: Scopes) {}

  /** Returns a test for whether the calls in these operands may change an expression's object. */
  madeBy(operands: readonly Place[]): (place: Place) => boolean {
    const changed: ObjectPath[] = [];
    const visit = (place: Place): boolean => {
      if (isCall(place.node)) changed.push(...this.ofCall(place));
      return !isFunction(place.node);
    };
    operands.forEach((operand) => {
      walk(operand, visit);
    });
    if (changed.length === 0) return changesNothing;
    return (place) => {
      const path = pathOf(place, this.scopes);
      return path !== undefined && changed.some((inner) => leadsTo(path, inner));
    };
  }

  /** The function that an expression is, or that its variable was declared as. */
  private functionOf(wrapped: Place): Place | undefined {
    const place = unwrap(wrapped);
    let value = this.scopes.bindingOf(place)?.declaration ?? place;
    if (value.node.type === 'VariableDeclarator' && value.node.init) {
      value = unwrap(child(value, 'init'));
    }
    return isFunction(value.node) ? value : undefined;
  }

  private ofCall(call: Place): ObjectPath[] {
    const args = children(call, 'arguments');
    // A function that is passed on is taken to be called.
    const callbacks = args.map((arg) => this.functionOf(arg)).filter((fn) => fn !== undefined);
    const callee = this.functionOf(child(call, 'callee'));
    if (!callee && callbacks.length === 0) return [];
    const byCallbacks = callbacks.flatMap((callback) => this.ofFunction(callback));
    const byCallee = this.ofFunction(callee).flatMap((change) => {
      if (change.binding.scope.node !== callee?.node) return change;
      const index = (callee.node as types.Function).params
        .map((param) => (param.type === 'AssignmentPattern' ? param.left : param))
        .indexOf(change.binding.identifier);
      const given = args[index] && pathOf(args[index], this.scopes);
      return given ? { ...given, keys: [...given.keys, ...change.keys] } : [];
    });
    return [...byCallbacks, ...byCallee];
  }

  private ofFunction(fn: Place | undefined): ObjectPath[] {
    if (!fn) return [];
    const known = this.byFunction.get(fn.node);
    if (known) return known;
    // Set first, so that a function that calls itself ends.
    this.byFunction.set(fn.node, []);
    const changed: ObjectPath[] = [];
    const note = (path: ObjectPath | undefined): void => {
      if (path && !changed.some((other) => leadsTo(path, other))) changed.push(path);
    };
    walk(child(fn, 'body'), (place) => {
      const target = changedMember(place);
      const member = target && unwrap(target);
      if (member && isMember(member.node)) note(pathOf(child(member, 'object'), this.scopes));
      if (isCall(place.node)) this.ofCall(place).forEach(note);
      return !isFunction(place.node);
    });
    this.byFunction.set(fn.node, changed);
    return changed;
  }
}

/** Whether the object at `outer` is, or holds, the one at `inner`. */
function leadsTo(outer: ObjectPath, inner: ObjectPath): boolean {
  return (
    outer.binding === inner.binding &&
    outer.keys.length <= inner.keys.length &&
    outer.keys.every((key, at) => key === undefined || (inner.keys[at] ?? key) === key)
  );
}
