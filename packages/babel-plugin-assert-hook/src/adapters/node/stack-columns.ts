/**
 * Gives stack traces the columns of the user's text, without a source map. Once Node's source maps
 * are on, every file and every stack trace of the process takes longer, frames are spelled
 * differently, and from Node 22 on `assert(x)` in a file with no map loses its message.
 */
import { pathToFileURL } from 'node:url';
import { sourceOffset, type Insertions } from '../../syntax/insertions';
import { Lines } from '../../syntax/lines';
import type { Mapped } from '../source-maps';

type CallSite = NodeJS.CallSite & { toString: () => string };
type Prepare = (error: Error, frames: CallSite[]) => unknown;

interface ShiftedFile {
  /** The instrumented text, and the lines of the user's. */
  code: string;
  lines: Lines;
  /** As JSON, until a frame needs them. */
  insertions: string | Insertions;
}

// A stack may be read while a test has mocked this.
const { parse } = JSON;
const hook = Error as { prepareStackTrace?: Prepare };

/** By path, and by URL for ES modules. */
const files = new Map<string, ShiftedFile>();
let installed: Prepare | undefined;

function movedTo(frame: CallSite, line: number, column: number): CallSite {
  const moved: Record<string | symbol, unknown> = {
    getLineNumber: () => line,
    getColumnNumber: () => column,
    toString: () => frame.toString().replace(/\d+:\d+(?=\)?$)/, `${line}:${column}`),
  };
  return new Proxy(frame, {
    get(target, key): unknown {
      if (Object.hasOwn(moved, key)) return moved[key];
      const value: unknown = Reflect.get(target, key);
      // The engine's methods refuse any other `this`.
      return typeof value === 'function' ? value.bind(target) : value;
    },
  });
}

function asWritten(frame: CallSite): CallSite {
  const name = frame.getFileName();
  const file = name && files.get(name.startsWith('file:') ? name.replace(/[?#].*/, '') : name);
  if (!file) return frame;
  if (typeof file.insertions === 'string') file.insertions = parse(file.insertions) as Insertions;
  const lineStart = file.lines.starts[(frame.getLineNumber() ?? 0) - 1];
  if (lineStart === undefined) return frame;
  const column = (frame.getColumnNumber() ?? 1) - 1;
  const offset = sourceOffset(file.insertions, lineStart, column);
  const written = offset === lineStart + column ? undefined : file.lines.at(offset);
  return written ? movedTo(frame, written.line, written.column + 1) : frame;
}

/** Puts a step before the function with which Node formats a stack, which still does all the rest. */
export function correctStackColumns(): void {
  const format = hook.prepareStackTrace;
  if (!format) return;
  installed = (error, frames) => format.call(Error, error, frames.map(asWritten));
  hook.prepareStackTrace = Object.defineProperty(installed, 'name', { value: format.name });
}

/** No longer so once a library, such as source-map-support, formats stacks itself. */
export function correctsStackColumns(): boolean {
  return installed !== undefined && hook.prepareStackTrace === installed;
}

/** Tells what became of a file that is about to run: nothing, unless it has a list of insertions. */
export function noteInsertions(filename: string, source: string, shifted?: Mapped): void {
  // Node may hand a file to `require` that our hook for `import` has instrumented already.
  if (files.get(filename)?.code === source) return;
  const file = shifted && { code: shifted.code, lines: new Lines(source), insertions: shifted.map };
  for (const name of [filename, pathToFileURL(filename).href]) {
    if (file) files.set(name, file);
    else files.delete(name);
  }
}
