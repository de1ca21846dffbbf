import type { types } from '@babel/core';
import { SourceError } from './syntax/source-error';

export const PRAGMA = '@assert-hook';

type Pragma = 'on' | 'off' | 'ignore';

// At the start of a comment's line, or behind another tag of a docblock.
const PRAGMA_LINE = /^[\s*/!]*(?:@.*\s)?@assert-hook(?![\w-])(.*)$/m;

function readPragma(comment: types.Comment, isStrict = false): Pragma | undefined {
  if (!comment.value.includes(PRAGMA)) return undefined;
  const rest = PRAGMA_LINE.exec(comment.value)?.[1]?.trim();
  if (rest === undefined) return undefined;
  const word = /^\w+/.exec(rest)?.[0];
  if (word === undefined) return 'on';
  if (word === 'off' || word === 'ignore') return word;
  // A single unknown word is probably a typo. A whole sentence is only a comment about the pragma.
  if (isStrict && word === rest) {
    throw new SourceError(
      `Unknown pragma "${PRAGMA} ${word}". Use "${PRAGMA}", "${PRAGMA} off" or "${PRAGMA} ignore".`,
      comment,
    );
  }
  return undefined;
}

/** What the comments before the first statement say of the whole file. */
export function filePragma({ directives, body }: types.Program): 'on' | 'off' | undefined {
  const pragmas = [...directives, ...body.slice(0, 1)]
    .flatMap((node) => node.leadingComments ?? [])
    .map((comment) => readPragma(comment, true));
  if (pragmas.includes('off')) return 'off';
  return pragmas.includes('on') ? 'on' : undefined;
}

export function hasIgnorePragma(node: types.Node): boolean {
  return node.leadingComments?.some((comment) => readPragma(comment) === 'ignore') ?? false;
}
