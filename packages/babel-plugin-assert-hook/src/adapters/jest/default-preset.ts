import type { ConfigAPI, TransformOptions } from '@babel/core';
import { load, locateInProject } from '../dependencies';

const TYPESCRIPT_FILE = /\.(?:[cm]?ts|tsx)$/;
const DYNAMIC_IMPORT = '@babel/plugin-transform-dynamic-import';
const STATIC_IMPORTS = [
  '@babel/plugin-transform-export-namespace-from',
  '@babel/plugin-transform-modules-commonjs',
];

function forBabel7(keepsImports: boolean, keepsDynamicImport: boolean): TransformOptions {
  const toCommonJs = keepsDynamicImport ? STATIC_IMPORTS : [DYNAMIC_IMPORT, ...STATIC_IMPORTS];
  return {
    presets: [[require.resolve('@babel/preset-typescript'), { allowDeclareFields: true }]],
    plugins: [
      [require.resolve('@babel/plugin-transform-react-jsx'), { runtime: 'automatic' }],
      ...(keepsImports ? [] : toCommonJs.map((name) => require.resolve(name))),
    ],
  };
}

/** Our own dependencies are for Babel 7, so Babel 8 takes the project's presets. */
function forBabel8(root: string): TransformOptions {
  const typescript = '@babel/preset-typescript';
  const loadTypeScript = (): object => {
    const preset = load(locateInProject(root, typescript), typescript, 'for TypeScript on Babel 8');
    return { presets: [preset] };
  };
  const env = locateInProject(root, '@babel/preset-env');
  const react = locateInProject(root, '@babel/preset-react');
  return {
    presets: env ? [[env, { targets: { node: 'current' } }]] : [],
    overrides: [
      { test: TYPESCRIPT_FILE, presets: [loadTypeScript] },
      // In a .ts file, `<T>x` is a cast.
      { exclude: /ts$/, presets: react ? [react] : [] },
    ],
  };
}

/** What a project with no Babel config needs for Jest to run it: TypeScript, JSX and `import`. */
export function defaultPreset(api: ConfigAPI, _options: object, root: string): TransformOptions {
  const keepsImports = api.caller((caller) => caller?.supportsStaticESM === true);
  const keepsDynamicImport = api.caller((caller) => caller?.supportsDynamicImport === true);
  return {
    ...(api.version.startsWith('7.')
      ? forBabel7(keepsImports, keepsDynamicImport)
      : forBabel8(root)),
    // A CommonJS file must not become strict, or lose its `this`.
    sourceType: keepsImports ? 'module' : 'unambiguous',
  };
}
