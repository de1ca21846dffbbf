import { Misuse } from '../core/check';

type Require = NodeJS.Require;
type Exports = string | { [condition: string]: Exports | undefined };

const loaded = new Map<string, unknown>();

/**
 * Loads an optional peer dependency in a way that bundlers do not see, or they would require it to
 * be installed.
 */
export function loadParser(name: string, subpath = ''): unknown {
  if (!loaded.has(name)) loaded.set(name, load(name, subpath));
  return loaded.get(name);
}

function load(name: string, subpath: string): unknown {
  const host = (globalThis as { process?: Partial<NodeJS.Process> }).process;
  const modules = host?.getBuiltinModule?.('node:module');
  if (!modules) throw new Misuse(`needs Node.js, to load the package "${name}"`);
  const requirePeer = modules.createRequire(
    typeof __filename === 'string' ? __filename : `${process.cwd()}/`,
  );
  try {
    requirePeer.resolve(name + subpath);
  } catch {
    throw new Misuse(
      `needs the package "${name}". Install it with: npm install --save-dev ${name}`,
    );
  }
  return requirePeer(nodeEntryOf(name, subpath, requirePeer) ?? name + subpath);
}

/** Jest's jsdom environment would pick a package's browser build, which it then cannot load. */
function nodeEntryOf(name: string, subpath: string, requirePeer: Require): string | undefined {
  try {
    const manifest = requirePeer.resolve(`${name}/package.json`);
    let entry = (requirePeer(manifest) as { exports?: Record<string, Exports> }).exports?.[
      `.${subpath}`
    ];
    while (typeof entry === 'object') entry = entry.node ?? entry.require ?? entry.default;
    return entry && manifest.replace(/package\.json$/, entry);
  } catch {
    // A package that does not export its manifest is loaded by name.
    return undefined;
  }
}
