import { resolveOptions, type Options } from '../options';
import { instrumentSource } from './instrument-source';
import { findProject } from './project';
import { createSelection } from './selection';

// Spelled out, so that the declarations fit any version of Vite.
interface VitePlugin {
  name: string;
  enforce: 'pre';
  config: () => { optimizeDeps: { include: string[] } };
  configResolved: (config: { root: string }) => void;
  transform: (code: string, id: string) => { code: string; map: string } | undefined;
}

function assertHook(options: Options = {}): VitePlugin {
  // A mistake is reported from the user's config file.
  resolveOptions(options);
  let transform: VitePlugin['transform'] | undefined;
  return {
    name: 'assert-hook',
    // Before TypeScript and JSX are compiled, so that reports quote what the user typed.
    enforce: 'pre',
    // The runtime is CommonJS, and the dev server's scan cannot see the imports that we add.
    config: () => ({ optimizeDeps: { include: [resolveOptions().runtime] } }),
    configResolved({ root }) {
      const project = findProject(root, options);
      const { isOwnScript, mayAssert } = createSelection(project);
      transform = (code, id) => {
        const filename = id.replace(/\?.*/, '');
        const isAsset = id.startsWith('\0') || /[?&](raw|url)\b/.test(id);
        if (isAsset || !isOwnScript(filename) || !mayAssert(code, filename)) return undefined;
        return instrumentSource({ code, filename, isModule: true }, project);
      };
    },
    transform: (code, id) => transform?.(code, id),
  };
}

export = assertHook;
