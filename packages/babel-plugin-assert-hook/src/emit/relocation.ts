/**
 * Under Babel, an assertion is described before the other plugins run and changed after them, so
 * they see the code that they would have seen without us. This file finds its parts again.
 */
import type { Description } from '../describe/site';
import {
  child,
  closest,
  fieldsOf,
  isVariableName,
  unwrap,
  walk,
  withWrappers,
  type Node,
  type Place,
} from '../syntax/place';

/** Where a part of an assertion is now, if it is still there. */
export type Locate = (original: Place) => Place | undefined;

/** One `Locate` for each copy of an assertion: a class field, for one, can be compiled to several. */
export type Relocation = (description: Description) => Locate[];

export const unmoved: Relocation = () => [(place) => place];

/** What plugins may change about a node's surroundings in place, noted before they run. */
interface Surroundings {
  node: Node;
  type: string;
  outer: Place;
  parentType: string | undefined;
  siblings: number | undefined;
}

/** An assertion while the other plugins run. */
interface Followed {
  type: string;
  before: Surroundings[];
  copies: Place[];
}

/** A copy of a node, and often its replacement, shares the node's `loc` object. */
function identity(node: Node): object {
  return node.loc ?? node;
}

function siblingCount(parent: Node | undefined, key: string): number | undefined {
  const field = parent && fieldsOf(parent)[key];
  return Array.isArray(field) ? field.length : undefined;
}

function surroundingsOf(place: Place): Surroundings {
  const outer = withWrappers(place);
  const parent = outer.parent?.node;
  return {
    node: place.node,
    type: place.node.type,
    outer,
    parentType: parent?.type,
    siblings: siblingCount(parent, outer.key),
  };
}

/** Whether it is an expression that is only read, so that it can be wrapped. */
function isValue({ node, key, parent }: Place): boolean {
  if (/Statement$|Property$|^Super$/.test(node.type)) return false;
  if (key === 'key' || key === 'property')
    return fieldsOf((parent as Place).node).computed === true;
  if (key === 'left') return parent?.node.type !== 'AssignmentExpression';
  return key !== 'callee' && key !== 'tag' && parent?.node.type !== 'UpdateExpression';
}

/** Whether a part of an assertion still hangs from `root` just as it did. */
function isUnmoved(part: Place, root: Node): boolean {
  let place = part;
  for (; place.node !== root && place.parent; place = place.parent) {
    const field = fieldsOf(place.parent.node)[place.key];
    if (place.node !== (place.index === undefined ? field : (field as Node[])[place.index]))
      return false;
  }
  return place.node === root;
}

function locateWithin(root: Place, before: readonly Surroundings[]): Locate {
  let search: Locate | undefined;
  return (original) => {
    if (original.node === root.node) return root;
    return isUnmoved(original, root.node)
      ? original
      : (search ??= searchWithin(root, before))(original);
  };
}

function searchWithin(root: Place, noted: readonly Surroundings[]): Locate {
  const before = new Map(noted.map((surroundings) => [surroundings.node, surroundings]));
  const places = new Map<object, Place>();
  const values = new Map<object, Place>();
  walk(root, (place) => {
    const id = identity(place.node);
    if (!places.has(id)) places.set(id, place);
    if (!values.has(id) && (place === root || isValue(place))) values.set(id, place);
  });

  /**
   * The node that has taken this one's place, if its parent still has the same type and number of
   * children.
   */
  function successor({ outer, parentType, siblings }: Surroundings): Place | undefined {
    const { key, index } = outer;
    const parent = outer.parent && places.get(identity(outer.parent.node));
    if (!parent || parent.node.type !== parentType || siblingCount(parent.node, key) !== siblings) {
      return undefined;
    }
    if (index === undefined) return unwrap(child(parent, key));
    return unwrap({
      node: (fieldsOf(parent.node)[key] as Node[])[index] as Node,
      parent,
      key,
      index,
    });
  }

  return (original) => {
    const surroundings = before.get(original.node);
    const same = values.get(identity(original.node));
    if (!surroundings || same === root) return same;
    const { type, outer, parentType } = surroundings;
    // Once an optional chain is compiled to conditions, its inner links no longer always run.
    const isInnerLink =
      type.startsWith('Optional') && parentType?.startsWith('Optional') && outer.key === 'object';
    if (isInnerLink) return same?.node.type === type ? same : undefined;
    const replacement = successor(surroundings);
    // To make room for its counters, a coverage tool turns the body of an arrow into a block.
    const next = replacement && isValue(replacement) ? replacement : undefined;
    // If the node is now inside its replacement, as when `a?.b` becomes a conditional, the
    // replacement has the value.
    return !same || closest(same, ({ node }) => node === next?.node) ? next : same;
  };
}

/** Notes how the assertions stand now. Call the result when the other plugins have finished. */
export function prepareRelocation(
  descriptions: readonly Description[],
): (program: Place) => Relocation {
  const followed = new Map<object, Followed>();
  // The declared names of the variables that context reads. A plugin may rename or remove them.
  const declared = new Map<object, Place | undefined>();
  descriptions.forEach(({ assertion, slots }) => {
    const { node } = assertion.expression;
    const before: Surroundings[] = [];
    followed.set(identity(node), { type: node.type, before, copies: [] });
    slots.forEach(({ source, place }) => {
      if (source === 'declared') declared.set(identity(place.node), undefined);
      else before.push(surroundingsOf(place));
    });
  });
  return (program) => {
    walk(program, (place) => {
      const { type } = place.node;
      if (type === 'Identifier') {
        const id = identity(place.node);
        if (declared.has(id) && isVariableName(place)) declared.set(id, place);
      } else {
        const wanted = followed.get(identity(place.node));
        if (wanted?.type === type) wanted.copies.push(place);
      }
    });
    return ({ assertion }) => {
      const { before = [], copies = [] } = followed.get(identity(assertion.expression.node)) ?? {};
      return copies.map((root): Locate => {
        const locate = locateWithin(root, before);
        return (original) =>
          original.key === 'id' ? declared.get(identity(original.node)) : locate(original);
      });
    };
  };
}
