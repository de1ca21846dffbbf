/** A failed comparison, as an explainer receives it. */
export interface Comparison {
  /** A JavaScript operator such as `===`, or an assertion method such as `deepStrictEqual`. */
  operator: string;
  left: unknown;
  right: unknown;
}

/** Returns extra report lines for a comparison that it knows about, and nothing otherwise. */
export type Explainer = (comparison: Comparison) => string | readonly string[] | undefined;

export interface Printer {
  test: (value: unknown) => boolean;
  print: (value: never) => string;
}

export interface Options {
  /** Print every step and every owner, and raise the limits. */
  verbose?: boolean;
  /** The most characters that one printed value may take. */
  maxLength?: number;
  /** How many levels of nested objects are printed. */
  depth?: number;
  /** More keys whose values are masked, a test for such keys, or `false` to mask nothing. */
  redact?: readonly (string | RegExp)[] | ((key: string) => boolean) | boolean;
  /** Colour the report or not, whatever the terminal is. `NO_COLOR` overrules it. */
  colors?: boolean;
  /** Print an instance by its own `inspect.custom`, `toJSON` or `toString`. */
  customInspect?: boolean;
}

interface State {
  options: Options;
  explainers: Explainer[];
  printers: Printer[];
}

const STATE = Symbol.for('assert-hook.state');

// Each read of a global is slow in Jest's sandbox, and printing asks for the state at every key.
const holder = globalThis as { [STATE]?: State };

/** Kept on the global object, because `jest.resetModules()` loads this module anew. */
export function sharedState(): State {
  const known = holder[STATE];
  if (known) return known;
  const value: State = { options: {}, explainers: [], printers: [] };
  Object.defineProperty(holder, STATE, { value, configurable: true });
  return value;
}
