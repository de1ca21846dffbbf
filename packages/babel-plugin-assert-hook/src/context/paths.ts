/** Finds the parts that a piece of code reads of its variables, as in `total(rows[i].order)`. */
import { child, keyName, textOf, unwrap, walk, type Member, type Place } from '../syntax/place';
import type { Binding, Scopes } from '../syntax/scopes';
import { memberReadOf } from './properties';
import { variableReadAt } from './variables';

/** The keys that lead to a part. One that is a variable is known only at the failure. */
export type Path = (string | Binding)[];

/** Spares most code the walk, since it only calls methods. */
const MAY_READ_A_PART = /\.[\w$]+(?![\w$(])|[\w$]\[/;

function keyOf(member: Place<Member>, code: Place, scopes: Scopes): Path[number] | undefined {
  const property = unwrap(child(member, 'property'));
  const { node } = property;
  if (!member.node.computed) return keyName(node, false);
  if (node.type === 'NumericLiteral') return String(node.value);
  return node.type === 'Identifier' ? variableReadAt(property, code, scopes) : keyName(node, true);
}

/** It is empty for a variable that is used as a whole. */
function pathFrom(owner: Place, code: Place, scopes: Scopes): Path {
  const member = memberReadOf(owner);
  const key = member && keyOf(member, code, scopes);
  return member && key !== undefined ? [key, ...pathFrom(member, code, scopes)] : [];
}

function areSame(one: Path, other: Path): boolean {
  return one.length === other.length && one.every((key, index) => key === other[index]);
}

/** For each outer variable, the different paths by which the code reads it. */
export function pathsReadIn(code: Place, scopes: Scopes, fileText: string): Map<Binding, Path[]> {
  const found = new Map<Binding, Path[]>();
  if (!MAY_READ_A_PART.test(textOf(code, fileText))) return found;
  walk(code, (place) => {
    const binding = place.node.type === 'Identifier' && variableReadAt(place, code, scopes);
    if (!binding) return;
    const path = pathFrom(place, code, scopes);
    const known = found.get(binding) ?? [];
    if (!known.some((other) => areSame(other, path))) found.set(binding, [...known, path]);
  });
  return found;
}
