/** Hears of failures that no `catch` block around the assertion gets to see. */

type Listener = (error: unknown) => void;

/**
 * The key of a method on what `assertThat(x)` returns. It takes a function that adds the steps of
 * `x` to an error, which a failing check then calls on its own.
 */
const ORIGIN = Symbol.for('assert-hook.origin');

function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | undefined)?.then === 'function';
}

/**
 * An object with a `then` of its own may do more in it. Vitest starts a poll there, and notes that it
 * was awaited. A chain of chai-as-promised may be followed by more words. So it stays the object that
 * it is, and we listen only when somebody else does.
 */
function listenOnDemand(thenable: PromiseLike<unknown>, listener: Listener): void {
  const then = thenable.then.bind(thenable) as (...args: unknown[]) => unknown;
  const listening = (onFulfilled: unknown, onRejected: unknown, ...others: unknown[]): unknown => {
    const onError = (error: unknown): unknown => {
      listener(error);
      if (typeof onRejected !== 'function') throw error;
      return (onRejected as (error: unknown) => unknown)(error);
    };
    return then(onFulfilled, onError, ...others);
  };
  // A `then` that was inherited must not turn up among the object's keys.
  if (Object.hasOwn(thenable, 'then')) Reflect.set(thenable, 'then', listening);
  else
    Reflect.defineProperty(thenable, 'then', {
      value: listening,
      writable: true,
      configurable: true,
    });
}

/** Returns the promise that the user's code is to go on with. */
export function onRejection(result: unknown, awaited: boolean, listener: Listener): unknown {
  if (!isThenable(result)) return result;
  // A new promise would lack what a library has added to this one, such as `notify`.
  if (Object.hasOwn(result, 'then') || (!awaited && Object.keys(result).length > 0)) {
    listenOnDemand(result, listener);
    return result;
  }
  // Listening beside the `await` adds no microtask, but would hide a rejection nobody handles.
  if (awaited) {
    result.then(undefined, listener);
    return result;
  }
  return result.then(undefined, (error: unknown) => {
    listener(error);
    throw error;
  });
}

/** Returns the subject. */
export function annotateFailures(subject: unknown, annotate: Listener): unknown {
  (subject as Partial<Record<symbol, (listener: Listener) => void>> | undefined)?.[
    ORIGIN as symbol
  ]?.(annotate);
  return subject;
}
