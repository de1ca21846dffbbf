import { readFileSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';

export interface Mapped {
  code: string;
  /** The source map, as JSON. */
  map: string;
}

interface SourceMap {
  sources?: (string | null)[];
  sourceRoot?: string;
}

// The package's own declarations for CommonJS do not parse.
type Remapping = (maps: string[], loadSource: () => null) => { toString: () => string };

const COMMENT_START = '//# sourceMappingURL=';
const DATA_URL = /^data:application\/json;(?:charset=[\w-]+;)?base64,/;

export function hasMap<Output extends Partial<Mapped>>(output?: Output): output is Output & Mapped {
  return output?.map !== undefined;
}

export function withInlineMap({ code, map }: Mapped): string {
  const data = Buffer.from(map).toString('base64');
  return `${code}\n${COMMENT_START}data:application/json;base64,${data}\n`;
}

/** Takes the comment that names a source map off the end of a text. */
export function splitMapComment(text: string): { code: string; url?: string } {
  const start = text.lastIndexOf(`\n${COMMENT_START}`);
  const url = start === -1 ? '' : text.slice(start + 1 + COMMENT_START.length).trimEnd();
  return /^[^\n`]+$/.test(url) ? { code: text.slice(0, start + 1), url } : { code: text };
}

function decode(url?: string): string | undefined {
  if (url === undefined || !DATA_URL.test(url)) return undefined;
  return Buffer.from(url.replace(DATA_URL, ''), 'base64').toString();
}

/** The map that a built file names, with absolute sources, which hold wherever the map is put. */
export function readInputMap(url: string, filename: string): string | undefined {
  try {
    const inline = decode(url);
    const location = new URL(inline === undefined ? url : '', pathToFileURL(filename));
    const { sourceRoot, ...map } = JSON.parse(
      inline ?? readFileSync(location, 'utf8'),
    ) as SourceMap;
    const prefix = sourceRoot ? sourceRoot.replace(/\/?$/, '/') : '';
    const sources = map.sources?.map((source) => {
      const resolved = new URL(prefix + (source ?? ''), location);
      return resolved.protocol === 'file:' ? fileURLToPath(resolved) : resolved.href;
    });
    return JSON.stringify({ ...map, sources });
  } catch {
    // Node and the runners also do without a map that is missing or broken.
    return undefined;
  }
}

/** Combines the source maps of two compilers that ran one after the other. */
export function composeMaps(later: string, earlier: string): string {
  const remapping = module.require('@jridgewell/remapping') as Remapping;
  try {
    return remapping([later, earlier], () => null).toString();
  } catch {
    // A broken map must not fail a test. Instrumenting moves no line, so little is lost.
    return later;
  }
}

/** What another compiler made of instrumented code, with an inline map back to the user's text. Nothing if it made no map. */
export function mappedToSource(
  compiled: { code: string; map?: object | string | null },
  instrumented: Mapped,
): string | undefined {
  const { code, url } = splitMapComment(compiled.code);
  const map = compiled.map ?? decode(url);
  if (!map) return undefined;
  const text = typeof map === 'string' ? map : JSON.stringify(map);
  return withInlineMap({ code, map: composeMaps(text, instrumented.map) });
}
