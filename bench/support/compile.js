const path = require('node:path');
const babel = require('@babel/core');

const PRESETS = [['@babel/preset-env', { targets: { node: 'current' } }]];
const PLUGINS = {
  plain: [],
  'assert-hook': [require.resolve('babel-plugin-assert-hook')],
  'power-assert': [require.resolve('babel-plugin-espower')],
};

function compile(code, tool) {
  return babel.transformSync(code, {
    filename: path.join(__dirname, 'sample.test.js'),
    configFile: false,
    babelrc: false,
    browserslistConfigFile: false,
    sourceMaps: true,
    // Past 500 kB Babel changes the layout, which would favour the larger output.
    compact: false,
    presets: PRESETS,
    plugins: PLUGINS[tool],
  }).code;
}

/** Compiles a module to CommonJS, and returns its exports. */
function load(code, tool) {
  const module = { exports: {} };
  new Function('require', 'module', compile(code, tool))(require, module);
  return module.exports;
}

module.exports = { compile, load };
