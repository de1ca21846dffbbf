import { inspect, stripVTControlCharacters } from 'node:util';
import { runtime } from '../runtime';
import { isObject } from '../values';
import { shortenStackTraces } from './frames';
import { htmlToText, isHtml } from './html';
import { maskText } from '../mask';
import type { Response } from './internals';

/** Text beyond this is not even read. */
const MAX_INPUT = 500_000;
/** Errors of validation, the commonest bodies of a failure, are deeper than most values. */
const DEPTH = 6;

const CUT = '(cut short; ASSERT_HOOK_VERBOSE=1 shows more)';
const ECHO = '(the failed assertion below)';

const squeeze = (text: string): string => stripVTControlCharacters(text).replace(/\s+/g, '');

/**
 * Whether a body only repeats a failed assertion. Many frameworks send the error that they caught.
 */
function echoes(text: string, failures: readonly Error[]): boolean {
  return failures.some(({ message }) => squeeze(text).includes(squeeze(message)));
}

function parseJson(text: string, failures: readonly Error[]): object | undefined {
  if (!/^\s*[[{]/.test(text)) return undefined;
  try {
    return JSON.parse(text, (_, value: unknown) => {
      if (typeof value !== 'string') return value;
      if (echoes(value, failures)) return ECHO;
      return maskText(shortenStackTraces(value.slice(0, MAX_INPUT).split('\n')).join('\n'));
    }) as object;
  } catch {
    return undefined;
  }
}

/** For a type that it cannot parse, supertest makes the body `{}`. */
function isParsed(body: unknown): boolean {
  return Buffer.isBuffer(body) ? body.length > 0 : isObject(body) && Object.keys(body).length > 0;
}

/** supertest prints the body when that is what it compared, but only two levels of it. */
function isInMessage(message: string, { text, body }: Response): boolean {
  return [text, ...(isParsed(body) || text === '{}' ? [body] : [])].some((value) => {
    const printed = inspect(value);
    if (isObject(value) && /\[(?:Object|Array)\]/.test(printed)) return false;
    return (
      message.endsWith(`body, got ${printed}`) || message.startsWith(`expected body ${printed} `)
    );
  });
}

/** In lines. It grows with the configured `maxLength`, and is 12 by default. */
function maxLines(): number {
  return Math.max(1, Math.floor(runtime().currentSettings().maxLength / 80));
}

function printValue(value: unknown): string[] {
  const { currentSettings, print } = runtime();
  const lines = print(value, { minDepth: DEPTH, multiline: true }).split('\n');
  if (lines.length <= maxLines()) return lines;
  // On one line, the same room holds far more.
  const { maxLength } = currentSettings();
  const line = print(value, { minDepth: DEPTH, maxLength: Math.ceil(maxLength / 2) });
  return line === print(value, { minDepth: DEPTH, maxLength: maxLength * 2 })
    ? [line]
    : [line, CUT];
}

function printText(text: string): string[] {
  const { currentSettings, escapeControls } = runtime();
  const { maxLength } = currentSettings();
  const whole = shortenStackTraces(maskText(text).trimEnd().split(/\r?\n/)).join('\n');
  const shown = whole.slice(0, maxLength).split('\n').slice(0, maxLines()).join('\n');
  const lines = shown.split('\n').map(escapeControls);
  return shown.length < whole.length ? [...lines, CUT] : lines;
}

/** The lines that show a response's body, or none if the failure's `message` has them already. */
export function describeBody(
  response: Response,
  message: string,
  failures: readonly Error[],
): string[] {
  const { text, body, headers } = response;
  const isPage =
    text !== undefined && isHtml(text.slice(0, MAX_INPUT), String(headers['content-type']));
  if (!isPage && isInMessage(message, response)) return [];
  if (!text) return isParsed(body) ? printValue(body) : ['(no body)'];
  const json = parseJson(text, failures);
  if (json) {
    const lines = printValue(json);
    // If supertest did not parse the body, the test can only have compared its text, so the text is
    // shown.
    const isOnlyText =
      !isParsed(body) &&
      !lines.some((line) => line.includes(runtime().MASK) || line.includes(ECHO));
    return isOnlyText && lines.at(-1) !== CUT ? printText(text) : lines;
  }

  const start = text.slice(0, MAX_INPUT);
  const readable = isPage ? htmlToText(start) : start;
  if (echoes(readable, failures)) return [];
  return readable.trim() ? printText(readable) : printValue(start);
}
