import type { Settings } from '../config/settings';
import type { ElementRecord, EvaluationRecord, Explanation, WhereLine } from '../format/record';
import { fitSections } from './fit';

const MAX_STEPS = 8;
const COLORS = { red: 31, green: 32, yellow: 33, cyan: 36 };

// Runners take such a line for a stack frame, and cut the message there.
const FRAME_LIKE = /^(\s*)\s(?=at\s)/;

function indent(text: string, margin: string, firstMargin = margin): string[] {
  return text.split('\n').map((line, index) => (index === 0 ? firstMargin : line && margin) + line);
}

function stepLines({ source, steps }: Explanation, verbose: boolean): string[][] {
  const lines = steps.map((step) => `  → ${step}`);
  if (!verbose && lines.length > MAX_STEPS) {
    const omitted = lines.length - MAX_STEPS + 1;
    lines.splice(3, omitted, `    … ${omitted} more steps`);
  }
  return [indent(source, '    '), lines];
}

function whereLines(where: readonly WhereLine[]): string[] {
  return where.flatMap(({ source, value, changed }) =>
    indent(`where ${source} = ${value}${changed ? ' (now)' : ''}`, '  '),
  );
}

function elementLines(element: ElementRecord, verbose: boolean): string[] {
  const { method, index, value, callback } = element;
  const outcome = method === 'every' ? 'failed' : 'matched';
  const title = `${method} ${outcome} at index ${index}${value === undefined ? '' : `: ${value}`}`;
  // The title has the element, so no `where` line needs to repeat it.
  const where = callback?.where.filter((line) => line.value !== value) ?? [];
  const steps = callback && callback.steps.length > 0 ? stepLines(callback, verbose).flat() : [];
  return [...indent(title, '  '), ...[...steps, ...whereLines(where)].map((line) => `  ${line}`)];
}

function colorize(line: string): string {
  const paint = (color: keyof typeof COLORS): string => `\x1b[${COLORS[color]}m${line}\x1b[39m`;
  if (/^\s*→/.test(line)) return paint('cyan');
  if (line.startsWith('  hint:')) return paint('yellow');
  const sign = /^ {2}\s*([-+]) /.exec(line)?.[1];
  return sign ? paint(sign === '-' ? 'red' : 'green') : line;
}

/** The report that follows the message. */
export function formatReport(record: EvaluationRecord, settings: Settings): string {
  const { summary, where, elements, diff, notes, hints } = record;
  const margin = (line: string): string => line && `  ${line}`;
  const [source = [], steps = [], ...others] = fitSections(
    [
      ...stepLines(record, settings.verbose),
      whereLines(where),
      ...elements.map((element) => elementLines(element, settings.verbose)),
      [...(summary?.split('\n') ?? []), ...diff].map(margin),
      notes.map(margin),
      hints.map((hint) => `  hint: ${hint}`),
    ],
    settings.maxReportLength,
  );
  return [[...source, ...steps], ...others]
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.map((line) => line.replace(FRAME_LIKE, '$1|')))
    .map((lines) => (settings.colors ? lines.map(colorize) : lines).join('\n'))
    .join('\n\n');
}
