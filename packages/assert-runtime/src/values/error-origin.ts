/** Reads from an error's stack where it was created. */
import { hostProcess } from '../config/terminal';
import { kindOfValue } from './kind';
import { isOpenStackGetter } from './open-stack';
import { isAccessor } from './placeholders';
import { inheritedValue, isInspectable, isObject, ownValue } from './reflect';

export interface Frame {
  /** The function, unless it has no name. */
  name?: string;
  /** With forward slashes, and relative to the working directory if it is in there. */
  file: string;
  line: number;
}

const FRAME = /^\s+at (?:async )?(?:(.+?) \()?(.+?):(\d+):\d+\)?$/;
const HAS_NO_FILE = /\((<anonymous>|native|index \d+)\)$/;
const MAX_FRAME_LENGTH = 1000;

/**
 * From Node 22 on, `stack` is a getter of the engine's, and each realm has its own. It is a native
 * function without a name, where a bound function of the user's would have one.
 */
function isEngineGetter(getter: unknown): getter is () => unknown {
  return (
    typeof getter === 'function' &&
    isInspectable(getter) &&
    ownValue(getter, 'name') === '' &&
    Function.prototype.toString.call(getter) === 'function () { [native code] }'
  );
}

function stackOf(error: object): unknown {
  // The engine writes a stack when it is first read, and asks the error for these as it does.
  const [name, message, code] = ['name', 'message', 'code'].map((key) =>
    inheritedValue(error, key),
  );
  if ([name, message, code].some((field) => isAccessor(field) || isObject(field))) return undefined;
  const descriptor = Reflect.getOwnPropertyDescriptor(error, 'stack');
  const getter: unknown = descriptor && Reflect.get(descriptor, 'get');
  const stack: unknown =
    isEngineGetter(getter) || isOpenStackGetter(getter)
      ? Reflect.apply(getter, error, [])
      : descriptor?.value;
  if (typeof stack !== 'string' || typeof message !== 'string') return stack;
  // The message may quote the stack of another error.
  const start = stack.indexOf(message);
  return start === -1 ? stack : stack.slice(start + message.length);
}

/** With forward slashes, and without the one that a URL puts before a drive letter. */
export function normalizedPath(path: string): string {
  return path.replaceAll('\\', '/').replace(/^\/(?=\w:)/, '');
}

function shortPath(file: string): string {
  const path = normalizedPath(file.replace(/^file:\/\//, '').replace(/\?.*/, ''));
  const packageStart = path.lastIndexOf('node_modules/');
  if (packageStart !== -1) return path.slice(packageStart);
  const root = `${normalizedPath(hostProcess()?.cwd?.() ?? '')}/`;
  return root !== '/' && path.startsWith(root) ? path.slice(root.length) : path;
}

/** The frames of a stack, up to one that cannot be placed, such as that of an `eval`. */
function placedFrames(lines: readonly string[]): Frame[] {
  const frames: Frame[] = [];
  for (const text of lines) {
    if (!/^\s+at /.test(text) || HAS_NO_FILE.test(text)) continue;
    const [, name, file, line] = FRAME.exec(text.slice(0, MAX_FRAME_LENGTH)) ?? [];
    if (file === undefined || file.includes('<anonymous>')) break;
    const known = name?.replace(/ \[as .*\]$|^(Object|Function|Module)\./g, '');
    const hasName = known !== undefined && !known.includes('<');
    frames.push({ ...(hasName && { name: known }), file: shortPath(file), line: Number(line) });
  }
  return frames;
}

/** The frames of an error, the innermost first. Any other value has none. */
export function framesOfError(value: unknown): Frame[] {
  try {
    const stack = kindOfValue(value) === 'error' ? stackOf(value as object) : undefined;
    return typeof stack === 'string' ? placedFrames(stack.split('\n')) : [];
  } catch {
    return [];
  }
}

/** `file` is relative to the project's root, which may be above or below the working directory. */
export function isInFile(frame: Frame, file: string | undefined): boolean {
  if (file === undefined) return false;
  return `/${frame.file}`.endsWith(`/${file}`) || file.endsWith(`/${frame.file}`);
}
