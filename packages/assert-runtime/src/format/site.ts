import type { SiteContext } from './site-context';

/**
 * What the plugin tells the runtime about one assertion. Instrumented code holds it as a string:
 * packed in format 2 (see packed-site.ts), and as plain JSON in format 1. Users keep that code in
 * caches and builds, so a field may be added here, but none may change its meaning.
 */
export interface Site {
  role: Role;
  /** The assertion's own name: `ok`, `strictEqual`, `toBe`. */
  method: string;
  /**
   * Set for a method of `node:assert` or Chai that we know, whose error says no more than its
   * `actual` and `expected`. Format 1 stores this field as `standard`.
   */
  isKnownMethod?: true;
  /** Set for `expect(x).not`. */
  negated?: true;
  /** Set where a promise is the subject, as in `expect(x).resolves`. */
  async?: true;
  /**
   * Set for a chain of Chai's, whose `method` is its first check: the words behind the subject,
   * without those that mean nothing. `.to.not.deep.equal(y)` is `['not', 'deep', 'equal']`.
   */
  chain?: string[];
  /** The whole call, as it was typed. */
  source: string;
  /** Relative to the project root, with forward slashes. */
  file?: string;
  /** Counted from 1, like `column`. */
  line: number;
  column: number;
  /** For a call over several lines, the width of its first line's indentation. */
  indent?: number;
  /** Type syntax and comments, which the steps leave out. */
  hidden?: Span[];
  /** Literal text with line breaks or tabs, in which white space matters. */
  verbatim?: Span[];
  /** The bodies of long callbacks, which a report does not echo. */
  folded?: Span[];
  /** The position of the message among the arguments, whether one was passed or not. */
  messageIndex?: number;
  operands: SiteNode[];
  /** Missing where context is turned off. */
  context?: SiteContext;
}

export type Role =
  /** The first argument is tested: `assert(x)`. */
  | 'condition'
  /** The arguments are compared: `assert.strictEqual(x, y)`. */
  | 'operands'
  /** One of the two above; only the values can tell. */
  | 'unknown'
  /** The library's message says it all, and only the source is added: `assert.throws(f)`. */
  | 'block'
  /** `expect(x).toBe(y)`: the subject, then the matcher's arguments. */
  | 'matcher'
  /** `assertThat(x)`, with the checks that follow it as plain text. */
  | 'subject';

/** Offsets into `Site.source`; the end is exclusive. */
export type Span = [start: number, end: number];

export type NodeKind =
  /** Stays as written: a primitive, function, class, JSX, or an array or object around children. */
  | 'literal'
  /** A variable or `this`. */
  | 'name'
  /** Children: the owner, then a computed key. */
  | 'property'
  /** Children: the receiver if `name` is set, then the arguments. */
  | 'call'
  /** Children: the operands. */
  | 'comparison'
  | 'logical'
  | 'conditional'
  | 'not'
  | 'await'
  /** Any other expression. One that the plugin does not know has no children. */
  | 'operation';

export interface SiteNode {
  kind: NodeKind;
  span: Span;
  /** The span with the parentheses and casts around it, if there are any. */
  outer?: Span;
  /** The position of its value among the recorded ones. */
  slot?: number;
  /** Inside an optional chain, the slot of the value whose being nullish cut the chain short. */
  guard?: number;
  operator?: string;
  /** The property or method; empty if it is computed. */
  name?: string;
  /** For a call of a bare function, the name that its module or its declaration gives it. */
  callee?: string;
  /** Set where a function of the same file, called in this assertion, may change the value. */
  changed?: true;
  /** For `a.b.c = x`, `a.b++` or `delete a.b`, the variable `a`. */
  writesTo?: string;
  /** For a value in an object literal, its key. */
  key?: string;
  /** Set for the `x` of `{ x }`. */
  shorthand?: true;
  /** `namespace`: a module or a built-in. `import`: from another module, and maybe one itself. */
  origin?: 'namespace' | 'import';
  children?: SiteNode[];
  callback?: SiteCallback;
}

/** The last run of the callback of `every` or `some`, which is the one that decided. */
export interface SiteCallback {
  /** The slot of the number of runs, or of the `Watched` function that stood in for the callback. */
  runs: number;
  /** The slot of the first parameter. */
  element?: number;
  /** What the callback returns. */
  result?: SiteNode;
}

/** Stands in for a callback, and remembers how far the loop got. */
export interface Watched {
  (this: unknown, element: unknown, index: number, array: unknown): unknown;
  lastRun: { index: number; element: unknown };
}
