/**
 * Lays out a value within a width. `shape-of.ts` says what one level of an object consists of, and
 * this file decides how much of it there is room for. A function here returns `undefined` if its
 * part does not fit.
 */
import type { PrintPart } from '../values/own-form';
import { isObject } from '../values/reflect';
import { customText } from './custom';
import { shapeOf } from './shape-of';
import { blockLayout, concat, type Layout } from './layout';
import { withUnlisted } from './objects';
import { fitPrimitive } from './primitives';
import type { Body, Part, Shape } from './shape';
import { CUT, fitPlain, fitQuoted } from './fit-text';
import { isOnTopic, type Topic } from './topic';

export interface Room {
  width: number;
  /** Whether text that is too wide may be cut. If not, it does not fit. */
  mayCut: boolean;
  /** How many more levels of objects may be opened. */
  depth: number;
}

/** The state of printing one value. */
export interface Printing {
  maxItems: number;
  ancestors: object[];
  /** The number of each object that a cycle leads back to. */
  references: Map<object, number>;
  /** A shared subtree is described once, because listing a million keys is slow. */
  shapes: Map<object, Shape>;
  reachedDepthLimit: boolean;
  printPart: PrintPart;
  /** Leaves out `[Object: null prototype]`, which would take too much of a short line, unless that is the topic. */
  isBrief?: boolean;
  /** What a brief line is to keep. */
  topic?: Topic;
}

/** Keeps the recursion far from the end of the stack, whatever the settings. */
const MAX_NESTING = 200;
/** The width set aside for each entry or part that is still to come. */
const RESERVE = 20;
/** An entry is given this much even if that leaves its siblings none. */
const FAIR_WIDTH = 200;

function narrowed({ mayCut, depth }: Room, width: number): Room {
  return { width, mayCut, depth };
}

function plain(text: string, { width, mayCut }: Room): Layout | undefined {
  return layoutOf(fitPlain(text, width, mayCut));
}

function layoutOf(flat: string | undefined): Layout | undefined {
  return flat === undefined ? undefined : { flat };
}

function fitPart(part: Part, room: Room, printing: Printing): Layout | undefined {
  if (typeof part === 'string') return plain(part, room);
  if ('value' in part) return fitValue(part.value, room, printing);
  return layoutOf(fitQuoted(part.quoted, room.width, room.mayCut));
}

function reserveFor(parts: Part[]): number {
  const widthOf = (part: Part): number => (typeof part === 'string' ? part.length : RESERVE);
  return parts.reduce((sum, part) => sum + Math.min(widthOf(part), RESERVE), 0);
}

export function fitParts(parts: Part[], room: Room, printing: Printing): Layout | undefined {
  let layout: Layout = { flat: '' };
  for (const [index, part] of parts.entries()) {
    const left = room.width - layout.flat.length;
    const reserve = room.mayCut ? Math.min(reserveFor(parts.slice(index + 1)), left >> 1) : 0;
    const next = fitPart(part, narrowed(room, left - reserve), printing);
    if (!next) return undefined;
    layout = concat(layout, next);
  }
  return layout;
}

function cutMarker({ style }: Body, rest: number, width: number): string {
  const [one, many] = style === 'object' ? ['property', 'properties'] : ['item', 'items'];
  const marker = `${CUT} ${rest} more ${rest === 1 ? one : many}`;
  return style === 'markup' || marker.length * 2 > width ? CUT : marker;
}

/**
 * The room for one entry. A huge entry must leave some for those after it. When little room is
 * left, an entry is not cut, so that the list does not end in a row of useless fragments.
 */
function roomForEntry(room: Room, left: number, later: number): Room {
  if (!room.mayCut) return narrowed(room, left);
  const share = Math.max(FAIR_WIDTH, left - Math.min(later * RESERVE * 2, left >> 1));
  const isWorthCutting = left >= Math.min(RESERVE * 3, room.width >> 1);
  return { width: Math.min(left, share), mayCut: isWorthCutting, depth: room.depth };
}

function fitEntries(body: Body, room: Room, printing: Printing): Layout[] | undefined {
  const gap = body.style === 'markup' ? 0 : ', '.length;
  const maxItems =
    body.style === 'array' || body.style === 'collection' ? printing.maxItems : Infinity;
  const markerWidth = room.mayCut ? cutMarker(body, body.count, room.width).length + gap : 0;
  const layouts: Layout[] = [];
  let left = room.width;
  let rest = body.count;
  for (const { parts, covers = 1, isCut } of body.entries()) {
    if (layouts.length === maxItems || (isCut && !room.mayCut)) break;
    const later = rest - covers;
    const entryRoom = roomForEntry(room, later > 0 ? left - markerWidth : left, later);
    const layout = fitParts(parts, entryRoom, printing);
    if (!layout) break;
    layouts.push(layout);
    left -= layout.flat.length + gap;
    rest = later;
  }
  if (rest <= 0) return layouts;
  const marker = cutMarker(body, rest, Math.min(room.width, left * 2));
  return room.mayCut && marker.length <= left ? [...layouts, { flat: marker }] : undefined;
}

function fitBody(body: Body, room: Room, printing: Printing): Layout | undefined {
  if (body.style === 'markup') {
    return layoutOf(
      fitEntries(body, room, printing)
        ?.map((entry) => entry.flat)
        .join(''),
    );
  }
  const [open, close] = body.style === 'array' ? ['[', ']'] : ['{', '}'];
  if (body.count === 0) return plain(open + close, room);
  const inside = { mayCut: room.mayCut, width: room.width - '[  ]'.length, depth: room.depth - 1 };
  const entries = fitEntries(body, inside, printing);
  return entries && blockLayout({ open, entries, close, packs: body.style !== 'object' });
}

function fitShape(
  { head, body, tail = '' }: Shape,
  room: Room,
  printing: Printing,
): Layout | undefined {
  if (!body) return fitParts(head, room, printing);
  const isTooDeep = room.depth < 0 && body.style !== 'markup';
  if (body.count > 0 && (isTooDeep || printing.ancestors.length > MAX_NESTING)) {
    printing.reachedDepthLimit = true;
    return plain(`[${body.name}]`, room);
  }
  const reserve = room.mayCut ? Math.min(FAIR_WIDTH, room.width >> 2) : 0;
  const start = fitParts(head, narrowed(room, room.width - reserve), printing);
  if (!start) return undefined;
  const width = room.width - start.flat.length;
  const end = plain(tail, narrowed(room, room.mayCut ? width >> 1 : width));
  const middle = end && fitBody(body, narrowed(room, width - end.flat.length), printing);
  return middle && concat(concat(start, middle), end);
}

export function shapeIn(printing: Printing, value: object): Shape {
  const shape = printing.shapes.get(value) ?? shapeOf(value, printing.printPart);
  printing.shapes.set(value, shape);
  if (!printing.isBrief) return shape;
  const { topic } = printing;
  const dropsTitle =
    shape.head[0] === '[Object: null prototype]' && !(topic && isOnTopic('prototype', topic));
  const brief = dropsTitle ? { ...shape, head: [] } : shape;
  return topic ? withUnlisted(brief, value, topic.names) : brief;
}

function fitContents(value: object, room: Room, printing: Printing): Layout | undefined {
  printing.ancestors.push(value);
  try {
    return fitShape(shapeIn(printing, value), room, printing);
  } catch {
    return plain('<unprintable>', room);
  } finally {
    printing.ancestors.pop();
  }
}

function fitObject(value: object, room: Room, printing: Printing): Layout | undefined {
  const { ancestors, references } = printing;
  const number = references.get(value);
  if (ancestors.includes(value)) {
    if (number === undefined) references.set(value, references.size + 1);
    return plain(`[Circular *${number ?? references.size}]`, room);
  }
  if (number === undefined) {
    const layout = fitContents(value, room, printing);
    // If a cycle turned up inside, start again with room for the label.
    return layout && references.has(value) ? fitObject(value, room, printing) : layout;
  }
  const label = `<ref *${number}> `;
  const layout = fitContents(value, narrowed(room, room.width - label.length), printing);
  return layout && concat({ flat: label }, layout);
}

/** Lays out as much of a value as fits, and reads no more of it than that. */
export function fitValue(value: unknown, room: Room, printing: Printing): Layout | undefined {
  if (room.width <= 0) return undefined;
  const custom = customText(value);
  if (custom !== undefined) return plain(custom, room);
  if (isObject(value)) return fitObject(value, room, printing);
  return layoutOf(fitPrimitive(value, room.width, room.mayCut));
}
