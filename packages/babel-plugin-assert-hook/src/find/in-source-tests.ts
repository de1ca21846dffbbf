import {
  child,
  closest,
  contains,
  isMember,
  keyName,
  type Node,
  type Place,
} from '../syntax/place';

export function isImportMetaVitest(node: Node): boolean {
  return (
    isMember(node) &&
    node.object.type === 'MetaProperty' &&
    keyName(node.property, node.computed) === 'vitest'
  );
}

/** Whether a place is inside `if (import.meta.vitest) { … }`. */
export function isInSourceTest(place: Place): boolean {
  const isBodyOfThatIf = ({ key, parent }: Place): boolean =>
    key === 'consequent' &&
    parent?.node.type === 'IfStatement' &&
    contains(child(parent, 'test'), isImportMetaVitest);
  return closest(place, isBodyOfThatIf) !== undefined;
}
