// For the other packages of this repository. It imports nothing, so listening loads no printing code.

/** Is called with the explained error, in the async context of the assertion, before it is thrown. */
export type FailureListener = (error: Error) => void;

const LISTENERS = Symbol.for('assert-hook.failure-listeners');

/** Kept on the global object, because a test run may load this module more than once. */
const holder = globalThis as { [LISTENERS]?: Set<FailureListener> };

export function onFailure(listener: FailureListener): void {
  const listeners = holder[LISTENERS] ?? new Set();
  Object.defineProperty(holder, LISTENERS, { value: listeners, configurable: true });
  listeners.add(listener);
}

export function announceFailure(error: Error): void {
  for (const listener of holder[LISTENERS] ?? []) listener(error);
}
