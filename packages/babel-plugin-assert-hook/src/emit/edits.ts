import type { types } from '@babel/core';
import type { Node, Place } from '../syntax/place';

/**
 * One change to the user's code. Each only adds code around or beside a node, so it can be made
 * to a tree or to a text. Of two wraps at one place, the later one goes outside.
 */
export type Edit =
  | { kind: 'wrap'; place: Place; build: (inner: never) => Node }
  /** `place` is a call. */
  | { kind: 'add argument'; place: Place; node: types.Expression }
  /** `place` is a block. */
  | { kind: 'add statement'; place: Place; node: types.Statement };

export function wrap(place: Place, build: (inner: types.Expression) => Node): Edit {
  return { kind: 'wrap', place, build };
}
