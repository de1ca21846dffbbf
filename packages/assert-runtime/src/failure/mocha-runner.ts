/** Reaches Mocha's runner from inside a test. */
import { hostProcess } from '../config/terminal';
import { nodeBuiltin } from '../values/node-builtin';

type Listener = (error: unknown) => void;

interface Emit {
  (this: unknown, event: string, ...args: unknown[]): boolean;
  [LISTENERS]?: Map<string, Listener>;
}

interface RunnerClass {
  prototype: { emit?: Emit };
}

const IS_MOCHAS = /[\\/](mocha[\\/](bin|lib)[\\/]|_?mocha$)/;
/** A hook that runs behind a test is followed only by the start of the next. */
const ENDS_A_TEST = new Set(['fail', 'retry', 'test end', 'test', 'suite']);

// `Symbol.for`, because the entries of this package each have a copy of this module.
const LISTENERS = Symbol.for('assert-hook.mocha-listeners');

let runner: RunnerClass | undefined;

/** That of the Mocha which was started, or of which this process is a worker. */
function runnerClass(): RunnerClass | undefined {
  const program = hostProcess()?.argv?.[1];
  if (program === undefined || !IS_MOCHAS.test(program)) return undefined;
  const load = nodeBuiltin('node:module')?.createRequire(program);
  const mocha = load?.('mocha') as { Runner?: RunnerClass } | undefined;
  return mocha?.Runner;
}

/**
 * Calls a listener with the error of the running test, if it fails, before that is printed. The first
 * listener for a purpose stays. Mocha does not tell which runner is at work, so the events of all are
 * listened to, until the test is over.
 */
export function onMochaFailure(purpose: string, listener: Listener): void {
  const prototype = (runner ??= runnerClass())?.prototype;
  const emit = prototype?.emit;
  if (!prototype || !emit) return;
  const listeners = emit[LISTENERS] ?? new Map<string, Listener>();
  if (!listeners.has(purpose)) listeners.set(purpose, listener);
  if (Object.hasOwn(prototype, 'emit')) return;
  prototype.emit = function (event, ...args) {
    if (event === 'fail') for (const each of listeners.values()) each(args[1]);
    if (ENDS_A_TEST.has(event)) delete prototype.emit;
    return emit.call(this, event, ...args);
  };
  prototype.emit[LISTENERS] = listeners;
}
