import { fileURLToPath } from 'node:url';
import { hasMap, mappedToSource } from '../source-maps';
import type * as TypeChecks from '../type-checks';
import { compile, isOwnScript } from './compile';

interface Service {
  options: { transpileOnly?: boolean; swc?: boolean; typeCheck?: boolean };
  ignored: (filename: string) => boolean;
  compile: (code: string, filename: string, lineOffset?: number) => string;
  getTypeInfo: (code: string, filename: string, position: number) => unknown;
}

interface SourceMapSupport {
  retrieveFileHandlers: ((pathOrUrl: string) => string | undefined)[];
}

const SERVICE = Symbol.for('ts-node.register.instance');
const SOURCE_MAP_SUPPORT = Symbol.for('source-map-support/sharedData');

const joined = new WeakSet<Service>();

function join(service: Service): void {
  const { unchecked } = module.require('../type-checks') as typeof TypeChecks;
  const { compile: compileTypeScript, options } = service;
  const checksTypes = options.typeCheck === true || !(options.transpileOnly || options.swc);
  const outputs = new Map<string, string>();

  service.compile = (code, filename, lineOffset) => {
    outputs.delete(filename);
    const instrumented = isOwnScript(filename) ? compile(code, filename, () => 'map') : undefined;
    if (!hasMap(instrumented)) return compileTypeScript(code, filename, lineOffset);
    // Compiling the original text throws the user's type errors, if there are any.
    if (checksTypes) compileTypeScript(code, filename, lineOffset);
    const handed = unchecked(instrumented);
    const compiled = compileTypeScript(handed.code, filename);
    const output = mappedToSource({ code: compiled }, handed) ?? compiled;
    // Gives ts-node the original again, so that the files that import this one are checked against
    // its real types.
    if (checksTypes) service.getTypeInfo(code, filename, 0);
    instrumented.confirm(output);
    outputs.set(filename, output);
    return output;
  };

  // ts-node maps stack traces by its own output, whose map ends at the instrumented text.
  const support = Reflect.get(globalThis, SOURCE_MAP_SUPPORT) as SourceMapSupport | undefined;
  support?.retrieveFileHandlers.unshift((file) =>
    outputs.get(file.startsWith('file:') ? fileURLToPath(file) : file),
  );
}

/**
 * Whether ts-node compiles a file. It checks types, so it must read the text as it is written, and
 * the file is instrumented inside its `compile`.
 */
export function leaveToTsNode(filename: string): boolean {
  const service = Reflect.get(process, SERVICE) as Service | undefined;
  if (!service || service.ignored(filename)) return false;
  if (!joined.has(service)) join(service);
  joined.add(service);
  return true;
}
