// After `rejects()` the chain goes on, on a promise that replays each call once it can.
import type { AnyFunction } from './kinds';
import { startStackAbove } from './stack';
import type { Chain } from './state';

const CHAIN = Symbol('assert-fluent chain');

type Settled = Record<string, (...args: unknown[]) => unknown>;
type Pending = Promise<Settled> & { [CHAIN]: Chain };

export function pendingSubject(subject: Promise<unknown>, chain: Chain): unknown {
  Object.setPrototypeOf(subject, chain.settings.pendingPrototype);
  return Object.defineProperty(subject, CHAIN, { value: chain });
}

export function createPendingPrototype(methodNames: Iterable<string>): object {
  const prototype = Object.create(Promise.prototype, {
    not: {
      get(this: Pending) {
        return pendingSubject(
          this.then((subject) => subject.not),
          this[CHAIN],
        );
      },
    },
  }) as Record<string, AnyFunction>;
  for (const name of methodNames) prototype[name] = createReplayingMethod(name);
  return prototype;
}

function createReplayingMethod(name: string): AnyFunction {
  return function method(this: Pending, ...args: unknown[]): unknown {
    const chain = this[CHAIN];
    const callSite = captureCallSite(method);
    const replayed = this.then((subject) =>
      atCallSite(chain, callSite, () => subject[name]?.(...args)),
    );
    return pendingSubject(replayed, chain);
  };
}

/** The user's line is off the stack by the time a promise settles, so it is noted beforehand. */
export function captureCallSite(above: AnyFunction): Error {
  return startStackAbove(new Error(), above);
}

export function atCallSite<T>(chain: Chain, callSite: Error, action: () => T): T {
  chain.callSite = callSite;
  try {
    return action();
  } finally {
    chain.callSite = undefined;
  }
}
