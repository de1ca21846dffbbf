/**
 * Gives stack traces the columns of the user's text, without a source map. Once Node's source maps
 * are on, every file and every stack trace of the process takes longer, frames are spelled
 * differently, and from Node 22 on `assert(x)` in a file with no map loses its message.
 *
 * A stack may be read while a test has mocked any built-in. So what runs then uses only operators,
 * and the functions that are saved here.
 */
import { pathToFileURL } from 'node:url';
import { isInstrumented } from '../../file-selection';
import { sourcePosition, type Shifts } from '../../syntax/insertions';
import type { Output } from '../instrument-source';
import { isolated } from './isolation';

/** A frame may come by twice, if a formatter between two of ours hands on only some stacks. */
const IS_MOVED = Symbol('moved');

type CallSite = NodeJS.CallSite & { toString: () => string; [IS_MOVED]?: true };
type Prepare = (error: Error, frames: CallSite[]) => unknown;
type Method = (...args: unknown[]) => unknown;

interface ShiftedFile {
  /** As JSON, until a frame needs them. */
  shifts: string | Shifts;
}

const NODES_FORMATTER = 'ErrorPrepareStackTrace';

const { parse } = JSON;
const { apply } = Reflect;
const { indexOf, slice } = String.prototype as unknown as Record<'indexOf' | 'slice', Method>;
const Wrapper = Proxy;
const hook = Error as { prepareStackTrace?: Prepare };

/** By path, and by URL for ES modules. */
const files = Object.create(null) as Record<string, ShiftedFile | undefined>;
let installed: Prepare | undefined;
let stacksSeen = 0;

function before(text: string, end: number): string {
  return apply(slice, text, [0, end]) as string;
}

/** A module can be imported again with another `?query` or `#fragment`. */
function upTo(mark: string, name: string): string {
  const at = apply(indexOf, name, [mark]) as number;
  return at === -1 ? name : before(name, at);
}

function movedTo(frame: CallSite, line: number, column: number): CallSite {
  const moved: Record<string | symbol, unknown> = {
    __proto__: null,
    [IS_MOVED]: true,
    getLineNumber: () => line,
    getColumnNumber: () => column,
    toString() {
      const text = frame.toString();
      const end = text[text.length - 1] === ')' ? ')' : '';
      const position = `${frame.getLineNumber() ?? ''}:${frame.getColumnNumber() ?? ''}${end}`;
      return `${before(text, -position.length)}${line}:${column}${end}`;
    },
  };
  return new Wrapper(frame, {
    get(target, key): unknown {
      const value = moved[key] ?? (target as unknown as typeof moved)[key];
      // The engine's methods refuse any other `this`.
      return typeof value === 'function'
        ? (...args: unknown[]): unknown => apply(value, target, args)
        : value;
    },
  });
}

function asWritten(frame: CallSite): CallSite {
  const name = frame.getFileName();
  const file = name && (files[name] ?? files[upTo('?', upTo('#', name))]);
  if (!file || frame[IS_MOVED]) return frame;
  if (typeof file.shifts === 'string') file.shifts = parse(file.shifts) as Shifts;
  const column = (frame.getColumnNumber() ?? 1) - 1;
  const written = sourcePosition(file.shifts, frame.getLineNumber() ?? 0, column);
  return written ? movedTo(frame, written.line, written.column + 1) : frame;
}

const handsOn = new WeakMap<Prepare, boolean>();

/** Whether a formatter that has taken our place calls the one before it, as Babel's does. */
function callsOurs(format: Prepare): boolean {
  if (!handsOn.has(format)) {
    const seen = stacksSeen;
    try {
      format(new Error(), []);
    } catch {
      // A formatter need not expect a stack without frames.
    }
    handsOn.set(format, stacksSeen > seen);
  }
  return handsOn.get(format) === true;
}

function isInstalledIn(format: Prepare): boolean {
  return !!installed && (format === installed || callsOurs(format));
}

/** Not under `--frozen-intrinsics`, and not if Node's formatter has been taken away. */
export function canCorrectStackColumns(): boolean {
  return typeof hook.prepareStackTrace === 'function' && !Object.isFrozen(hook);
}

/**
 * Puts a step before the function that formats stacks, which still does all the rest. That is
 * Node's own, or one that has since taken its place, such as that of source-map-support.
 */
export function correctStackColumns(): void {
  const format = hook.prepareStackTrace;
  if (!format || !canCorrectStackColumns() || isInstalledIn(format)) return;
  installed = (error, frames) => {
    stacksSeen++;
    const written: CallSite[] = [];
    for (let index = 0; index < frames.length; index++)
      written[index] = asWritten(frames[index] as CallSite);
    return apply(format, hook, [error, written]);
  };
  hook.prepareStackTrace = Object.defineProperty(installed, 'name', { value: format.name });
}

/** Whether Node gets to format stacks, and so to apply its source maps. */
export function isFormattedByNode(): boolean {
  const format = hook.prepareStackTrace;
  if (!installed || typeof format !== 'function') return true;
  return installed.name === NODES_FORMATTER && isInstalledIn(format);
}

/** Tells what became of a file that is about to run: nothing, unless its columns are ours to correct. */
export function noteInsertions(filename: string, source: string, shifted?: Output): void {
  // Node may hand a file to `require` that our hook for `import` has instrumented already. It may
  // have blanked out the types meanwhile, which moves nothing.
  if (!shifted && (!files[filename] || isolated(() => isInstrumented(source)))) return;
  if (shifted) correctStackColumns();
  const url = isolated(() => pathToFileURL(filename).href);
  files[filename] = files[url] =
    shifted?.shifts === undefined ? undefined : { shifts: shifted.shifts };
}
