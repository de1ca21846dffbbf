/** Finds the parts that a piece of code reads of its variables, as in `total(rows[i].order)`. */
import { child, keyName, textOf, unwrap, walk, type Member, type Place } from '../syntax/place';
import type { Binding, Scopes } from '../syntax/scopes';
import { memberReadOf } from './properties';
import { variableReadAt } from './variables';

/** A key that is known only at the failure: `i`, or `i - 1` with an offset of -1. */
interface Index {
  binding: Binding;
  offset?: number;
}

/** The keys that lead to a part. */
export type Path = (string | Index)[];

/** Spares most code the walk, since it only calls methods. */
const MAY_READ_A_PART = /\.[\w$]+(?![\w$(])|[\w$]\[/;

function indexOf(key: Place, code: Place, scopes: Scopes): Index | undefined {
  const { node } = key;
  const isShifted = node.type === 'BinaryExpression' && /^[+-]$/.test(node.operator);
  if (isShifted && node.right.type === 'NumericLiteral' && node.left.type === 'Identifier') {
    const index = indexOf(child(key, 'left'), code, scopes);
    return (
      index && { ...index, offset: node.operator === '-' ? -node.right.value : node.right.value }
    );
  }
  const binding = node.type === 'Identifier' ? variableReadAt(key, code, scopes) : undefined;
  return binding && { binding };
}

function keyOf(member: Place<Member>, code: Place, scopes: Scopes): Path[number] | undefined {
  const property = unwrap(child(member, 'property'));
  const { node } = property;
  if (!member.node.computed) return keyName(node, false);
  if (node.type === 'NumericLiteral') return String(node.value);
  return keyName(node, true) ?? indexOf(property, code, scopes);
}

/** It is empty for a variable that is used as a whole. */
function pathFrom(owner: Place, code: Place, scopes: Scopes): Path {
  const member = memberReadOf(owner);
  const key = member && keyOf(member, code, scopes);
  return member && key !== undefined ? [key, ...pathFrom(member, code, scopes)] : [];
}

function spelt(path: Path): string {
  return JSON.stringify(
    path.map((key) => (typeof key === 'string' ? key : [key.binding.identifier.name, key.offset])),
  );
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
    if (!known.some((other) => spelt(other) === spelt(path))) found.set(binding, [...known, path]);
  });
  return found;
}
