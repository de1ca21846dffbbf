import type { KeyedText, Span } from 'assert-runtime/internal';
import { describeLayout, isLongBody } from '../describe/layout';
import { typedText, type SourceText } from '../describe/source-text';
import { isFunction, keyName, walk, type Node, type Place } from '../syntax/place';

/** No report shows more of a line of source than this. */
const MAX_LENGTH = 130;

/** Most code is one short line with no comment, type or key, and is shown as it stands. */
const PLAIN_LINE = /^(?!.*\b(?:as|satisfies)\b)[^/\n\r<:!]{0,100}$/;

interface Replacement {
  span: Span;
  piece: KeyedText[number];
}

/** The strings that an object literal has under a key. */
function keyedStrings(code: Place, source: SourceText): Replacement[] {
  const found: Replacement[] = [];
  const isFolded = (body: Node): boolean =>
    isLongBody(source.text.slice(...(source.spanOf(body) ?? [0, 0])));
  walk(code, ({ node }) => {
    if (isFunction(node)) return !isFolded(node.body);
    if (node.type !== 'ObjectProperty') return true;
    const { type } = node.value;
    const key = keyName(node.key, node.computed);
    const span =
      (type === 'StringLiteral' || type === 'NumericLiteral') && source.spanOf(node.value);
    if (key && span)
      found.push({ span, piece: [key, source.text.slice(...span).slice(0, MAX_LENGTH)] });
    return true;
  });
  return found;
}

function joinLines(text: string): string {
  if (!text.includes('\n')) return text;
  return text
    .replace(/([([])\s*\n\s*/g, '$1')
    .replace(/,?\s*\n\s*(?=[)\]]|\??\.[^.])/g, '')
    .replace(/,(?=\s*\n\s*\})/g, '')
    .replace(/\s*\n\s*/g, ' ');
}

/** The start of a piece of code on one line, without types, comments and long callbacks. */
export function excerptOf(code: Place, fileText: string): KeyedText | undefined {
  const source = typedText(fileText, code.node);
  if (!source) return undefined;
  const { text } = source;
  if (PLAIN_LINE.test(text)) return [text];
  const { hidden = [], folded = [] } = describeLayout(code, source);
  const replacements: Replacement[] = [
    ...hidden.map((span) => ({ span, piece: '' })),
    ...folded.map((span) => ({ span, piece: text[span[0]] === '{' ? '{ … }' : '…' })),
    ...keyedStrings(code, source),
    { span: [text.length, text.length], piece: '' },
  ];
  const pieces: KeyedText = [];
  let stretch = '';
  let at = 0;
  for (const { span, piece } of replacements.sort((a, b) => a.span[0] - b.span[0])) {
    if (span[0] < at) continue;
    stretch += text.slice(at, span[0]) + (typeof piece === 'string' ? piece : '');
    at = span[1];
    if (typeof piece === 'string') continue;
    pieces.push(stretch, piece);
    stretch = '';
  }
  pieces.push(stretch);

  let room = MAX_LENGTH;
  return pieces.flatMap((piece): KeyedText => {
    if (room <= 0) return [];
    const kept =
      typeof piece === 'string' ? joinLines(piece.slice(0, MAX_LENGTH * 10)).slice(0, room) : piece;
    room -= (typeof kept === 'string' ? kept : kept[1]).length;
    return [kept];
  });
}
