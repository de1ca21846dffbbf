import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { Tracing } from '../instrument-source';
import type { Instrumented } from '../instrumenter';
import { hasMap, withInlineMap } from '../source-maps';
import { compile } from './compile';
import { canCorrectStackColumns, isFormattedByNode, noteInsertions } from './stack-columns';
import { mapStackTraces } from './stack-maps';
import { hasUseForSourceMap } from './startup';

/** A file on its way into Node. It is instrumented when some loader first asks for its text. */
export class Loading {
  instrumented: Instrumented | undefined;
  /** The text as it is written, once the file has been read. */
  original: string | undefined;

  protected text: string | undefined;

  /** `runsAsRead` tells, when the file is read, whether no compiler is going to get the text. */
  constructor(
    readonly filename: string,
    private readonly runsAsRead: () => boolean = () => false,
  ) {}

  /** What stands in for the file's content, in the form in which that was read. */
  substitute<Content extends string | Buffer>(content: Content): Content {
    if (this.original === undefined) {
      this.original = content.toString();
      this.text = this.instrument(this.original);
    }
    const { text } = this;
    if (text === undefined) return content;
    return (typeof content === 'string' ? text : Buffer.from(text)) as Content;
  }

  /** Tells which text the engine is going to run. */
  confirm(finalText: string): void {
    const { filename, instrumented, original = '', text } = this;
    instrumented?.confirm(finalText);
    // A compiler has passed the file on as it was, so no library will look for a map of it.
    if (hasMap(instrumented) && finalText === text && !isFormattedByNode())
      noteInsertions(filename, original, instrumented);
  }

  private chooseTracing(): Tracing {
    const needsNoMap = canCorrectStackColumns() && !hasUseForSourceMap() && this.runsAsRead();
    return needsNoMap ? 'shifts' : 'both';
  }

  private instrument(source: string): string | undefined {
    const { filename } = this;
    const result = compile(source, filename, () => this.chooseTracing());
    this.instrumented = result;
    noteInsertions(filename, source, result?.map === undefined ? result : undefined);
    if (!result) return undefined;
    if (!hasMap(result)) return result.code;
    // A library that formats stacks reads the maps itself. Its compiler, such as @swc-node/register,
    // stops handing them over once Node's are on.
    if (isFormattedByNode()) mapStackTraces();
    return withInlineMap(result);
  }
}

export function pathOf(file: unknown): unknown {
  return file instanceof URL && file.protocol === 'file:' ? fileURLToPath(file) : file;
}

/**
 * Makes `fs.readFileSync` give a file's instrumented text, until the returned function is called.
 * Compilers read the file themselves, so the read is the one place where we come before them all.
 */
export function interceptSyncReads(loading: Loading): () => void {
  const { readFileSync } = fs;
  let isActive = true;
  const intercept = ((...args: Parameters<typeof readFileSync>) => {
    const content = readFileSync(...args);
    return isActive && pathOf(args[0]) === loading.filename ? loading.substitute(content) : content;
  }) as typeof readFileSync;
  fs.readFileSync = intercept;
  return () => {
    isActive = false;
    if (fs.readFileSync === intercept) fs.readFileSync = readFileSync;
  };
}

/** Makes `fs.promises.readFile` give the instrumented text wherever `find` has a file for it. */
export function interceptAsyncReads(find: (file: unknown) => Loading | undefined): void {
  const { promises } = fs;
  const original = promises.readFile;
  promises.readFile = function readFile(...args: Parameters<typeof original>) {
    const loading = find(args[0]);
    const pending = original(...args);
    return loading ? pending.then((content) => loading.substitute(content)) : pending;
  } as typeof original;
}
