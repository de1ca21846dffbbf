import type { types } from '@babel/core';
import type { Site, Span } from 'assert-runtime/internal';
import { isFunction, isWrapper, walk, withWrappers, type Place } from '../syntax/place';
import type { SourceText } from './source-text';

const TYPE_SYNTAX = /^(TS)?Type(Annotation|Parameter(Declaration|Instantiation))$/;
const KEEPS_WHITE_SPACE = /^(TemplateElement|StringLiteral)$/;
const NEEDS_NO_PARENTHESES = /^(Identifier|(This|Member|Call|Array)Expression|\w+Literal)$/;
// Most assertions have no comment, type or line break, which their text alone shows.
const MAY_NEED_LAYOUT = /[/\r\n\t<:!]|\b(as|satisfies)\b/;
const BLANK = /(?:\s|\/\*[^]*?\*\/|\/\/.*)*/y;

const MAX_BODY_LENGTH = 100;
const MAX_BODY_LINES = 3;

/** Whether the body of a callback is too long for a report to echo. */
export function isLongBody(body: string): boolean {
  return body.length > MAX_BODY_LENGTH || body.split(/\r\n?|\n/).length > MAX_BODY_LINES;
}

function skipBlank(text: string, offset: number): number {
  BLANK.lastIndex = offset;
  BLANK.test(text);
  return BLANK.lastIndex;
}

/** A node's span with the parentheses around it, of which Babel notes only the first. */
function parenthesizedSpan(node: types.Node, source: SourceText): Span | undefined {
  const span = source.spanOf(node);
  const parenStart = node.extra?.parenStart;
  if (!span || typeof parenStart !== 'number' || node.start == null) return span;
  const { text } = source;
  const start = span[0] - (node.start - parenStart);
  if (text[start] !== '(') return span;
  let end = span[1];
  for (let at = start; at < span[0]; at = skipBlank(text, at + 1)) end = skipBlank(text, end) + 1;
  return [start, end];
}

/** For the `x` of `((x) as T)`, the span of all of that; nothing for a bare `x`. */
export function outerSpan(place: Place, source: SourceText): Span | undefined {
  const { node } = withWrappers(place);
  const isBare = node === place.node && !node.extra?.parenthesized;
  return isBare ? undefined : parenthesizedSpan(node, source);
}

/** What a cast puts before and behind its expression. */
function castSpans(cast: types.ParenthesizedExpression, source: SourceText): Span[] {
  const { expression } = cast;
  const inner = parenthesizedSpan(expression, source);
  const dropsParentheses = NEEDS_NO_PARENTHESES.test(expression.type) || isWrapper(expression);
  const outer = dropsParentheses ? parenthesizedSpan(cast, source) : source.spanOf(cast);
  if (!inner || !outer) return [];
  const sides: Span[] = [
    [outer[0], inner[0]],
    [inner[1], outer[1]],
  ];
  return sides.filter(([start, end]) => start < end);
}

/** The parts of an assertion's text that the steps must not simply copy. */
export function describeLayout(
  root: Place,
  source: SourceText,
): Pick<Site, 'indent' | 'hidden' | 'verbatim' | 'folded'> {
  const isPlain = source.text.length <= MAX_BODY_LENGTH && !MAY_NEED_LAYOUT.test(source.text);
  if (isPlain) return { indent: source.indent };
  const hidden = new Map<number, Span>();
  const verbatim: Span[] = [];
  const folded: Span[] = [];
  const hide = (span: Span | undefined): void => {
    if (span && span[1] > (hidden.get(span[0])?.[1] ?? 0)) hidden.set(span[0], span);
  };
  const hideComment = (comment: types.Comment): void => {
    hide(source.spanOf(comment));
  };
  walk(root, ({ node }) => {
    node.leadingComments?.forEach(hideComment);
    node.innerComments?.forEach(hideComment);
    node.trailingComments?.forEach(hideComment);
    if (node.type === 'Identifier') return;
    if (TYPE_SYNTAX.test(node.type)) {
      hide(source.spanOf(node));
    } else if (isWrapper(node) && !node.type.startsWith('Parenthesized')) {
      castSpans(node, source).forEach(hide);
    } else if (isFunction(node)) {
      const span = source.spanOf(node.body);
      if (span && isLongBody(source.text.slice(...span))) folded.push(span);
    } else if (KEEPS_WHITE_SPACE.test(node.type)) {
      const span = source.spanOf(node);
      if (span && /[\r\n\t]/.test(source.text.slice(...span))) verbatim.push(span);
    }
  });
  return {
    indent: source.indent,
    hidden: hidden.size > 0 ? [...hidden.values()].sort((a, b) => a[0] - b[0]) : undefined,
    verbatim: verbatim.length > 0 ? verbatim : undefined,
    folded: folded.length > 0 ? folded : undefined,
  };
}
