import type { KeyedText, Span } from 'assert-runtime/internal';
import { describeLayout, isLongBody } from '../describe/layout';
import { typedText, type SourceText } from '../describe/source-text';
import type { types } from '@babel/core';
import {
  child,
  children,
  isFunction,
  isMember,
  keyName,
  walk,
  type Node,
  type Place,
} from '../syntax/place';

/** No report shows more of a statement than this, which is three lines. */
const MAX_LENGTH = 340;
/** Of a longer one it shows the start and the end, which says what was done last. */
const END_LENGTH = 130;

/** Most code is one short line with no comment, type or key, and is shown as it stands. */
const PLAIN_LINE = /^(?!.*(?:\b(?:as|satisfies)\b|(?:=|['"],) ?['"`\d]))[^/\n\r<:!]{0,100}$/;

const LINE_BREAK = /\r\n?|\n/g;
const FOLDED_AT_END = /^([^]*)\{ … \},?\s*\)$/;
const FOLDED_EXPRESSION_AT_END = /(?<==> ?)…,?\s*\)$/;

type Piece = KeyedText[number];

interface Replacement {
  span: Span;
  piece: Piece;
}

/** `{ pin: x }`, `card.pin = x`, `const pin = x` and `card.set('pin', x)` → `pin` and `x` */
function keyAndValue(node: Node): [string | undefined, Node | null | undefined] | undefined {
  if (node.type === 'ObjectProperty') return [keyName(node.key, node.computed), node.value];
  if (node.type === 'VariableDeclarator') return [keyName(node.id, false), node.init];
  if (node.type === 'CallExpression') {
    const [key, value] = node.arguments;
    return key?.type === 'StringLiteral' ? [key.value, value] : undefined;
  }
  if (node.type !== 'AssignmentExpression') return undefined;
  const { left, right } = node;
  return [isMember(left) ? keyName(left.property, left.computed) : keyName(left, false), right];
}

/** A string, a number, or a text that is put together from strings. */
function spellsAValue(node: Node): boolean {
  if (node.type === 'BinaryExpression')
    return node.operator === '+' && (spellsAValue(node.right) || spellsAValue(node.left));
  return /^(String|Numeric|Template)Literal$/.test(node.type);
}

/** The strings and numbers that are written under a key or assigned to a name. */
function keyedStrings(code: Place, source: SourceText): Replacement[] {
  const found: Replacement[] = [];
  const isFolded = (body: Node): boolean =>
    isLongBody(source.text.slice(...(source.spanOf(body) ?? [0, 0])));
  walk(code, ({ node }) => {
    if (isFunction(node)) return !isFolded(node.body);
    const [key, value] = keyAndValue(node) ?? [];
    const span = value && spellsAValue(value) && source.spanOf(value);
    if (!key || !span) return true;
    const text = source.text.slice(...span);
    found.push({ span, piece: [key, value.type === 'BinaryExpression' ? joinLines(text) : text] });
    return true;
  });
  return found;
}

function joinLines(text: string): string {
  if (!/[\r\n]/.test(text)) return text;
  // A pattern for the blanks around a line break would take quadratic time.
  const lines = text.split(/\r\n?|\n/).map((line, index, { length }) => {
    const rest = index > 0 ? line.trimStart() : line;
    return index < length - 1 ? rest.trimEnd() : rest;
  });
  return lines
    .join('\n')
    .replace(/\n+/g, '\n')
    .replace(/([([])\n/g, '$1')
    .replace(/,?\n(?=[)\]]|\??\.[^.])/g, '')
    .replace(/,(?=\n\})/g, '')
    .replaceAll('\n', ' ');
}

function textOf(piece: Piece): string {
  return typeof piece === 'string' ? piece : piece[1];
}

/** The characters from `start` to `end`. A part of a keyed string keeps its key. */
function sliced(pieces: KeyedText, start: number, end: number): KeyedText {
  let offset = 0;
  return pieces.flatMap((piece): KeyedText => {
    const whole = textOf(piece);
    const text = whole.slice(Math.max(start - offset, 0), Math.max(end - offset, 0));
    offset += whole.length;
    return text === '' ? [] : [typeof piece === 'string' ? text : [piece[0], text]];
  });
}

/** As much as a report shows, on one line and in as few pieces as can be. */
function shortLine(given: KeyedText): KeyedText {
  const pieces = given.map((piece) => (typeof piece === 'string' ? joinLines(piece) : piece));
  const length = pieces.reduce((sum, piece) => sum + textOf(piece).length, 0);
  const kept =
    length <= MAX_LENGTH
      ? pieces
      : sliced(pieces, 0, MAX_LENGTH - END_LENGTH).concat(
          '…',
          sliced(pieces, length - END_LENGTH, length),
        );
  const line: KeyedText = [];
  for (const piece of kept) {
    const last = line.at(-1);
    if (typeof piece === 'string' && typeof last === 'string') line[line.length - 1] = last + piece;
    else line.push(piece);
  }
  return line;
}

/** A piece of code on one short line, without types, comments and long callbacks. */
export function excerptOf(code: Place, fileText: string): KeyedText | undefined {
  const source = typedText(fileText, code.node);
  if (!source) return undefined;
  const { text } = source;
  if (PLAIN_LINE.test(text)) return [text];
  const { hidden = [], folded = [], verbatim = [] } = describeLayout(code, source);
  const replacements: Replacement[] = [
    ...hidden.map((span) => ({ span, piece: '' })),
    ...folded.map((span) => ({ span, piece: text[span[0]] === '{' ? '{ … }' : '…' })),
    ...keyedStrings(code, source),
    ...verbatim.map((span) => ({ span, piece: text.slice(...span).replace(LINE_BREAK, '\\n') })),
    { span: [text.length, text.length], piece: '' },
  ];
  const pieces: KeyedText = [];
  let stretch = '';
  let at = 0;
  for (const { span, piece } of replacements.sort((a, b) => a.span[0] - b.span[0])) {
    if (span[0] < at) continue;
    stretch += text.slice(at, span[0]) + (typeof piece === 'string' ? piece : '');
    at = span[1];
    if (piece === '' && /[,)]/.test(text[at] ?? '')) stretch = stretch.trimEnd();
    if (typeof piece === 'string') continue;
    pieces.push(stretch, piece);
    stretch = '';
  }
  pieces.push(stretch);
  return shortLine(pieces);
}

function joined(excerpts: (KeyedText | undefined)[], separator: string): KeyedText {
  return excerpts.flatMap((excerpt, index) => [index > 0 ? separator : '', ...(excerpt ?? ['…'])]);
}

/** `emitter.on('close', (code) => { … })`, without a walk through the callback. */
export function excerptOfCall(
  call: Place,
  callback: Place<types.Function>,
  fileText: string,
): KeyedText | undefined {
  const callee = excerptOf(child(call, 'callee'), fileText);
  if (!callee) return undefined;
  const parameters = joined(
    children(callback, 'params').map((parameter) =>
      parameter.node.type === 'Identifier' ? [parameter.node.name] : excerptOf(parameter, fileText),
    ),
    ', ',
  );
  const isArrow = callback.node.type === 'ArrowFunctionExpression';
  const head = [isArrow ? '(' : 'function (', ...parameters, isArrow ? ') => { … }' : ') { … }'];
  const args = children(call, 'arguments').map((arg) =>
    arg.node === callback.node ? head : excerptOf(arg, fileText),
  );
  return shortLine([...callee, '(', ...joined(args, ', '), ')']);
}

/** Of an excerpt that ends in `{ … })`, what its last piece has before that. */
function beforeFoldedEnd(excerpt: KeyedText): string | undefined {
  const last = excerpt.at(-1);
  return typeof last === 'string' ? FOLDED_AT_END.exec(last)?.[1] : undefined;
}

/** Whether it is a call that ends in a callback whose body is left out. */
export function endsFolded(excerpt: KeyedText): boolean {
  return beforeFoldedEnd(excerpt) !== undefined;
}

/**
 * Fills in the callback that ends a definition such as `next = update(base, (draft) => { … })`. Its
 * statements are what made the value.
 */
export function withStatements(
  excerpt: KeyedText,
  statements: readonly Place[],
  isLeftOut: (statement: Node) => boolean,
  fileText: string,
): KeyedText {
  const start = beforeFoldedEnd(excerpt);
  if (start === undefined) return excerpt;
  const texts: KeyedText[] = [];
  for (const statement of statements) {
    const text = isLeftOut(statement.node) ? undefined : excerptOf(statement, fileText);
    const end = text?.at(-1);
    if (text) texts.push(typeof end === 'string' ? text.with(-1, end.replace(/;$/, '')) : text);
    else if (texts.at(-1)?.[0] !== '…') texts.push(['…']);
  }
  return shortLine([...excerpt.slice(0, -1), start, '{ ', ...joined(texts, '; '), ' })']);
}

/** The same for `output = capture(() => …)`, whose callback is one long expression. */
export function withExpression(excerpt: KeyedText, body: Place, fileText: string): KeyedText {
  const last = excerpt.at(-1);
  const text = excerptOf(body, fileText);
  if (typeof last !== 'string' || !text || !FOLDED_EXPRESSION_AT_END.test(last)) return excerpt;
  const start = excerpt.with(-1, last.replace(FOLDED_EXPRESSION_AT_END, ''));
  return shortLine([...start, ...text, ')']);
}
