import type { Outcome } from '../core/check';
import type { AnyFunction } from '../core/kinds';
import type { Invocation } from '../core/run';
import type { Chain, Settings, State } from '../core/state';
import { runtime } from '../lazy';
import { formatFailure, labelled } from './message';
import { framesOf, replaceFrames, startStackAbove } from './stack';

export function createError(settings: Settings, message: string, above: AnyFunction): Error {
  const text = labelled(settings.prefix, message);
  // Node's class takes options where every other takes a message.
  if (
    !settings.error ||
    settings.error === (runtime().nodeBuiltin('node:assert')?.AssertionError as unknown)
  ) {
    return runtime().createAssertionError(text, above);
  }
  return startStackAbove(new settings.error(text), above);
}

export function createFailure(state: State, outcome: Outcome, call: Invocation): Error {
  const { chain } = state.target;
  const error = createError(chain.settings, formatFailure(state, outcome, call), call.method);
  // Runners print a cause with its stack, which is the way to an unexpected error's source.
  if (outcome.cause !== undefined) runtime().defineHidden(error, 'cause', outcome.cause);
  moveToCallSite(error, chain);
  try {
    chain.annotate?.(error);
  } catch {
    // The steps are an extra: without them the failure still stands.
  }
  return error;
}

export function createMisuseError(message: string, above: AnyFunction, chain?: Chain): TypeError {
  const error = startStackAbove(new TypeError(message), above);
  if (chain) moveToCallSite(error, chain);
  return error;
}

function moveToCallSite(error: Error, { callSite }: Chain): void {
  if (callSite) replaceFrames(error, framesOf(callSite));
}
