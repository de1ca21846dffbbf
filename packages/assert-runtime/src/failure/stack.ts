import { normalizedPath } from '../values/error-origin';
import { defineHidden, type AnyFunction } from '../values/reflect';

/**
 * A function, written on the assertion's line, that calls its argument. It provides a stack frame
 * for that line after the assertion has returned.
 */
export type Locate = (capture: () => unknown) => unknown;

const FRAME = /^\s+at /;

function framesIn(stack: string): string[] {
  return stack.split('\n').filter((line) => FRAME.test(line));
}

function isLibraryFrame(frame: string): boolean {
  return /node_modules|[( ]node:|\(<anonymous>\)$/.test(frame);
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

/** `at async f (a.js:1:2)` → `a.js`. Node names a module by its path only where a source map applies. */
function fileOf(frame: string | undefined): string | undefined {
  const file = frame && /(?:\(|at (?:async )?)([^(]*?):\d+:\d+\)*$/.exec(frame)?.[1];
  const path = file?.startsWith('file://')
    ? decodeURIComponent(file.slice('file://'.length))
    : file;
  return path && normalizedPath(path);
}

export function framesOf({ stack, message }: Error): string[] {
  if (typeof stack !== 'string') return [];
  const start = stack.indexOf(message);
  return framesIn(start === -1 ? stack : stack.slice(start + message.length));
}

/** Whether a frame is that of the function that caught the error: in its file, with its callers. */
function isCatcher(frames: string[], index: number, catcher: string[]): boolean {
  const callers = frames.slice(index + 1, index + catcher.length);
  return (
    fileOf(frames[index]) === fileOf(catcher[0]) &&
    // A stack holds only so many frames, so the callers may be cut off.
    (callers.length > 0 || catcher.length === 1 || index > 0) &&
    callers.every((frame, depth) => frame === catcher[depth + 1])
  );
}

/** Whether an error arose in the very function that caught it, and not in one that this called. */
export function wasMadeByCatcher(error: Error, catcher: string[]): boolean {
  const frames = framesOf(error);
  return frames.length > 0 && frames.length === catcher.length && isCatcher(frames, 0, catcher);
}

/** Whether an error arose in a callback of `every` or `some` that the catching function called. */
export function wasMadeInLoop(error: Error, catcher: string[]): boolean {
  const frames = framesOf(error);
  const isLoop = /^\s+at Array\.(every|some) /.test(frames[1] ?? '');
  return isLoop && fileOf(frames[0]) === fileOf(catcher[0]) && isCatcher(frames, 2, catcher);
}

/** An error's frames above the assertion's own. `catcher` is the stack of its `catch` block. */
function framesAboveCatcher(error: Error, catcher: string[]): string[] {
  const frames = framesOf(error);
  const index = frames.findIndex((_, at) => isCatcher(frames, at, catcher));
  // After an `await`, the callers are no longer the same.
  const end =
    index === -1 ? frames.findIndex((frame) => fileOf(frame) === fileOf(catcher[0])) : index;
  return end === -1 ? frames : frames.slice(0, end);
}

/** Whether nothing but Node and installed packages ran between the catching function and an error. */
export function wasMadeInLibrary(error: Error, catcher: string[]): boolean {
  return framesAboveCatcher(error, catcher).every(isLibraryFrame);
}

/** Whether an error was made in a later turn, or so deep in a library that its stack ends there. */
export function lacksUsersFrame(error: Error): boolean {
  return framesOf(error).every(isLibraryFrame);
}

/** Drops the frames above the user's. Those below are kept, as `ifError` adds to them. */
function startingAtUser(original: string[], user: string[]): string[] {
  const index = original.indexOf(user[0] as string);
  if (index !== -1) return original.slice(index);
  // The library has noted the assertion's place itself.
  const own = original.findIndex((frame) => !isLibraryFrame(frame));
  const frame = original[own];
  if (frame && fileOf(frame) === fileOf(user[0]) && !frame.includes(' at async '))
    return original.slice(own);
  // Jest marks only some of the awaiting callers as such, but they all come last.
  const awaiting = original.findIndex((frame) => frame.includes(' at async '));
  return [...new Set([...user, ...(awaiting === -1 ? [] : original.slice(awaiting))])];
}

/** An error's stack with another message. With `userFrames`, it starts at the user's line. */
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
  const tail = hasMessage ? stack.slice(titleEnd + 2 + error.message.length) : stack;
  const frames = framesIn(tail);
  // Firefox and Safari keep the message out of the stack.
  if (!hasMessage && frames.length === 0) return stack;
  const title = hasMessage ? stack.slice(0, titleEnd) : name;
  // A library may have put lines of its own among the frames, as long stack traces have.
  const asItWas = hasMessage && frames[0] ? [tail.slice(tail.indexOf(frames[0]))] : frames;
  const below = userFrames.length > 0 ? startingAtUser(frames, userFrames) : asItWas;
  return [`${title}: ${message}`, ...below].join('\n');
}

/** should.js makes its message in a getter, which cannot be assigned to. */
export function setMessage(error: Error, message: string): void {
  if (!Reflect.set(error, 'message', message)) defineHidden(error, 'message', message);
}

/** Adds a paragraph to an error's message, in its stack too. */
export function appendToMessage(error: Error, paragraph: string): void {
  const message = `${error.message}\n\n${paragraph}\n`;
  error.stack = rewriteStack(error, message, []);
  error.message = message;
}
