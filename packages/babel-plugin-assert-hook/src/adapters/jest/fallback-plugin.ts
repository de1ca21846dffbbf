import type { PluginObj } from '@babel/core';
import assertHook from '../..';
import type { Options } from '../../options';

/** The plugin, except that it stands back where the user's Babel config lists it with its options. */
export function fallbackPlugin(api: object, options: Options): PluginObj {
  const plugin = assertHook(api, options) as PluginObj;
  return {
    ...plugin,
    name: 'assert-hook-fallback',
    pre(file) {
      const plugins = file.opts.plugins as { key?: string }[];
      if (!plugins.some(({ key }) => key === plugin.name)) plugin.pre?.call(this, file);
    },
  };
}
