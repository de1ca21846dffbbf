/**
 * Prints, on one line, an object that is only the background of a failure. If it does not fit, the
 * most informative properties are chosen first: those that the assertion is about, public data,
 * `_private` keys, and then symbols. Nested objects are opened only as far as there is room.
 */
import { currentSettings } from '../config/settings';
import { firstItem } from '../values/builtin-readers';
import { draftOf } from '../values/drafts';
import { kindOfValue } from '../values/kind';
import { isObject, ownValue } from '../values/reflect';
import { isEmitter } from '../values/parts';
import { itemsFrom } from './arrays';
import { customText } from './custom';
import { fitParts, fitValue, shapeIn, type Room, type Printing } from './fit';
import { passageOf } from './passage';
import { print, startPrinting } from './print';
import {
  candidateOf,
  candidatesOf,
  hasRoutineHeaders,
  rankFor,
  RANKS_SHOWN,
  type Candidate,
} from './ranks';
import { textShape, type Body, type Part } from './shape';
import { PROXY_OPENING } from './shape-of';
import { countOf, CUT } from './fit-text';
import { isCloseToTopic, isOnTopic, type Topic } from './topic';

/** The width that each entry may take in the first round, before any entry is given more. */
const FIRST_WIDTH = 40;
const MAX_LEVELS = 3;
const GAP = ', '.length;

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
    // The tested value has been printed already.
    const isTested =
      level === 0 && isObject(candidate.value) && candidate.value === printing.topic?.value;
    if (candidate.text === undefined || isTested) continue;
    const { length } = candidate.text;
    const text = fullerText(candidate, length + left, level, printing);
    if (text === undefined || text.length <= length) continue;
    candidate.text = text;
    left -= text.length - length;
  }
  return left;
}

/** The keys of an options object often share a word, so those with all of a name's words go first. */
function closestFirst(group: Candidate[], { topic }: Printing): Candidate[] {
  const isClose = ({ key }: Candidate): boolean =>
    !!topic && key !== undefined && isCloseToTopic(key, topic);
  return [...group.filter(isClose), ...group.filter((candidate) => !isClose(candidate))];
}

function chosenProperties(
  body: Body,
  width: number,
  level: number,
  printing: Printing,
): string | undefined {
  const candidates = candidatesOf(body).map((candidate) => ({
    ...candidate,
    rank: rankFor(candidate, level, printing.topic),
  }));
  let left = width - `{ ${CUT} }`.length;
  for (const rank of RANKS_SHOWN) {
    const group = candidates.filter((candidate) => candidate.rank === rank);
    left = fill(level > 0 ? closestFirst(group, printing) : group, left, level, printing);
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
    shown < body.count ? `, ${CUT} ${countOf(body.count - shown, 'more item')}` : '';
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

/** Where the line for a list starts, so that it has what is next to the tested item. */
function startNear(list: unknown[], key: number, tested: unknown): number {
  const index = Math.min(key, list.length - 1);
  // An object that was tested as a whole has been printed, and would take all the room again.
  if (isObject(tested) && ownValue(list, index) === tested)
    return index + 1 < list.length ? index + 1 : index - 1;
  // So might an object before it.
  return isObject(ownValue(list, index - 1)) ? index : index - 1;
}

function itemsAroundTopic(list: object, width: number, printing: Printing): string | undefined {
  const { key, value } = printing.topic ?? {};
  if (!Number.isInteger(key) || kindOfValue(list) !== 'array') return undefined;
  const start = startNear(list as unknown[], key as number, value);
  if (start <= 0) return undefined;
  const lead = `[ ${CUT} ${countOf(start, 'item')}, `;
  const body = itemsFrom(list as unknown[], start);
  const items = firstItems(body, width - lead.length + '[ '.length, 0, printing);
  return items && lead + items.slice('[ '.length);
}

/** Whether a Map is better cut by its keys, or a Set by the state of the socket in it. */
function isCutLikeAnObject(value: object, body: Body, { topic }: Printing): boolean {
  if (body.style !== 'collection') return body.style === 'object';
  if (isEmitter(firstItem(value))) return true;
  const candidates = candidatesOf(body);
  return (
    hasRoutineHeaders(candidates) || candidates.some(({ key }) => topic && isOnTopic(key, topic))
  );
}

/** Only a plain array, or the draft of one, is cut item by item. */
function titleOfList(list: object, head: Part[]): string | undefined {
  const [mark = '', ...others] = head;
  const isPlain = mark === '' || (others.length === 0 && draftOf(list) !== undefined);
  return isPlain && typeof mark === 'string' ? mark : undefined;
}

function briefText(
  value: object,
  width: number,
  level: number,
  printing: Printing,
): string | undefined {
  const depth = currentSettings().depth - level;
  const whole =
    level === 0
      ? deeperText(value, width, printing)
      : fitValue(value, { width, depth, mayCut: false }, printing)?.flat;
  if (whole !== undefined) return whole;
  const { head, body } = customText(value) === undefined ? shapeIn(printing, value) : textShape();
  const [opening, target] = head;
  if (opening === PROXY_OPENING && typeof target === 'object' && 'value' in target) {
    const inner = briefText(target.value as object, width - `${opening})`.length, level, printing);
    return inner && `${opening}${inner})`;
  }
  const listTitle = body?.style === 'array' && depth >= 0 ? titleOfList(value, head) : undefined;
  if (body && listTitle !== undefined) {
    const room = width - listTitle.length;
    const around = level === 0 ? itemsAroundTopic(value, room, printing) : undefined;
    const items = around ?? firstItems(body, room, level, printing);
    if (items !== undefined) return listTitle + items;
  }
  if (!body || depth < 0 || !isCutLikeAnObject(value, body, printing))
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
  return (level === 0 || kindOfValue(value) === 'error') && title
    ? title + (properties ?? `{ ${CUT} }`)
    : properties && title + properties;
}

/** An object that fits whole, opened to as many levels as there is room for. */
function deeperText(value: object, width: number, printing: Printing): string | undefined {
  const { depth: usual, lineDepth } = currentSettings();
  let text: string | undefined;
  for (let depth = usual; depth <= lineDepth; depth++) {
    printing.reachedDepthLimit = false;
    const layout = fitValue(value, { width, depth, mayCut: false }, printing);
    text = layout?.flat ?? text;
    if (!layout || !(printing.reachedDepthLimit as boolean)) break;
  }
  return text;
}

/** A value on one line of at most `width` characters. Never throws. */
export function printBriefly(value: unknown, width: number, topic?: Topic): string {
  const settings = currentSettings();
  const maxLength = Math.min(width, settings.maxLength);
  const passage = typeof value === 'string' && topic && passageOf(value, maxLength, topic);
  if (passage) return CUT + print(passage, { maxLength: maxLength - CUT.length });
  try {
    const text = isObject(value)
      ? briefText(value, maxLength, 0, { ...startPrinting(settings), isBrief: true, topic })
      : undefined;
    if (text !== undefined) return text;
  } catch {
    // The ordinary printer has a placeholder for whatever went wrong.
  }
  return print(value, { maxLength });
}
