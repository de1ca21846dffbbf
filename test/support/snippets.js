// @assert-hook off
const assert = require('node:assert');
const path = require('node:path');
const babel = require('@babel/core');
const { getRecord } = require('assert-runtime');
const plugin = require('babel-plugin-assert-hook');
const {
  instrumentSource,
} = require('../../packages/babel-plugin-assert-hook/dist/adapters/instrument-source');

const AsyncFunction = (async () => {}).constructor;

const PRESETS = {
  es5: ['@babel/preset-env', { targets: { ie: '11' } }],
  node: ['@babel/preset-env', { targets: { node: 'current' } }],
  typescript: ['@babel/preset-typescript'],
  react: ['@babel/preset-react', { pragma: 'React.createElement' }],
};

/** Compiles with real Babel. `options: false` leaves the plugin out. */
function compile(code, { options = {}, presets = [], plugins = [], ...babelOptions } = {}) {
  const { prepareStackTrace } = Error;
  const result = babel.transformSync(code, {
    configFile: false,
    babelrc: false,
    browserslistConfigFile: false,
    parserOpts: { allowAwaitOutsideFunction: true, allowReturnOutsideFunction: true },
    plugins: [...(options ? [[plugin, options]] : []), ...plugins],
    presets: presets.map((name) => PRESETS[name]),
    ...babelOptions,
  });
  // Babel replaces this on first use, and Jest's stack traces lose their source maps.
  Error.prepareStackTrace = prepareStackTrace;
  return result.code;
}

/** Instruments the text, as the adapters for Node, Vite and other compilers do. */
function splice(code, { options = {}, filename = 'a.test.js', isModule = false } = {}) {
  const source = { code, filename: path.resolve(filename), isModule };
  return instrumentSource(source, { root: process.cwd(), options }).result?.code ?? code;
}

/** The text of each assertion that instrumented code describes. */
function instrumentedIn(output) {
  const sources = output.matchAll(/'\[2,("(?:\\\\.|[^"])*")/g);
  return [...sources].map(([, literal]) => JSON.parse(literal.replace(/\\(['\\])/g, '$1')));
}

/** Runs a snippet as the body of an async function. `assert` is a global in it. `spliced` is for `splice`. */
function run(code, { globals = {}, modules = {}, spliced = false, ...compileOptions } = {}) {
  const load = (name) => modules[name] ?? require(name);
  const scope = { assert, require: load, exports: {}, ...globals };
  const wrap = (body) => `return (async () => {${body}\n})();`;
  const body = spliced ? splice(wrap(code), compileOptions) : wrap(compile(code, compileOptions));
  return new AsyncFunction(...Object.keys(scope), body)(...Object.values(scope));
}

async function failureOf(code, settings) {
  try {
    await run(code, settings);
  } catch (error) {
    return error;
  }
  throw new Error(`This was meant to fail:\n${code}`);
}

async function messageOf(code, settings) {
  return (await failureOf(code, settings)).message;
}

/** The steps in the record of a failure. */
async function stepsOf(code, settings) {
  return getRecord(await failureOf(code, settings))?.steps ?? [];
}

/** A template tag for expected reports, which are indented along with the test. */
function report(strings) {
  const lines = strings.raw[0]
    .replaceAll('\\`', '`')
    .replaceAll('\\$', '$')
    .split('\n')
    .slice(1, -1);
  const margin = lines[0].search(/\S/);
  return lines.map((line) => `${line.slice(margin)}\n`).join('');
}

/** A test that a snippet fails with exactly this message. */
function reports(code, expected) {
  return async () => assert.strictEqual(await messageOf(code), expected);
}

module.exports = {
  compile,
  failureOf,
  instrumentedIn,
  messageOf,
  report,
  reports,
  run,
  splice,
  stepsOf,
};
