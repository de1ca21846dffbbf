import type { AnyFunction } from '../values/reflect';

/** Calls its argument from the assertion's own line, which a later stack trace no longer holds. */
export type Locate = (capture: () => unknown) => unknown;

const FRAME = /^\s+at /;

function framesIn(stack: string): string[] {
  return stack.split('\n').filter((line) => FRAME.test(line));
}

/** The current stack from the caller of `entry` on, where the engine can tell. */
export function framesAbove(entry: AnyFunction): string[] {
  const holder = { stack: '' };
  (Error as Partial<ErrorConstructor>).captureStackTrace?.(holder, entry);
  return typeof holder.stack === 'string' ? framesIn(holder.stack) : [];
}

/** The frame of an assertion that has left the stack. */
export function framesAt(locate: Locate): string[] {
  const capture = (): string[] => framesAbove(capture);
  return (locate(capture) as string[]).slice(0, 1);
}

/** Drops the frames above the user's. Those below are kept, as `ifError` adds to them. */
function startingAtUser(original: string[], user: string[]): string[] {
  if (user[0] === undefined) return original;
  const index = original.indexOf(user[0]);
  if (index !== -1) return original.slice(index);
  const awaiting = original.filter((frame) => frame.includes(' at async '));
  return [...new Set([...user, ...awaiting])];
}

/** An error's stack with another message, starting at the user's line. */
export function rewriteStack(
  error: Error,
  message: string,
  userFrames: string[],
): string | undefined {
  const { stack, name } = error;
  if (typeof stack !== 'string') return stack;
  // Node puts the error's code between the name and the message.
  const titleEnd = stack.indexOf(`: ${error.message}`);
  const hasMessage = titleEnd !== -1 && !stack.slice(0, titleEnd).includes('\n');
  const frames = framesIn(hasMessage ? stack.slice(titleEnd + 2 + error.message.length) : stack);
  // Firefox and Safari keep the message out of the stack.
  if (!hasMessage && frames.length === 0) return stack;
  const title = hasMessage ? stack.slice(0, titleEnd) : name;
  return [`${title}: ${message}`, ...startingAtUser(frames, userFrames)].join('\n');
}
