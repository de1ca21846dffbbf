import { hostProcess } from '../config/terminal';

const CONSOLE_METHODS = ['log', 'info', 'warn', 'error', 'debug', 'trace'];

function doNothing(): void {
  // What it is given is meant to be lost.
}

/** Returns a function that puts the method back just as it was, even if it is inherited. */
function mute(holder: object, key: string): () => void {
  const own = Reflect.getOwnPropertyDescriptor(holder, key);
  Reflect.defineProperty(holder, key, {
    value: doNothing,
    ...(!own && { configurable: true, writable: true }),
  });
  return () => {
    if (own) Reflect.defineProperty(holder, key, own);
    else Reflect.deleteProperty(holder, key);
  };
}

/**
 * Runs code of the user's that the test itself did not call. A log or a warning from it would look
 * like a part of the failure, and a spy on the console would count it against the next test.
 */
export function silently<Result>(work: () => Result): Result {
  const host = hostProcess();
  const restorers = CONSOLE_METHODS.map((key) => mute(console, key));
  if (host) restorers.push(mute(host, 'emitWarning'));
  try {
    return work();
  } finally {
    for (const restore of restorers) restore();
  }
}
