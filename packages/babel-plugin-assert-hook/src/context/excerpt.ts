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

/** No report shows more of a line of source than this. */
const MAX_LENGTH = 130;

/** Most code is one short line with no comment, type or key, and is shown as it stands. */
const PLAIN_LINE = /^(?!.*(?:\b(?:as|satisfies)\b|= ?['"\d]))[^/\n\r<:!]{0,100}$/;

const FOLDED_AT_END = /^([^]*)\{ … \},?\s*\)$/;

interface Replacement {
  span: Span;
  piece: KeyedText[number];
}

/** `{ pin: x }`, `card.pin = x` and `const pin = x` → `pin` and `x` */
function keyAndValue(node: Node): [string | undefined, Node | null | undefined] | undefined {
  if (node.type === 'ObjectProperty') return [keyName(node.key, node.computed), node.value];
  if (node.type === 'VariableDeclarator') return [keyName(node.id, false), node.init];
  if (node.type !== 'AssignmentExpression') return undefined;
  const { left, right } = node;
  return [isMember(left) ? keyName(left.property, left.computed) : keyName(left, false), right];
}

/** The strings and numbers that are written under a key or assigned to a name. */
function keyedStrings(code: Place, source: SourceText): Replacement[] {
  const found: Replacement[] = [];
  const isFolded = (body: Node): boolean =>
    isLongBody(source.text.slice(...(source.spanOf(body) ?? [0, 0])));
  walk(code, ({ node }) => {
    if (isFunction(node)) return !isFolded(node.body);
    const [key, value] = keyAndValue(node) ?? [];
    const isLiteral = value?.type === 'StringLiteral' || value?.type === 'NumericLiteral';
    const span = isLiteral && source.spanOf(value);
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

/** As much as a report shows, on one line and in as few pieces as can be. */
function startOf(pieces: KeyedText): KeyedText {
  const start: KeyedText = [];
  let room = MAX_LENGTH;
  for (const piece of pieces) {
    if (room <= 0) break;
    const kept =
      typeof piece === 'string' ? joinLines(piece.slice(0, MAX_LENGTH * 10)).slice(0, room) : piece;
    room -= (typeof kept === 'string' ? kept : kept[1]).length;
    const last = start.at(-1);
    if (typeof kept === 'string' && typeof last === 'string') start[start.length - 1] = last + kept;
    else start.push(kept);
  }
  return start;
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
  return startOf(pieces);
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
  return startOf([...callee, '(', ...joined(args, ', '), ')']);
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
  const last = excerpt.at(-1);
  const start = typeof last === 'string' ? FOLDED_AT_END.exec(last)?.[1] : undefined;
  if (start === undefined) return excerpt;
  const texts: KeyedText[] = [];
  for (const statement of statements) {
    const text = isLeftOut(statement.node) ? undefined : excerptOf(statement, fileText);
    const end = text?.at(-1);
    if (text) texts.push(typeof end === 'string' ? text.with(-1, end.replace(/;$/, '')) : text);
    else if (texts.at(-1)?.[0] !== '…') texts.push(['…']);
  }
  return startOf([...excerpt.slice(0, -1), start, '{ ', ...joined(texts, '; '), ' })']);
}
