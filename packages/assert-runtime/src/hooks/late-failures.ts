// Two ways to hear of a failure that comes after the assertion's own call has returned.

/**
 * The key of a method on what `assertThat(x)` returns. It takes a function that adds the steps of
 * `x` to an error, which a failing check then calls on its own.
 */
const ORIGIN = Symbol.for('assert-hook.origin');

type Listener = (error: unknown) => void;

/** Returns the subject. */
export function annotateFailures(subject: unknown, annotate: Listener): unknown {
  (subject as Partial<Record<symbol, (listener: Listener) => void>> | undefined)?.[
    ORIGIN as symbol
  ]?.(annotate);
  return subject;
}

function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | undefined)?.then === 'function';
}

/**
 * chai-as-promised gives a chain the `then` of a promise, and more words may follow. So the chain
 * has to stay what it is, and we listen as soon as somebody else does.
 */
function listenToChain(chain: PromiseLike<unknown>, listener: Listener): void {
  const then = chain.then.bind(chain);
  chain.then = (onFulfilled, onRejected) => {
    then(undefined, listener);
    return then(onFulfilled, onRejected);
  };
}

/** Returns the promise that the user's code is to go on with. */
export function onRejection(result: unknown, awaited: boolean, listener: Listener): unknown {
  if (!isThenable(result)) return result;
  if ('__flags' in result && Object.hasOwn(result, 'then')) {
    listenToChain(result, listener);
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
