import { usesColors } from '../config/settings';
import type { ElementRecord, WhereLine } from '../format/record';
import { fitSections } from './budget';
import type { ElementView, ReportView } from './build-report';
import type { ExplanationView } from './explanation';
import { formatContext } from './format-context';
import { valueLine } from './where';

const MAX_STEPS = 8;
const COLORS = { red: 31, green: 32, yellow: 33, cyan: 36 };
const HOW_TO_SEE_MORE = '  (cut short; ASSERT_HOOK_VERBOSE=1 shows more)';

// Runners mistake a line that starts with "at" for a stack frame, and cut the message there.
const FRAME_LIKE = /^(\s*)\s(?=at\s)/;

export interface TextOptions {
  verbose: boolean;
  /** The most characters that the report may take. */
  maxLength: number;
  /** Jest and Vitest paint the actual value red, and Node paints it green. */
  showsActualInRed: boolean;
}

type Painter = (line: string) => keyof typeof COLORS | undefined;

const paintSteps: Painter = (line) => (line.trimStart().startsWith('→') ? 'cyan' : undefined);
function diffPainter({ showsActualInRed }: TextOptions): Painter {
  return (line) => {
    const sign = /^ {2}([-+]) /.exec(line)?.[1];
    if (sign === undefined) return undefined;
    return (sign === '+') === showsActualInRed ? 'red' : 'green';
  };
}

function indent(text: string, margin: string): string[] {
  return text.split('\n').map((line) => line && margin + line);
}

function stepLines(steps: readonly string[], verbose: boolean): string[] {
  const lines = steps.map((step) => `  → ${step}`);
  if (!verbose && lines.length > MAX_STEPS) {
    const omitted = lines.length - MAX_STEPS + 1;
    lines.splice(3, omitted, `    … ${omitted} more steps`);
  }
  return lines;
}

function whereLines(where: readonly WhereLine[]): string[] {
  return where.flatMap((line) => indent(valueLine('where', line), '  '));
}

export function elementTitle({ method, index }: Pick<ElementRecord, 'method' | 'index'>): string {
  return `${method} ${method === 'every' ? 'failed' : 'matched'} at index ${index}`;
}

function elementLines(element: ElementView, verbose: boolean): string[] {
  const { value, callback } = element;
  const title = indent(elementTitle(element) + (value === undefined ? '' : `: ${value}`), '  ');
  if (!callback) return title;
  const { source, steps, where } = callback;
  const evaluation =
    steps.length > 0 ? [...indent(source, '    '), ...stepLines(steps, verbose)] : [];
  return [...title, ...[...evaluation, ...whereLines(where)].map((line) => `  ${line}`)];
}

function isCutShort({ steps, isCut }: ExplanationView): boolean {
  return isCut || steps.length > MAX_STEPS;
}

function painted(lines: string[], painter: Painter | undefined): string[] {
  return lines.map((line) => {
    const color = painter?.(line);
    return color ? `\x1b[${COLORS[color]}m${line}\x1b[39m` : line;
  });
}

/** The report that follows the message. */
export function formatReport(view: ReportView, options: TextOptions): string {
  const { verbose, maxLength } = options;
  const { elements, diff, notes, hints } = view;
  const margin = (line: string): string => line && `  ${line}`;
  const sections: [lines: string[], painter?: Painter][] = [
    [indent(view.source, '    ')],
    [stepLines(view.steps, verbose), paintSteps],
    [
      [
        ...whereLines(view.where),
        ...formatContext(view.context, verbose).flatMap((line) => indent(line, '  ')),
      ],
    ],
    ...elements.map((element): [string[], Painter] => [elementLines(element, verbose), paintSteps]),
    [diff.map(margin), diffPainter(options)],
    [notes.map(margin)],
    [hints.map((hint) => `  hint: ${hint}`), () => 'yellow'],
  ];
  const whole = sections.map(([lines]) => lines);
  const fitted = fitSections(whole, maxLength - HOW_TO_SEE_MORE.length);
  const colors = usesColors();
  const [source = [], steps = [], ...others] = fitted
    .map((lines) => lines.map((line) => line.replace(FRAME_LIKE, '$1|')))
    .map((lines, index) => (colors ? painted(lines, sections[index]?.[1]) : lines));
  const text = [[...source, ...steps], ...others]
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
  const explanations = [view, ...elements.flatMap(({ callback }) => callback ?? [])];
  const isCut = fitted !== whole || explanations.some(isCutShort);
  return isCut && !verbose ? `${text}\n${HOW_TO_SEE_MORE}` : text;
}
