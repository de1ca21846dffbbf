import { reporting } from '../lazy';
import type { Check, CheckTable } from './check';
import { createPendingPrototype } from './pending';
import { createMethod } from './run';
import { STATE, subjectAt, type Annotate, type Settings, type State, type Stateful } from './state';
import { showWithKind } from './wording';

// The runtime's own constant is not imported, because that would load the runtime.
const ORIGIN = Symbol.for('assert-hook.origin');

export type Vocabulary = Pick<Settings, 'Subject' | 'pendingPrototype'>;

/** Builds subjects with a method for each name. Of checks that share one, the first to fit runs. */
export function createVocabulary(tables: readonly CheckTable[]): Vocabulary {
  class Subject implements Stateful {
    declare readonly [STATE]: State;

    constructor(state: State) {
      this[STATE] = state;
    }

    get not(): Stateful {
      const { target, description, negated, evidence } = this[STATE];
      return subjectAt({ target, description, negated: !negated, evidence });
    }

    [ORIGIN](annotate: Annotate): void {
      this[STATE].target.chain.annotate = annotate;
    }
  }

  const methods = new Map<string, unknown>([['describedAs', describedAs]]);
  for (const [name, overloads] of groupByName(tables)) {
    methods.set(name, createMethod(name, overloads));
  }
  for (const [name, value] of methods) Object.defineProperty(Subject.prototype, name, { value });
  return { Subject, pendingPrototype: createPendingPrototype(methods.keys()) };
}

function describedAs(this: Stateful, description: unknown): Stateful {
  const state = this[STATE];
  if (typeof description === 'string') return subjectAt({ ...state, description });
  const message = `describedAs() needs a string as argument 1, but got ${showWithKind(description)}`;
  throw reporting().createMisuseError(message, describedAs, state.target.chain);
}

function groupByName(tables: readonly CheckTable[]): Map<string, Check[]> {
  const groups = new Map<string, Check[]>();
  for (const [name, check] of tables.flatMap((table) => Object.entries(table))) {
    groups.set(name, [...(groups.get(name) ?? []), check]);
  }
  return groups;
}
