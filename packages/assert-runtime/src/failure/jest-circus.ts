/** Reaches Jest's test runner from inside its sandbox. */
import { defineHidden, storedValue } from '../values/reflect';

export interface JestTest {
  /** Each is what was thrown, or a pair of that and an error with the stack of the test's call. */
  errors: unknown[];
  concurrent?: boolean;
}

interface State {
  currentlyRunningTest?: JestTest | null;
}

type Handler = (event: { name: string; test?: JestTest }, state: unknown) => unknown;
type Listener = (test: JestTest) => void;

// `Symbol.for`, because `jest.resetModules()` loads this module again.
const LISTENERS = Symbol.for('assert-hook.jest-listeners');
const HANDLERS = Symbol.for('EVENT_HANDLERS');

const sandbox = globalThis as Record<symbol, unknown>;

let stateKey: symbol | undefined;

function jestState(): State | undefined {
  stateKey ??= Object.getOwnPropertySymbols(sandbox).find(
    ({ description }) => description === 'JEST_STATE_SYMBOL',
  );
  return stateKey && (sandbox[stateKey] as State | undefined);
}

export function isUnderJest(): boolean {
  return jestState() !== undefined;
}

export function runningTest(): JestTest | undefined {
  return jestState()?.currentlyRunningTest ?? undefined;
}

/**
 * Jest 30 keeps its event handlers in the sandbox. Jest may be looping over the list, so the first
 * handler is wrapped and none is added.
 */
function listenToEvents(handlers: Handler[], listener: Listener): void {
  const [first] = handlers;
  handlers[0] = (event, state) => {
    if (event.name === 'test_done' && event.test) listener(event.test);
    return first?.(event, state);
  };
}

/** Jest 29 hides its handlers, but resets `currentlyRunningTest` just before it formats errors. */
function watchState(state: State, listener: Listener): void {
  let running = state.currentlyRunningTest;
  Object.defineProperty(state, 'currentlyRunningTest', {
    get: () => running,
    set(next: JestTest | null) {
      if (running && !next) listener(running);
      running = next;
    },
  });
}

function listenersOf(state: State): Map<string, Listener> {
  const known = storedValue(state, LISTENERS)?.value as Map<string, Listener> | undefined;
  if (known) return known;
  const listeners = new Map<string, Listener>();
  defineHidden(state, LISTENERS, listeners);
  const callAll: Listener = (test) => {
    for (const listener of listeners.values()) listener(test);
  };
  const handlers = sandbox[HANDLERS] as Handler[] | undefined;
  if (handlers) listenToEvents(handlers, callAll);
  else watchState(state, callAll);
  return listeners;
}

/**
 * Calls a listener for each test that is over, before its errors are printed. It takes the place of
 * an earlier one with the same purpose.
 */
export function onTestDone(purpose: string, listener: Listener): void {
  const state = jestState();
  if (state) listenersOf(state).set(purpose, listener);
}
