import type { PluginObj } from '@babel/core';
import { projectPath, whyNotSelected } from '../../file-selection';
import { resolveOptions, type Options } from '../../options';
import { hasGlobs, type Project } from '../project';

type Plugin = (api: object, options: Options) => PluginObj;

/** Loaded late, since a run with a full cache compiles nothing. */
export function loadPlugin(): Plugin {
  return module.require('../..') as Plugin;
}

/** The plugin, except that it does nothing if the user's Babel config already lists it. */
export function fallbackPlugin(api: object, { root, options }: Project): PluginObj {
  const create = (changes?: Options): PluginObj => loadPlugin()(api, { ...options, ...changes });
  const plugin = create();
  const resolved = resolveOptions(options);
  // Globs start at the project's root in every entry, and Babel's root may be another folder.
  const byGlobs = hasGlobs(options) && {
    listed: create({ files: 'all' }),
    other: create({ files: 'pragma' }),
  };
  function pluginFor(filename: string): PluginObj {
    if (!byGlobs) return plugin;
    return whyNotSelected(projectPath(root, filename), resolved) ? byGlobs.other : byGlobs.listed;
  }
  return {
    ...plugin,
    name: 'assert-hook-fallback',
    pre(file) {
      const plugins = file.opts.plugins as { key?: string }[];
      if (plugins.some(({ key }) => key === plugin.name)) return;
      pluginFor(file.opts.filename ?? '').pre?.call(this, file);
    },
  };
}
