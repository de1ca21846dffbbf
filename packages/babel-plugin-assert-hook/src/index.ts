import type { PluginObj } from '@babel/core';
import { instrumentBabelFile, type BabelApi } from './babel-file';
import { leaveForLastTurn, reserveLastTurn, takeTurnIfLast } from './last-turn';
import { resolveOptions, type Options as PluginOptions } from './options';
import { withReachableRuntime } from './runtime-location';

function assertHook(api: BabelApi, given?: PluginOptions): PluginObj {
  api.assertVersion('^7.22.0 || ^8.0.0-0');
  const options = resolveOptions(given);
  return {
    name: 'assert-hook',
    manipulateOptions: reserveLastTurn,
    // `pre` runs before any plugin's visitor, so in any plugin order we see what the user typed.
    pre(file) {
      const finish = instrumentBabelFile(api, file, withReachableRuntime(options, file));
      if (finish) leaveForLastTurn(file, finish);
    },
    visitor: {},
    post: takeTurnIfLast,
  };
}

// Typed loosely, so that users need no declarations for Babel.
const plugin = assertHook as (api: object, options?: PluginOptions) => object;

// eslint-disable-next-line @typescript-eslint/no-namespace -- the way to export a type beside `export =`
declare namespace plugin {
  type Options = PluginOptions;
}

export = plugin;
