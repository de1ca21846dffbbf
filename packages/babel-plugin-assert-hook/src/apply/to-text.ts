import type { types } from '@babel/core';
import type { Edit } from '../emit/edits';
import { NO_ORIGIN, type Insertions } from '../syntax/insertions';
import type { Node, Place } from '../syntax/place';
import { HOLE, IGNORE_HINT, print, type Piece } from './print';
import { missingSemicolons } from './semicolons';

const COMMENT = /\/\*[^]*?\*\/|\/\/.*/g;

/** Text that goes around a range of the source. The range of a mere addition is empty. */
interface Splice {
  start: number;
  end: number;
  before: Piece[];
  after: Piece[];
}

/** A block takes the place of the parentheses around an arrow's body too. */
function replacesArrowBody({ key, parent }: Place, replacement: Node): boolean {
  return (
    key === 'body' &&
    parent?.node.type === 'ArrowFunctionExpression' &&
    replacement.type === 'BlockStatement'
  );
}

function addition(
  offset: number,
  lead: string,
  nodes: Node[],
  isTyped: boolean,
  hint = '',
): Splice {
  const hole = { start: offset, end: offset, needsParentheses: false, isTyped };
  const textOf = (node: Node): string =>
    hint +
    print(node, hole)
      .before.map((piece) => piece.text)
      .join('');
  const text = lead + nodes.map(textOf).join('');
  return { start: offset, end: offset, before: [{ text }], after: [] };
}

function hasTrailingComma({ arguments: args, end }: types.CallExpression, code: string): boolean {
  return code
    .slice(args.at(-1)?.end as number, end as number)
    .replace(COMMENT, '')
    .includes(',');
}

function spliceFor(edit: Edit, { code, isTyped }: TextFile): Splice {
  const { node, parent, key } = edit.place;
  if (edit.kind === 'add argument') {
    const lead = hasTrailingComma(node as types.CallExpression, code) ? '' : ', ';
    return addition((node.end as number) - 1, lead, [edit.node], isTyped);
  }
  if (edit.kind === 'add statement') {
    const directive = (node as types.BlockStatement).directives.at(-1);
    return addition(
      directive?.end ?? (node.start as number) + 1,
      directive ? ';' : '',
      [edit.node],
      isTyped,
    );
  }
  const replacement = edit.build(HOLE as never);
  const isArrowBody = replacesArrowBody(edit.place, replacement);
  const start = ((isArrowBody ? node.extra?.parenStart : undefined) ?? node.start) as number;
  const end = (isArrowBody ? parent?.node.end : node.end) as number;
  const needsParentheses =
    node.type === 'SequenceExpression' && replacement.type !== 'BlockStatement';
  const { before, after } = print(replacement, { start, end, needsParentheses, isTyped });
  if (key === 'value' && parent?.node.type === 'ObjectProperty' && parent.node.shorthand) {
    before.unshift({ text: `${(node as types.Identifier).name}: `, origin: start });
  }
  return { start, end, before, after };
}

/**
 * Where the statements that load the runtime go: behind the last import above the first edit, so
 * that Vite numbers the user's imports as ever, or else behind the directives or a first variable.
 * There they move no column, and separate no comment from its statement. Otherwise they go first.
 */
function headerSplice(
  { code, program: { directives, body } }: TextFile,
  header: Node[],
  edits: readonly Splice[],
  isTyped: boolean,
): Splice {
  const first = body[0] as Node;
  const firstEdit = edits.reduce((least, { start }) => Math.min(least, start), Infinity);
  const isUntouched = ({ end }: Node): boolean => (end as number) <= firstEdit;
  const previous =
    body.findLast((node) => node.type === 'ImportDeclaration' && isUntouched(node)) ??
    directives.at(-1) ??
    (first.type === 'VariableDeclaration' && isUntouched(first) ? first : undefined);
  const offset = (previous?.end ?? first.start) as number;
  const semicolon = previous && code[offset - 1] !== ';' ? ';' : '';
  // At the very start of a file, a source map cannot keep coverage tools from counting it.
  return addition(offset, semicolon, header, isTyped, previous ? '' : IGNORE_HINT);
}

export interface TextFile {
  code: string;
  program: types.Program;
  isTyped: boolean;
}

/** Inserts the edits into the text. No line moves, and nothing that the user wrote is printed anew. */
export function applyToText(
  file: TextFile,
  header: Node[],
  edits: readonly Edit[],
): { code: string; insertions: Insertions } {
  const { code, isTyped } = file;
  const splices = edits.map((edit) => spliceFor(edit, file));
  for (const end of missingSemicolons(edits, code))
    splices.push({ start: end, end, before: [{ text: ';', origin: end - 1 }], after: [] });
  splices.push(headerSplice(file, header, splices, isTyped));
  // Outer ranges open first. The sort is stable, so of two equal ranges the later one is outside.
  const width = ({ start, end }: Splice): number => end - start || code.length + 1;
  splices.reverse().sort((a, b) => a.start - b.start || width(b) - width(a));

  const parts: string[] = [];
  const insertions: number[] = [];
  let copied = 0;
  const insertPiece = ({ text, origin = NO_ORIGIN }: Piece): void => {
    parts.push(text);
    insertions.push(copied, text.length, origin);
  };
  const insert = (offset: number, pieces: Piece[]): void => {
    parts.push(code.slice(copied, offset));
    copied = offset;
    pieces.forEach(insertPiece);
  };
  const open: Splice[] = [];
  const closeUpTo = (offset: number): void => {
    for (let last = open.at(-1); last && last.end <= offset; last = open.at(-1)) {
      insert(last.end, last.after);
      open.pop();
    }
  };
  for (const splice of splices) {
    closeUpTo(splice.start);
    insert(splice.start, splice.before);
    open.push(splice);
  }
  closeUpTo(code.length);
  parts.push(code.slice(copied));
  return { code: parts.join(''), insertions };
}
