/** What the plugin knows of the code around an assertion. It is part of a site, and stored with it. */
export interface SiteContext {
  /** Where the assertion's variables come from, and then where their inputs do. */
  definitions?: SiteDefinition[];
  /** The statements before it that may have brought about what it tests, in their order. */
  actions?: SiteAction[];
  flag?: SiteFlag;
  /** The variables of the loops, tables and helper functions around it, the innermost first. */
  cases?: SiteVariable[];
  /** The outer variables that its callbacks read, and those in the arguments of `rejects`. */
  reads?: SiteVariable[];
  /**
   * The variables that came with the ones it reads: the other parameters of a callback, the rest of a
   * pattern, and what a listener counts.
   */
  companions?: SiteVariable[];
  /** Those of its variables that hold a part of `process.env`. */
  fromEnvironment?: string[];
  /** The line on which the test around it starts. */
  testLine?: number;
  /** For an assertion in a request handler, the line on which the test around it ends. */
  testEnd?: number;
  /** The slot of the `t` of `t.assert`, for an assertion in a callback or a helper function. */
  testContext?: number;
  /** For `throws` and its kin, what came back in place of an error. */
  outcome?: SiteOutcome;
  /** For the same, the slot of the error that the function has thrown. */
  thrown?: number;
}

/** A variable that is read at the failure. */
export interface SiteVariable {
  name: string;
  slot: number;
  /**
   * Set if it may have been assigned to between the line that the report shows it for and the
   * failure.
   */
  unsteady?: true;
  /** The parts that are read of it, unless it is also used as a whole. */
  paths?: SitePath[];
  /** The same for one property. The input `this` has this form, and is listed once for each. */
  key?: string;
  /** For an input, how a list in it was searched. */
  search?: SiteSearch;
  /** For a parameter, its default value, if that is a plain literal or is empty. */
  byDefault?: unknown;
  /** Set if the file declares it as an array or object literal. */
  literal?: true;
  /** `part`: it holds a part of `process.env`. `derived`: a function made it from one. */
  environment?: 'part' | 'derived';
  /**
   * The names of the variables and properties that its value came from, so that a renamed secret is
   * still masked.
   */
  madeOf?: string[];
}

/** The `i` of `rows[i]`, a variable that has kept its value. For `rows[i - 1]`, `offset` is -1. */
export interface SiteIndex extends Pick<SiteVariable, 'name' | 'slot'> {
  offset?: number;
}

/** The keys that lead to a part. */
export type SitePath = (string | SiteIndex)[];

/** `shop.carts.find((cart) => cart.id === 7)` has the path `['carts']` and the keys `['id']`. */
export interface SiteSearch {
  path: string[];
  keys: string[];
}

/** Source text. A string that is written under a key comes with that key, so that it can be masked. */
export type KeyedText = (string | [key: string, literal: string])[];

export interface SiteDefinition {
  line: number;
  /** `result = parse(input)`, or the call whose callback got the value, on one line. */
  source: KeyedText;
  /** What it defines, unless that cannot be read at the assertion. */
  variable?: SiteVariable;
  inputs: SiteVariable[];
  /** Set for a call with no argument, such as `createServer()`. */
  takesNothing?: true;
  /** Set for the call around a callback if it has only names, as `update(base, (draft) => { … })` has. */
  onlyNames?: true;
  /** Set for a variable's only assignment, which has run if the variable is not `undefined`. */
  mayNotHaveRun?: boolean;
  /** Set for the definition of another definition's input. */
  indirect?: true;
}

export interface SiteAction {
  line: number;
  /** `queue.push(job)`, on one line. */
  source: KeyedText;
  /** Those of its words that may name a secret. */
  mentions?: string[];
  /** The assertion's variable that it works on. Missing for a call that names none of them. */
  variable?: SiteVariable;
  /** Set if it assigns to that variable. */
  sets?: true;
  /** Set if it tells something even beside a definition, or where its variable holds a text. */
  addsToDefinition?: true;
  inputs?: SiteVariable[];
}

/** A tested variable that starts as `false`, and that only one callback sets, to `true`. */
export interface SiteFlag {
  variable: SiteVariable;
  /** That of the assignment. */
  line: number;
  /** The call that the callback was passed to. */
  source: KeyedText;
}

export interface SiteOutcome {
  slot: number;
  /** Set if the value is that of the function's last statement, which the function does not return. */
  source?: KeyedText;
  /** Set if a promise there is waited for. */
  awaited?: true;
}
