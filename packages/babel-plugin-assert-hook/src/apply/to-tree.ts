import type { types } from '@babel/core';
import type { Edit } from '../emit/edits';
import { fieldsOf, type Node, type Place } from '../syntax/place';

function replace({ parent, key, index }: Place, build: (inner: never) => Node): void {
  const owner = (parent as Place).node;
  const holder = (index === undefined ? owner : fieldsOf(owner)[key]) as Record<string, Node>;
  const replacement = build(holder[index ?? key] as never);
  holder[index ?? key] = replacement;
  if (owner.type === 'ObjectProperty') owner.shorthand = false;
  if (owner.type === 'ArrowFunctionExpression' && replacement.type === 'BlockStatement') {
    owner.expression = false;
  }
}

/**
 * For edits that are made before the other plugins run. A coverage plugin counts only what has a
 * location, so what replaces an expression takes its location. A `try` must not be counted.
 */
export function keepingLocations(edits: readonly Edit[]): Edit[] {
  return edits.map((edit) =>
    edit.kind === 'wrap' && !edit.place.node.type.endsWith('Statement')
      ? { ...edit, build: (inner) => ({ ...edit.build(inner), loc: edit.place.node.loc }) }
      : edit,
  );
}

export function applyToTree(edits: readonly Edit[]): void {
  for (const edit of edits) if (edit.kind === 'wrap') replace(edit.place, edit.build);
  // These move their neighbours, so they come last.
  for (const edit of edits) {
    const { node } = edit.place;
    if (edit.kind === 'add argument') (node as types.CallExpression).arguments.push(edit.node);
    if (edit.kind === 'add statement') (node as types.BlockStatement).body.unshift(edit.node);
  }
}
