import type { AnyFunction } from '../core/kinds';

const FRAMES = /(?:\n {4}at .*)+$/;

/** Makes the caller of `above` the top frame, in engines that allow it. */
export function startStackAbove<E extends object>(error: E, above: AnyFunction): E {
  (Error as Partial<ErrorConstructor>).captureStackTrace?.(error, above);
  return error;
}

/** The frames of a V8 stack, each with its leading line break. */
export function framesOf(error: Error): string {
  return FRAMES.exec(error.stack ?? '')?.[0] ?? '';
}

export function replaceFrames(error: Error, frames: string): void {
  if (frames) error.stack = (error.stack ?? '').replace(FRAMES, '') + frames;
}

/** `file:line:column` of the top frame. */
export function locationOf(error: Error): string | undefined {
  const match = /^\n {4}at (?:.*? \((.*)\)|(.*))/.exec(framesOf(error));
  return match?.[1] ?? match?.[2];
}
