import Module from 'node:module';
import { pathToFileURL } from 'node:url';
import { load } from './import-hook';
import { hookRequire } from './require-hook';
import { hasSoundSyncHooks, startsAsCommonJs } from './startup';

const DYNAMIC_IMPORT = /\bimport\s*\(/;

const { registerHooks } = Module as { registerHooks?: (hooks: { load: typeof load }) => void };

let importsAreHooked = false;

function hookImports(): void {
  importsAreHooked = true;
  if (registerHooks && hasSoundSyncHooks()) registerHooks({ load });
  else Module.register(pathToFileURL(require.resolve('./import-hook')));
}

process.setSourceMapsEnabled(true);

// Before Node 22, hooking imports starts a thread, which takes as long as starting Node does. A
// CommonJS program is spared that until it runs code that can import.
if (hasSoundSyncHooks() || !startsAsCommonJs()) hookImports();
hookRequire((code) => {
  if (!importsAreHooked && DYNAMIC_IMPORT.test(code)) hookImports();
});
