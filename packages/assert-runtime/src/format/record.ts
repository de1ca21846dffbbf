import type { NodeKind } from './site';

/**
 * Everything that is known of one failure, as plain data. Users store these, so a change of
 * meaning needs a new version.
 */
export interface EvaluationRecord extends Explanation {
  version: 1;
  /** The user's message, or else the library's, or `Assertion failed` for a bare condition. */
  message: string;
  location: { file?: string; line: number; column: number };
  /** The first sentence of a message that Node made up, where that says more than the last step. */
  summary?: string;
  /** For each `every` or `some` that decided the outcome, the element at which it stopped. */
  elements: ElementRecord[];
  /** Where the operands of a failed equality differ, unless the library or the runner shows it. */
  diff: string[];
  /** Facts from the code around the assertion. Missing where context is turned off. */
  context?: ContextFact[];
  /** The statements that the `after` lines quote. Missing where there are none. */
  actions?: Action[];
  /** The lines of the user's explainers. */
  notes: string[];
  hints: string[];
}

/** How one expression was evaluated. */
export interface Explanation {
  /** As it was typed, without the indentation of its surroundings. */
  source: string;
  /** One node for each operand. */
  tree: RecordNode[];
  steps: string[];
  where: WhereLine[];
}

export interface RecordNode {
  kind: NodeKind;
  /** On one line, without type syntax and comments. */
  source: string;
  /** False if an operator or an optional chain skipped it. */
  evaluated: boolean;
  /**
   * The printed value. Missing if it was not recorded, is secret, or is one that reports never
   * show, such as a module.
   */
  value?: string;
  children: RecordNode[];
}

export interface WhereLine {
  source: string;
  value: string;
  /** The value changed during the assertion, and this is what it was at the failure. */
  changed: boolean;
}

export type ContextFact =
  /** The definition of a variable. */
  | { kind: 'from'; line: number; source: string }
  /** `for`: the case of a loop or helper. `where`: an input, an owner or what a callback reads. */
  | ({ kind: 'for' | 'where' } & WhereLine)
  /** What came back in place of an error. `source` is set for a call whose value is not returned. */
  | { kind: 'returned' | 'resolved'; value: string; source?: string }
  /** Where the error `source` was created, as `value` says: `in parse (lib/url.js:12)`. */
  | { kind: 'created'; source: string; value: string };

/** A statement that ran before the assertion. */
export interface Action {
  line: number;
  source: string;
}

export interface ElementRecord {
  method: 'every' | 'some';
  /** The source of what was looped over. */
  collection: string;
  index: number;
  /** Missing where the callback takes no plain parameter and the collection is no array. */
  value?: string;
  /** The callback's own steps for this element. */
  callback?: Explanation;
}

export const RECORD: unique symbol = Symbol.for('assert-hook.record');

/** The evaluation record of a failed assertion, or `undefined` for any other value. */
export function getRecord(error: unknown): EvaluationRecord | undefined {
  if (typeof error !== 'object' || error === null) return undefined;
  return Object.getOwnPropertyDescriptor(error, RECORD)?.value as EvaluationRecord | undefined;
}
