/** Tells what the expression around a sub-expression does with its value. */
import { changesReceiver } from '../evaluation/changes';
import { isNullish, receiverOf, type Evaluated } from '../evaluation/evaluate';
import { isPath } from '../evaluation/names';
import { isObject } from '../values/reflect';

/** What the parent does with a value, which decides how it is shown. */
export type Position =
  /** Its truth is tested. */
  | 'tested'
  | 'value'
  /** It is compared, or is the argument of a predicate. */
  | 'operand'
  /** A promise that the assertion itself waits for. */
  | 'settled'
  /** The `b` of `a[b]`. */
  | 'key'
  | 'receiver'
  /** The receiver of a call that is known to change it. */
  | 'changed receiver'
  /** The receiver of a call that returns it, as a builder's methods do once they have changed it. */
  | 'returned receiver'
  /** The owner of `.length` or `.size`. */
  | 'collection'
  /** The owner of a property that had a value. */
  | 'owner'
  /** The owner of a property that was `undefined`, or that was `null` where an object was needed. */
  | 'lacking owner';

function ownerPosition(property: Evaluated, owner: Evaluated, position: Position): Position {
  const { node, known, value } = property;
  // `null` is a value like any other, until something is asked of it.
  const isMissing =
    position === 'lacking owner' ? isNullish(property) : known && value === undefined;
  if (isNullish(owner) || isMissing) return 'lacking owner';
  return node.name === 'length' || node.name === 'size' ? 'collection' : 'owner';
}

export function childPosition(parent: Evaluated, child: Evaluated, position: Position): Position {
  const { kind } = parent.node;
  if (kind === 'property')
    return child === parent.children[0] ? ownerPosition(parent, child, position) : 'key';
  if (child === receiverOf(parent)) {
    if (isNullish(child)) return 'lacking owner';
    const isReturned = isObject(child.value) && child.value === parent.value;
    // The `Array(7)` of `Array(7).fill(0)` has no name under which its change would matter.
    if (changesReceiver(parent) && (isPath(child) || !isReturned)) return 'changed receiver';
    return isReturned ? 'returned receiver' : 'receiver';
  }
  if (kind === 'comparison' || (kind === 'call' && position === 'tested')) return 'operand';
  const passesTestOn = kind === 'logical' || kind === 'conditional' || kind === 'not';
  return position === 'tested' && passesTestOn ? 'tested' : 'value';
}

export function isOwner(position: Position): boolean {
  return /(receiver|collection|owner)$/.test(position);
}
