import type { PluginObj, PluginPass } from '@babel/core';
import { instrumentBabelFile, type BabelApi } from './babel-file';
import { resolveOptions, type Options as PluginOptions } from './options';
import { withReachableRuntime } from './runtime-location';

type State = PluginPass & { finish?: () => void };

function assertHook(api: BabelApi, given?: PluginOptions): PluginObj<State> {
  api.assertVersion('^7.22.0 || ^8.0.0-0');
  const options = resolveOptions(given);
  return {
    name: 'assert-hook',
    // `pre` runs before any plugin's visitor, so in any plugin order we see what the user typed.
    pre(file) {
      this.finish = instrumentBabelFile(api, file, withReachableRuntime(options, file));
    },
    visitor: {},
    post() {
      this.finish?.();
    },
  };
}

// Typed loosely, so that users need no declarations for Babel.
const plugin = assertHook as (api: object, options?: PluginOptions) => object;

// eslint-disable-next-line @typescript-eslint/no-namespace -- the way to export a type beside `export =`
declare namespace plugin {
  type Options = PluginOptions;
}

export = plugin;
