import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { debugLog } from '../debug';
import { resolveOptions, type Options } from '../options';
import { cacheKey } from './cache-key';
import { awaitsEntry, remember } from './disk-cache';
import { createInstrumenter, type Instrumenter } from './instrumenter';
import { findProject, type Project } from './project';
import { addPluginToProjects, type TestConfig } from './vitest/projects';
import { WorkAhead, type VitestRun } from './vitest/work-ahead';

// Spelled out, so that the declarations fit any version of Vite.
interface VitePlugin {
  name: string;
  enforce: 'pre';
  config: (config: { root?: string }) => { optimizeDeps: { include: string[] } };
  configResolved: (config: { root: string }) => void;
  configureVitest: (context: object) => void;
  resolveId: (id: string, importer?: string) => Promise<{ id: string } | null> | undefined;
  transform: (code: string, id: string) => { code: string; map: string } | undefined;
}

interface Resolver {
  resolve: (id: string, importer?: string, options?: object) => Promise<{ id: string } | null>;
}

type DefineCacheKey = (generate: () => string) => void;

interface VitestContext extends VitestRun {
  defineCacheKeyGenerator?: DefineCacheKey;
  experimental_defineCacheKeyGenerator?: DefineCacheKey;
}

const AS_MODULE = { isModule: true };

function assertHook(options: Options = {}): VitePlugin {
  // A mistake is reported from the user's config file.
  let { runtime } = resolveOptions(options);
  let project: Project;
  let instrumenter: Instrumenter | undefined;
  const ahead = new WorkAhead((file) => {
    // An entry may be for the text that a plugin before ours hands over, and must then stay.
    if (awaitsEntry(file, project.root))
      instrumenter?.instrument(readFileSync(file, 'utf8'), file, AS_MODULE);
  });

  /** A linked package that does not depend on the runtime gets the project's. */
  async function resolveRuntime(vite: Resolver, importer?: string): Promise<{ id: string } | null> {
    const from = (file?: string): Promise<{ id: string } | null> =>
      vite.resolve(runtime, file, { skipSelf: true });
    return (await from(importer)) ?? from(join(project.root, 'package.json'));
  }

  return {
    name: 'assert-hook',
    // Before TypeScript and JSX are compiled, so that reports quote what the user typed.
    enforce: 'pre',
    config(config) {
      addPluginToProjects((config as { test?: TestConfig }).test, () => assertHook(options));
      const used = resolveOptions(findProject(resolve(config.root ?? ''), options).options);
      // The runtime is CommonJS, and the dev server's scan cannot see the imports that we add.
      return { optimizeDeps: { include: /^[./]/.test(used.runtime) ? [] : [used.runtime] } };
    },
    configResolved({ root }) {
      project = findProject(root, options);
      ({ runtime } = resolveOptions(project.options));
      instrumenter = createInstrumenter(project, { resolvesRuntime: true, remember });
    },
    configureVitest(context: VitestContext) {
      const define =
        context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator;
      define?.(() => cacheKey(project));
      // The log would name each file twice.
      if (!debugLog()) ahead.follow(context);
    },
    resolveId(id, importer) {
      return id === runtime ? resolveRuntime(this as unknown as Resolver, importer) : undefined;
    },
    transform(code, id) {
      if (id.startsWith('\0') || /[?&](raw|url)\b/.test(id)) return undefined;
      const file = id.replace(/\?.*/, '');
      const result = instrumenter?.instrument(code, file, AS_MODULE);
      ahead.giveWayTo(file);
      result?.confirm(result.code);
      return result && { code: result.code, map: result.map };
    },
  };
}

export = assertHook;
