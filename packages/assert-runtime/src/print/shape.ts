/** Plain text, a value to print in this place, or a string to put in quotes. Any may be huge. */
export type Part = string | { value: unknown } | { quoted: string };

export interface Entry {
  parts: Part[];
  /** How many of the body's `count` it stands for, if not one. */
  covers?: number;
  /** Whether it only marks that something was left out. */
  isCut?: boolean;
  /** For a property, or an entry of a Map that has a string for one, its key. */
  key?: string | symbol;
}

export interface Body {
  /** An `array` or a `collection` stops at the item limit. `markup` has no commas and no depth. */
  style: 'array' | 'collection' | 'object' | 'markup';
  count: number;
  /** Lazy, so that only what is printed is read. */
  entries: () => Iterable<Entry>;
  /** The name that is printed in brackets, as in `[Object]`, when the depth limit is reached. */
  name: string;
}

/** One level of an object, as its kind describes it. It knows nothing of limits or layout. */
export interface Shape {
  head: Part[];
  body?: Body;
  tail?: string;
}

export function textShape(...head: Part[]): Shape {
  return { head };
}
