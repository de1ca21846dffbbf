/** Prints data that an assertion compares or searches, within a given number of lines. */
import { currentSettings } from '../config/settings';
import { sharedState } from '../config/state';
import { kindOfValue } from '../values/kind';
import { isObject, ownValue } from '../values/reflect';
import { showable } from '../values/secrets';
import { itemsFrom } from './arrays';
import { fitValue, type Room } from './fit';
import { breakLines } from './layout';
import { MAX_WIDTH, print, printIfShort, startPrinting } from './print';
import type { Entry, Shape } from './shape';
import { characterBoundary, countOf, CUT } from './fit-text';

export interface DataOptions {
  maxLines: number;
  /** The index of a text or an array that a cut has to keep. */
  focus?: number;
  /** For a list that was counted, since an item too many or too few is mostly at one end. */
  keepsEnds?: boolean;
}

export interface PrintedData {
  text: string;
  /** Whether higher limits would show more. */
  isCut: boolean;
}

/** A longer line takes several on the screen. */
const LINE_LENGTH = 96;
/** Data that fits is printed this deep, unless the user has set a depth. */
const DEEP = 8;
/** What is shown before the focus. */
const CHARACTERS_BEFORE = 40;
const ITEMS_BEFORE = 2;
const ITEMS_AT_AN_END = 3;

function lineCount(text: string): number {
  return text.split('\n').length;
}

function textAround(text: string, focus: number, maxLength: number): string {
  const start = characterBoundary(
    text,
    Math.max(0, Math.min(focus, text.length) - CHARACTERS_BEFORE),
  );
  if (start === 0) return print(text, { maxLength });
  const lead = `${countOf(start, 'character')} ${CUT}`;
  return lead + print(text.slice(start), { maxLength: Math.max(maxLength - lead.length, 0) });
}

/** The shape of an array whose first items are passed over. */
function shapeFrom(array: unknown[], start: number): Shape {
  function* entries(): Iterable<Entry> {
    yield { parts: [`${CUT} ${countOf(start, 'item')}`], covers: start };
    yield* itemsFrom(array, start).entries();
  }
  return { head: [], body: { style: 'array', count: array.length, name: 'Array', entries } };
}

/** The first and the last items of a long list of numbers or short texts, on one line. */
function endsOf(array: unknown[]): string | undefined {
  const passed = array.length - 2 * ITEMS_AT_AN_END;
  if (passed <= 0) return undefined;
  const from = (start: number): unknown[] =>
    Array.from({ length: ITEMS_AT_AN_END }, (_, index) => ownValue(array, start + index));
  const items = [...from(0), ...from(ITEMS_AT_AN_END + passed)];
  if (items.some(isObject)) return undefined;
  const texts = items.map((item) => print(showable(item)));
  texts.splice(ITEMS_AT_AN_END, 0, `${CUT} ${countOf(passed, 'item')}`);
  const text = `[ ${texts.join(', ')} ]`;
  return text.length <= LINE_LENGTH ? text : undefined;
}

function printObjectData(
  value: object,
  { maxLines, focus = 0, keepsEnds }: DataOptions,
  maxLength: number,
): PrintedData {
  const settings = currentSettings();
  const printing = startPrinting(settings);
  const fit = (room: Room): string | undefined => {
    const layout = fitValue(value, room, printing);
    const text = layout && (maxLines === 1 ? layout.flat : breakLines(layout, maxLines));
    return text && text.length <= maxLength && lineCount(text) <= maxLines ? text : undefined;
  };
  const deepest = sharedState().options.depth ?? Math.max(DEEP, settings.depth);
  const whole = fit({ width: maxLength, depth: deepest, mayCut: false });
  if (whole !== undefined) return { text: whole, isCut: printing.reachedDepthLimit };

  const ends = keepsEnds && kindOfValue(value) === 'array' ? endsOf(value as unknown[]) : undefined;
  if (ends !== undefined && ends.length <= maxLength) return { text: ends, isCut: true };
  if (kindOfValue(value) === 'array' && focus > ITEMS_BEFORE) {
    printing.shapes.set(value, shapeFrom(value as unknown[], focus - ITEMS_BEFORE));
  }
  for (let width = maxLength; width > CUT.length; width = Math.floor(width * 0.85)) {
    const text = fit({ width, depth: settings.depth, mayCut: true });
    if (text !== undefined) return { text, isCut: true };
  }
  return { text: CUT, isCut: true };
}

export function printData(value: unknown, options: DataOptions): PrintedData {
  const maxLength = Math.min(
    currentSettings().maxLength,
    options.maxLines * LINE_LENGTH,
    MAX_WIDTH,
  );
  if (isObject(value)) return printObjectData(value, options, maxLength);
  const whole = printIfShort(value, maxLength);
  if (whole !== undefined) return { text: whole, isCut: false };
  const { focus } = options;
  const text =
    typeof value === 'string' && focus !== undefined
      ? textAround(value, focus, Math.min(maxLength, 2 * LINE_LENGTH))
      : print(value, { maxLength });
  return { text, isCut: true };
}
