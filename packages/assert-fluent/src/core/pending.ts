// After `rejects()` or `resolves()`, the chain continues on a promise. That promise has a method
// for each check, which waits for the subject and then makes the same call on it.
import { callSiteOf, mustBeAwaited } from 'assert-runtime/awaiting';
import type { AnyFunction } from './kinds';
import type { Chain } from './state';

const START = Symbol('assert-fluent start');

type Settled = Record<string, (...args: unknown[]) => unknown>;
type PendingSubject = Promise<Settled> & { [START]: [chain: Chain, callSite: Error] };

/** The user's line is off the stack by the time a promise settles, so it is noted beforehand. */
export function pendingSubject(subject: Promise<unknown>, chain: Chain, callSite: Error): unknown {
  const { pendingPrototype, isCollecting } = chain.settings;
  Object.setPrototypeOf(subject, pendingPrototype);
  void Object.defineProperty(subject, START, { value: [chain, callSite] });
  return isCollecting ? subject : mustBeAwaited(subject, 'assertThat', callSite);
}

export function createPendingPrototype(methodNames: Iterable<string>): object {
  const prototype = Object.create(Promise.prototype, {
    not: {
      get(this: PendingSubject) {
        return pendingSubject(
          this.then((subject) => subject.not),
          ...this[START],
        );
      },
    },
  }) as Record<string, AnyFunction>;
  for (const name of methodNames) prototype[name] = createReplayingMethod(name);
  return prototype;
}

function createReplayingMethod(name: string): AnyFunction {
  return function method(this: PendingSubject, ...args: unknown[]): unknown {
    const [chain, start] = this[START];
    const callSite = callSiteOf(method);
    const replayed = this.then((subject) =>
      atCallSite(chain, callSite, () => subject[name]?.(...args)),
    );
    return pendingSubject(replayed, chain, start);
  };
}

export function atCallSite<T>(chain: Chain, callSite: Error, action: () => T): T {
  chain.callSite = callSite;
  try {
    return action();
  } finally {
    chain.callSite = undefined;
  }
}
