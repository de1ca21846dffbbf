import { currentSettings, type Settings } from '../config/settings';
import { isObject } from '../values/reflect';
import { MASK } from '../values/secrets';
import { customText } from './custom';
import { fitValue, type Printing } from './fit';
import { breakLines, type Layout } from './layout';
import { fitPrimitive } from './primitives';
import { CUT, fitPlain } from './fit-text';

export interface PrintOptions {
  /** The most characters to produce. Defaults to the configured `maxLength`. */
  maxLength?: number;
  /** Break a long value over several indented lines. By default it is one line. */
  multiline?: boolean;
  /** How many levels to print at least, where the configured `depth` is too few. */
  minDepth?: number;
}

/** As in `util.inspect`. A `maxLength` above the default raises it. */
const MIN_ITEM_LIMIT = 100;
/** Widths are halved with shifts, so they have to stay within 32 bits. */
export const MAX_WIDTH = 2 ** 28;

export function startPrinting({ maxLength }: Settings): Printing {
  return {
    maxItems: Math.max(MIN_ITEM_LIMIT, Math.floor(maxLength / 10)),
    ancestors: [],
    references: new Map(),
    shapes: new Map(),
    reachedDepthLimit: false,
    printPart: print,
  };
}

function printPrimitive(value: unknown, width: number, mayCut: boolean): string | undefined {
  const custom = customText(value);
  if (custom === undefined) return fitPrimitive(value, width, mayCut);
  return fitPlain(custom, width, mayCut);
}

function printObject(value: object, maxLength: number, options: PrintOptions): string | undefined {
  const settings = currentSettings();
  const { multiline = false, minDepth = 0 } = options;
  const depth = Math.max(settings.depth, minDepth);
  const printing = startPrinting(settings);
  const fit = (width: number): Layout | undefined =>
    fitValue(value, { width, depth, mayCut: false }, printing) ??
    fitValue(value, { width, depth, mayCut: true }, printing);

  let layout = fit(Math.min(maxLength, MAX_WIDTH));
  while (layout && multiline) {
    const text = breakLines(layout);
    if (text.length <= maxLength) return text;
    // Indentation counts too, so try again with that much less content.
    layout = fit(Math.floor((0.98 * layout.flat.length * maxLength) / text.length));
  }
  return layout?.flat;
}

/** A value as text. Never throws, and runs none of the value's code but its own form. */
export function print(value: unknown, options: PrintOptions = {}): string {
  const maxLength = options.maxLength ?? currentSettings().maxLength;
  const text = isObject(value)
    ? printObject(value, maxLength, options)
    : printPrimitive(value, Math.min(maxLength, MAX_WIDTH), true);
  return text ?? CUT.slice(0, maxLength);
}

function printUncut(
  value: unknown,
  width: number,
  mayCollapse: boolean,
  limit: 'depth' | 'lineDepth' = 'depth',
): string | undefined {
  if (!isObject(value)) return printPrimitive(value, width, false);
  const settings = currentSettings();
  const printing = startPrinting(settings);
  const layout = fitValue(value, { width, depth: settings[limit], mayCut: false }, printing);
  return printing.reachedDepthLimit && !mayCollapse ? undefined : layout?.flat;
}

/** The value on one line if all of it fits in `maxLength` characters. */
export function printIfShort(value: unknown, maxLength: number): string | undefined {
  return printUncut(value, maxLength, true);
}

/** The same, but deep data counts with all its levels, so that `[Array]` does not make it short. */
export function printWholeIfShort(value: unknown, maxLength: number): string | undefined {
  return printUncut(value, maxLength, true, 'lineDepth');
}

/** The value on one line, unless a limit or a mask would keep any of it back. */
export function printIfComplete(value: unknown): string | undefined {
  const text = printUncut(value, currentSettings().maxLength, false);
  return text?.includes(MASK) ? undefined : text;
}
