import type { types } from '@babel/core';

/** A mistake in the user's code. Whoever knows the file adds its name and the line. */
export class SourceError extends Error {
  constructor(
    message: string,
    readonly at: types.Node | types.Comment,
  ) {
    super(message);
  }
}
