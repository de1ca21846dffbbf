import { DOUBTS } from '../checks/doubts';
import { reporting } from '../lazy';
import type { Check, CheckTable } from './check';
import type { AnyFunction } from './kinds';
import { createPendingPrototype } from './pending';
import { createMethod, expectCheck } from './run';
import {
  STATE,
  subjectAt,
  type Annotate,
  type Settings,
  type State,
  type Stateful,
  type Texts,
} from './state';
import { showWithKind } from './wording';

// The runtime has the same constant. Importing it from there would load the runtime.
const ORIGIN = Symbol.for('assert-hook.origin');

export type Vocabulary = Pick<Settings, 'Subject' | 'pendingPrototype'>;

/**
 * Warns about `test('x', () => assertThat(a > b))`, which checks nothing. A runner reads `then` on
 * whatever a test returns, so a getter of that name notices it.
 */
const WARNS_IF_UNCHECKED = Object.defineProperty({}, 'then', {
  get(this: Partial<Stateful>): undefined {
    const state = this[STATE];
    if (!state || state.target.chain.isChecked) return undefined;
    const { chain, value } = state.target;
    // The user's line is no longer on the stack, so the warning shows the value to help them find
    // it.
    const text = typeof value === 'boolean' || typeof value === 'number' ? String(value) : '…';
    expectCheck(
      chain,
      `assertThat(${text}) was returned or awaited with no check. Add one, such as .isTrue().`,
    );
    return undefined;
  },
});

/** Builds subjects with a method for each name. Of checks that share one, the first to fit runs. */
export function createVocabulary(
  tables: readonly CheckTable[],
  added: CheckTable = {},
): Vocabulary {
  class Subject implements Stateful {
    declare readonly [STATE]: State;

    constructor(state: State) {
      this[STATE] = state;
    }

    get not(): Stateful {
      const { target, texts, negated, evidence } = this[STATE];
      return subjectAt({ target, texts, negated: !negated, evidence });
    }

    [ORIGIN](annotate: Annotate): void {
      this[STATE].target.chain.annotate = annotate;
    }
  }
  Object.setPrototypeOf(Subject.prototype, WARNS_IF_UNCHECKED);

  const methods = new Map<string, unknown>([
    ['describedAs', createTextMethod('describedAs', 'description')],
    ['withMessage', createTextMethod('withMessage', 'message')],
  ]);
  for (const [name, overloads] of groupByName(tables)) {
    methods.set(name, createMethod(name, overloads, DOUBTS[name]));
  }
  for (const [name, check] of Object.entries(added)) methods.set(name, createMethod(name, [check]));
  for (const [name, value] of methods) Object.defineProperty(Subject.prototype, name, { value });
  return { Subject, pendingPrototype: createPendingPrototype(methods.keys()) };
}

function createTextMethod(name: string, key: keyof Texts): AnyFunction {
  return function method(this: Stateful, text: unknown): Stateful {
    const state = this[STATE];
    if (typeof text === 'string')
      return subjectAt({ ...state, texts: { ...state.texts, [key]: text } });
    const message = `${name}() needs a string as argument 1, but got ${showWithKind(text)}`;
    throw reporting().createMisuseError(message, method, state.target.chain);
  };
}

function groupByName(tables: readonly CheckTable[]): Map<string, Check[]> {
  const groups = new Map<string, Check[]>();
  for (const [name, check] of tables.flatMap((table) => Object.entries(table))) {
    groups.set(name, [...(groups.get(name) ?? []), check]);
  }
  return groups;
}
