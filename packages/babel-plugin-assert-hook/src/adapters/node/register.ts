import Module from 'node:module';
import { pathToFileURL } from 'node:url';
import { load } from './import-hook';
import { makeMochaImport } from './mocha';
import { hookRequire } from './require-hook';
import { hasSoundSyncHooks, startsAsCommonJs } from './startup';

const DYNAMIC_IMPORT = /\bimport\s*\(/;

/** What Node has gained since version 20. */
interface Additions {
  registerHooks?: (hooks: { load: typeof load }) => void;
  setSourceMapsSupport?: (enabled: boolean, options: { nodeModules: boolean }) => void;
}

const { registerHooks, setSourceMapsSupport } = Module as Additions;

let importsAreHooked = false;

function hookImports(): void {
  importsAreHooked = true;
  if (registerHooks && hasSoundSyncHooks()) {
    registerHooks({ load });
  } else {
    Module.register(pathToFileURL(require.resolve('./import-hook')));
    makeMochaImport();
  }
}

if (!process.sourceMapsEnabled) {
  // The maps of dependencies take time to read, and we have no need of them.
  if (setSourceMapsSupport) setSourceMapsSupport(true, { nodeModules: false });
  else process.setSourceMapsEnabled(true);
}

// Before Node 22, hooking imports starts a thread, which takes as long as starting Node does. A
// CommonJS program is spared that until it runs code that can import.
if (hasSoundSyncHooks() || !startsAsCommonJs()) hookImports();
hookRequire((code) => {
  if (!importsAreHooked && DYNAMIC_IMPORT.test(code)) hookImports();
});
