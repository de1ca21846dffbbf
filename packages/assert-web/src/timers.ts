import * as timers from 'node:timers';

// Taken now, before a test can put fake timers in their place.
const { setTimeout, clearTimeout } = timers;
export const nextTick = process.nextTick.bind(process);

/** How long the clean-up waits for a statement that is still running when its test ends. */
export const FINISHING_TIME = 1000;

/** Whether `promise` settles within so many milliseconds. */
export function settlesWithin(promise: PromiseLike<unknown>, time: number): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, time, false);
    const settled = (): void => {
      clearTimeout(timer);
      resolve(true);
    };
    promise.then(settled, settled);
  });
}
