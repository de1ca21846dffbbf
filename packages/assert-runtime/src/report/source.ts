import type { Site, Span } from '../format/site';
import { shortened } from './shorten';

export type SourceLayout = Pick<Site, 'source' | 'indent' | 'hidden' | 'verbatim' | 'folded'>;

export interface Edit {
  span: Span;
  text: string;
}

// A longer run of unchanged source would bury the values around it.
const MAX_STRETCH = 200;
const CUT_STRETCH = 140;

function escapeMatches(text: string, pattern: RegExp): string {
  return text.replace(pattern, (character) => JSON.stringify(character).slice(1, -1));
}

function abbreviate(stretch: string): string {
  return stretch.length > MAX_STRETCH ? shortened(stretch, CUT_STRETCH, 0.7) : stretch;
}

/** Joins lines, with the spaces and commas that a formatter would use on a single line. */
function joinLines(text: string): string {
  if (!/[\r\n\t]/.test(text)) return text;
  const [head = '', ...lines] = text.replaceAll('\t', ' ').split(/\r\n?|\n/);
  return lines.reduce((joined, line, index) => {
    const before = joined.trimEnd();
    const after = index === lines.length - 1 ? line.trimStart() : line.trim();
    const touches = /[([]/.test(before.at(-1) ?? '') || /^([)\]]|\??\.[^.])/.test(after);
    const closes = /^[)\]}]/.test(after) && before.endsWith(',');
    return (closes ? before.slice(0, -1) : before) + (touches ? '' : ' ') + after;
  }, head);
}

/**
 * Appends text, with a space or parentheses where the two would run together: `typeof 1`, `1-(-2)`.
 */
function append(text: string, more: string): string {
  if (text.endsWith('-') && more.startsWith('-')) return `${text}(${more})`;
  const fuses = /\w/.test(text.at(-1) ?? '') && /\w/.test(more[0] ?? '');
  return fuses ? `${text} ${more}` : text + more;
}

/** A part of the source on one line, without types and comments, and with the edits made. */
export function render(
  layout: SourceLayout,
  [from, to]: Span,
  edits: readonly Edit[] = [],
): string {
  const { source, hidden = [], verbatim = [], folded = [] } = layout;
  const pieces = [
    ...edits,
    ...folded
      .filter(([start, end]) => start > from || end < to)
      .map((span) => ({ span, text: source[span[0]] === '{' ? '{ … }' : '…' })),
    ...hidden.map((span) => ({ span, text: '' })),
    ...verbatim.map((span) => {
      const text = source.slice(...span).replace(/\r\n?/g, '\n');
      return { span, text: abbreviate(escapeMatches(text, /[\n\t]/g)) };
    }),
  ]
    .filter(({ span }) => span[0] >= from && span[1] <= to)
    .sort((a, b) => a.span[0] - b.span[0] || b.span[1] - a.span[1]);

  let result = '';
  let stretch = '';
  let at = from;
  for (const { span, text } of pieces) {
    if (span[0] < at) continue;
    stretch += source.slice(at, span[0]);
    at = span[1];
    if (text !== '') {
      result = append(append(result, abbreviate(joinLines(stretch))), text);
      stretch = '';
    } else if (/[\s,)]/.test(source[at] ?? '')) {
      stretch = stretch.trimEnd();
    }
  }
  return append(result, abbreviate(joinLines(stretch + source.slice(at, to))));
}

/** A part of the source with its own lines, moved to the left margin. */
export function asWritten({ source, indent = 0 }: SourceLayout, span: Span): string {
  // eslint-disable-next-line no-control-regex -- they must not reach a terminal
  const text = escapeMatches(source.slice(...span), /[\0-\x08\x0b\x0c\x0e-\x1f]/g);
  if (!/[\r\n]/.test(text)) return text;
  const lineStart = source.lastIndexOf('\n', span[0]) + 1;
  const width = lineStart === 0 ? indent : source.slice(lineStart).search(/[^ \t]/);
  const margin = new RegExp(`^[ \\t]{0,${width}}`);
  return text
    .split(/\r\n?|\n/)
    .map((line) => line.replace(margin, '').replace(/^\t+/, (tabs) => '  '.repeat(tabs.length)))
    .join('\n');
}
