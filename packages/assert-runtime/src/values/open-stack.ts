/**
 * V8 writes an error's `stack` when it is first read, with the message of that time. Code counts on
 * that: Testing Library's `waitFor` adds the page to the message, and Jest prints only the stack. We
 * have to read the stack earlier, so we then open it again.
 */
import { isEnumerable, ownField } from './reflect';

// `Symbol.for`, because `jest.resetModules()` loads this module again.
const IS_OURS = Symbol.for('assert-hook.open-stack');

function latest(now: unknown, before: string): string {
  return typeof now === 'string' ? now : before;
}

/** Makes the stack take up any change to the name or the message, until it is next read or set. */
export function reopenStack(error: Error): void {
  const { stack, name, message } = error;
  const start = typeof stack === 'string' && message !== '' ? stack.indexOf(message) : -1;
  if (stack === undefined || start === -1 || !Object.hasOwn(error, 'stack')) return;
  const enumerable = isEnumerable(error, 'stack');
  const set = (value: unknown): void => {
    Reflect.defineProperty(error, 'stack', { value, writable: true, configurable: true });
  };
  const get = (): string => {
    const title = stack.slice(0, start);
    const written =
      (title === `${name}: ` ? `${latest(error.name, name)}: ` : title) +
      latest(error.message, message) +
      stack.slice(start + message.length);
    set(written);
    return written;
  };
  const marked = Object.assign(get, { [IS_OURS]: true });
  Reflect.defineProperty(error, 'stack', { get: marked, set, enumerable, configurable: true });
}

export function isOpenStackGetter(getter: unknown): getter is () => string {
  return ownField(getter, IS_OURS) === true;
}
