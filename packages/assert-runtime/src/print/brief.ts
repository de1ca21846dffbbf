/**
 * Prints, on one line, an object that is only the background of a failure. If it does not fit, the
 * most informative properties are chosen first: public data, then `_private` keys, then symbols.
 * Nested objects are opened only as far as there is room.
 */
import { currentSettings } from '../config/settings';
import { withoutProxies } from '../values/engine';
import { kindOf } from '../values/kind';
import { mockCalls } from '../values/mocks';
import { isAccessor } from '../values/placeholders';
import { isObject } from '../values/reflect';
import { isFacade } from '../values/facades';
import { customText } from './custom';
import { shapeOf } from './shape-of';
import { fitParts, fitValue, shapeIn, type Room, type Printing } from './fit';
import { print, startPrinting } from './print';
import { textShape, type Body, type Entry, type Part } from './shape';
import { CUT } from './fit-text';

/** How many of an object's properties are considered. */
const MAX_ENTRIES_READ = 300;
/** The width that each entry may take in the first round, before any entry is given more. */
const FIRST_WIDTH = 40;
const FEW_PROPERTIES = 8;
const MANY_PROPERTIES = 20;
const MAX_LEVELS = 3;
const GAP = ', '.length;

const PUBLIC = 0;
const PRIVATE = 1;
const SYMBOL = 2;
/** Functions, getters and `undefined`, which tell nothing of the object's state. */
const NO_DATA = 3;

interface Candidate {
  parts: Part[];
  value: unknown;
  rank: number;
  /** Its text, once it has been chosen for the line. */
  text?: string;
}

function isData(value: unknown): boolean {
  if (typeof value === 'function') return mockCalls(value) !== undefined;
  return value !== undefined && !isAccessor(value);
}

function candidateOf({ key, parts }: Entry): Candidate {
  const last = parts.at(-1);
  const value = typeof last === 'object' && 'value' in last ? last.value : null;
  if (key === undefined) return { parts, value, rank: PUBLIC };
  const byKey = typeof key === 'symbol' ? SYMBOL : key.startsWith('_') ? PRIVATE : PUBLIC;
  return { parts, value, rank: isData(value) ? byKey : NO_DATA };
}

function candidatesOf(body: Body): Candidate[] {
  const candidates: Candidate[] = [];
  for (const entry of body.entries()) {
    if (candidates.push(candidateOf(entry)) === MAX_ENTRIES_READ) break;
  }
  return candidates;
}

function flat(parts: Part[], room: Room, printing: Printing): string | undefined {
  return fitParts(parts, room, printing)?.flat;
}

/** The short text of an entry: whole if it is small, and otherwise `[Object]` or a cut string. */
function firstText({ parts }: Candidate, printing: Printing): string | undefined {
  const label = flat(
    parts.slice(0, -1),
    { width: 2 * FIRST_WIDTH, depth: 0, mayCut: false },
    printing,
  );
  if (label === undefined) return undefined;
  const value = parts.slice(-1);
  const text =
    flat(value, { width: FIRST_WIDTH - label.length, depth: 1, mayCut: false }, printing) ??
    flat(value, { width: FIRST_WIDTH, depth: -1, mayCut: true }, printing);
  return text && label + text;
}

function fullerText(
  { parts, value }: Candidate,
  width: number,
  level: number,
  printing: Printing,
): string | undefined {
  if (!isObject(value)) return flat(parts, { width, depth: 0, mayCut: true }, printing);
  const label = flat(parts.slice(0, -1), { width, depth: 0, mayCut: false }, printing);
  if (label === undefined || level === MAX_LEVELS || printing.ancestors.includes(value))
    return undefined;
  const text = briefText(value, width - label.length, level + 1, printing);
  return text && label + text;
}

/**
 * Chooses as many entries as fit, primitives first, and then expands the chosen ones. Returns the
 * width that is left.
 */
function fill(group: Candidate[], width: number, level: number, printing: Printing): number {
  let left = width;
  const byBrevity = group.toSorted((a, b) => Number(isObject(a.value)) - Number(isObject(b.value)));
  for (const candidate of byBrevity) {
    const text = firstText(candidate, printing);
    if (text === undefined || text.length + GAP > left) break;
    candidate.text = text;
    left -= text.length + GAP;
  }
  for (const candidate of group) {
    if (candidate.text === undefined) continue;
    const { length } = candidate.text;
    const text = fullerText(candidate, length + left, level, printing);
    if (text === undefined || text.length <= length) continue;
    candidate.text = text;
    left -= text.length - length;
  }
  return left;
}

function chosenProperties(
  body: Body,
  width: number,
  level: number,
  printing: Printing,
): string | undefined {
  const candidates = candidatesOf(body);
  let left = width - `{ ${CUT} }`.length;
  for (const rank of [PUBLIC, PRIVATE, SYMBOL]) {
    const group = candidates.filter((candidate) => candidate.rank === rank);
    left = fill(group, left, level, printing);
    if (group.some(({ text }) => text === undefined)) break;
  }
  const texts = candidates.flatMap(({ text }) => text ?? []);
  if (texts.length === 0) return undefined;
  return `{ ${[...texts, ...(texts.length < body.count ? [CUT] : [])].join(', ')} }`;
}

/** The first items of a list: whole as far as they fit, and at least one, if only in brief. */
function firstItems(
  body: Body,
  width: number,
  level: number,
  printing: Printing,
): string | undefined {
  const rest = (shown: number): string =>
    shown < body.count ? `, ${CUT} ${body.count - shown} more` : '';
  const depth = currentSettings().depth - level - 1;
  const texts: string[] = [];
  let left = width - '[  ]'.length - rest(1).length;
  for (const entry of body.entries()) {
    const whole = entry.covers
      ? undefined
      : flat(entry.parts, { width: left, depth, mayCut: false }, printing);
    const text =
      whole ??
      (texts.length === 0 && !entry.covers
        ? fullerText(candidateOf(entry), left, level, printing)
        : undefined);
    if (text !== undefined) texts.push(text);
    if (whole === undefined) break;
    left -= whole.length + GAP;
  }
  return texts.length > 0 ? `[ ${texts.join(', ')}${rest(texts.length)} ]` : undefined;
}

function briefText(
  value: object,
  width: number,
  level: number,
  printing: Printing,
): string | undefined {
  const depth = currentSettings().depth - level;
  const whole = fitValue(value, { width, depth, mayCut: false }, printing);
  if (whole) return whole.flat;
  const { head, body } = customText(value) === undefined ? shapeIn(printing, value) : textShape();
  const items =
    body?.style === 'array' && head.length === 0 && depth >= 0
      ? firstItems(body, width, level, printing)
      : undefined;
  if (items !== undefined) return items;
  if (body?.style !== 'object' || depth < 0)
    return fitValue(value, { width, depth, mayCut: true }, printing)?.flat;
  // The title of an error is its message, which comes before any property.
  const title = flat(
    head,
    { width: width - `{ ${CUT} }`.length, depth: 0, mayCut: true },
    printing,
  );
  if (title === undefined) return undefined;
  printing.ancestors.push(value);
  const properties = chosenProperties(body, width - title.length, level, printing);
  printing.ancestors.pop();
  return level === 0 && title
    ? title + (properties ?? `{ ${CUT} }`)
    : properties && title + properties;
}

/** A value on one line of at most `width` characters. Never throws. */
export function printBriefly(value: unknown, width: number): string {
  const settings = currentSettings();
  const maxLength = Math.min(width, settings.maxLength);
  try {
    const text = isObject(value)
      ? briefText(value, maxLength, 0, { ...startPrinting(settings), isBrief: true })
      : undefined;
    if (text !== undefined) return text;
  } catch {
    // The ordinary printer has a placeholder for whatever went wrong.
  }
  return print(value, { maxLength });
}

/**
 * Whether a line would show useful data. A few of the dozens of properties of a server, for
 * example, would not.
 */
function hasTellingData(value: object, candidates: Candidate[]): boolean {
  const data = candidates.filter(({ rank }) => rank !== NO_DATA);
  if (data.length <= FEW_PROPERTIES && candidates.length <= MANY_PROPERTIES) return data.length > 0;
  // Sockets, servers and streams are all event emitters.
  if (Object.hasOwn(value, '_events')) return false;
  return candidates.length > MANY_PROPERTIES
    ? data.some(({ rank, value: part }) => rank === PUBLIC && !isObject(part))
    : data.some(({ rank }) => rank !== SYMBOL);
}

/** Whether a line for an object would show no more than its class, its methods and its machinery. */
export function saysNothing(value: unknown): boolean {
  try {
    if (!isObject(value) || customText(value) !== undefined) return false;
    const target = withoutProxies(value);
    if (!target || isFacade(value)) return true;
    if (mockCalls(target)) return false;
    const { body } = shapeOf(target, print);
    if (!body) return typeof target === 'function';
    // That an error has no data beside its message is no reason to hide the message.
    return (
      body.style === 'object' &&
      kindOf(target) !== 'error' &&
      !hasTellingData(target, candidatesOf(body))
    );
  } catch {
    return true;
  }
}
