const assert = require('node:assert');
const fs = require('node:fs');
const path = require('node:path');
const { runJest, temporaryProject, writeFiles } = require('../../support/runners');
const {
  REQUIRE,
  assertCartFailure,
  assertOmits,
  assertPrints,
  assertReport,
  count,
  example,
} = require('./expectations');

const PRESET = { preset: 'babel-plugin-assert-hook' };
const ESM = { nodeArgs: ['--experimental-vm-modules'] };

const failing = (left, call = 'assert') =>
  `test('t', () => { const left = ${left}; ${call}(left > 100); });`;

const WAYS_TO_FAIL = `const assert = require('node:assert');
const check = (n) => assert(n < 0);
test('test', () => check(1));
test('async', async () => { await null; check(2); });
test('done', (done) => { try { check(3); } catch (error) { done(error); } });
test('timer', (done) => { setTimeout(() => { check(4); done(); }); }, 500);
describe('beforeAll', () => { beforeAll(() => check(5)); test('t', () => {}); });
describe('beforeEach', () => { beforeEach(() => check(6)); test('t', () => {}); });
describe('afterEach', () => { afterEach(() => check(7)); test('t', () => {}); });
test.concurrent('concurrent', async () => check(8));
test.concurrent('beside it', async () => check(9));
test.failing('meant to fail', () => check(1000));
test('caught', () => {
  try { check(1000); } catch (error) { if (error instanceof assert.AssertionError) return; }
  throw new Error('not an AssertionError');
});
test('objects', () => assert.deepStrictEqual({ colour: 'teal' }, { colour: 'navy' }));
test('expect', () => expect('mine').toBe('yours'));
`;

/** The preset and the set-up file, on the Node and the packages of a toolchain. */
module.exports = function jestSuite({ node, modules } = {}) {
  const project = (files) => temporaryProject(files, { modules });
  const run = (cwd, args = [], options = {}) =>
    runJest(cwd, args, { node, jest: path.join(cwd, 'node_modules/jest/bin/jest.js'), ...options });

  test('the example runs TypeScript with no Babel config', async () => {
    const result = await run(project(example('jest-preset')));
    assertCartFailure(result, 'cart.test.ts:8');
    assertPrints(result.output, '● adds the tax\n\nAssertion failed', '>  8 |   assert(cart');
  });

  test('the report comes first however a test fails, in workers', async () => {
    const cwd = project({
      'package.json': { jest: PRESET },
      'ways.test.js': WAYS_TO_FAIL,
      'retry.test.js': `const assert = require('node:assert');
        jest.retryTimes(1, { logErrorsBeforeRetry: true });
        let tries = 20;
        test('t', () => assert(++tries < 0));`,
      'dom.test.jsx': `/** @jest-environment jsdom */
        import assert from 'node:assert';
        test('t', () => assert((<a id="x" />).props.id === window.name));`,
      'reset.test.js': `const assert = require('node:assert');
        test('t', () => { jest.resetModules(); const left = 30; assert(left > 100); });`,
      'ring.test.js': `const assert = require('node:assert');
        const ring = { id: 9n };
        ring.next = ring;
        test('t', () => assert(ring.next.id === 8n));`,
      'sloppy.test.js': `const assert = require('node:assert');
        test('t', async () => {
          const { sep } = await import('node:path');
          with ({ left: 40 }) var found = left;
          assert(found === sep.length);
        });`,
      'cast.test.ts': `import assert = require('node:assert');
        namespace Limits { export const low = 100; }
        test('t', () => assert(<number>60 > Limits.low));`,
      'size.js': `export * as units from 'node:os';\nexport const size = () => 1;`,
      'mock.test.js': `import assert from 'node:assert';
        import { size } from './size';
        jest.mock('./size', () => ({ size: () => 50 }));
        test('t', () => assert(size() > 100));
        test('real', () => assert(jest.requireActual('./size').size() === 1));`,
    });
    const { output } = await run(cwd, ['--maxWorkers=2']);
    for (let n = 1; n <= 9; n++) assertReport(output, `→ assert(${n} < 0)`, 'ways.test.js:2');
    assertPrints(output, '→ assert(21 < 0)', 'Expected: "yours"', "'teal'", "'navy'");
    assertReport(output, '→ assert(22 < 0)', 'retry.test.js:4');
    assertReport(output, "→ assert('x' === '')", 'dom.test.jsx:3');
    assertReport(output, '→ assert(30 > 100)', 'reset.test.js:2');
    assertReport(output, '→ assert(9n === 8n)', 'ring.test.js:4');
    assertReport(output, '→ assert(40 === 1)', 'sloppy.test.js:5');
    assertReport(output, '→ assert(50 > 100)', 'mock.test.js:4');
    assertReport(output, '→ assert(60 > 100)', 'cast.test.ts:3');
    assertOmits(output, 'assert(received)', '1000 < 0');
    assertPrints(output, '18 failed, 3 passed');
  });

  test('the set-up file works alone, under automock, and leaves other errors to Jest', async () => {
    const cwd = project({
      'package.json': {
        jest: { automock: true, setupFilesAfterEnv: ['babel-plugin-assert-hook/jest'] },
      },
      '.babelrc': { plugins: ['assert-hook'] },
      'on.test.js': `const assert = require('node:assert');\n${failing(1)}`,
      'off.test.js': `// @assert-hook off\nconst assert = require('node:assert');\n${failing(2)}`,
    });
    const { output } = await run(cwd, ['-i']);
    assertReport(output, '→ assert(1 > 100)', 'on.test.js:2');
    assert.strictEqual(count(output, 'Expected value to be equal to'), 1);
  });

  test('automock with injectGlobals off neither hides the steps nor lets a check pass', async () => {
    const cwd = project({
      'package.json': { jest: { ...PRESET, automock: true, injectGlobals: false } },
      'a.test.js': `${REQUIRE} const { test, jest } = require('@jest/globals');\n${failing(1)}
        jest.requireActual('assert-runtime').configure({ colors: false });
        test('fluent', () => jest.requireActual('assert-fluent').assertThat(1).isEqualTo(2));`,
    });
    const { output } = await run(cwd, ['-i']);
    assertReport(output, '→ assert(1 > 100)', 'a.test.js:2');
    assertPrints(output, 'Tests:       2 failed');
  });

  test('a Babel config is respected, with the options it gives the plugin', async () => {
    const cwd = project({
      'package.json': { jest: PRESET },
      'babel.config.js': `const double = () => ({
          visitor: { NumericLiteral({ node }) { if (node.value === 3) node.value = 6; } },
        });
        module.exports = { plugins: [double, ['assert-hook', { files: 'pragma' }]] };`,
      'on.test.js': `// @assert-hook\nconst assert = require('node:assert');\n${failing(3)}`,
      'off.test.js': `const assert = require('node:assert');\n${failing(2)}`,
    });
    const { output } = await run(cwd, ['-i']);
    assertReport(output, '→ assert(6 > 100)', 'on.test.js:3');
    assertOmits(output, '→ assert(2 > 100)');
    assertPrints(output, 'Tests:       2 failed');
  });

  test('native ES modules run, with coverage as it is without the plugin', async () => {
    const cwd = project({
      'package.json': {
        type: 'module',
        jest: { ...PRESET, extensionsToTreatAsEsm: ['.ts'], coverageReporters: ['text-summary'] },
        'assert-hook': { files: 'all' },
      },
      'port.ts': `import assert from 'node:assert';
        export function listen(port: number, admin: boolean) {
          assert(port > 0 && (port < 1024 ? admin : true));
        }`,
      'port.test.js': `import { listen } from './port.ts';
        await null;
        test(import.meta.url, () => listen(80, false));`,
    });
    const { output } = await run(cwd, ['--coverage'], ESM);
    assertReport(output, '→ assert(80 > 0 && (80 < 1024 ? false : …))', 'port.ts:3');
    assertPrints(output, 'Statements   : 100% ( 1/1 )', 'Branches     : 75% ( 3/4 )');
  });

  test('what Jest would not compile runs as written, wherever it lies', async () => {
    const sibling = temporaryProject(
      { 'test/check.js': `${REQUIRE}\nmodule.exports = (left) => assert(left > 100);` },
      { modules: false },
    );
    const cwd = project({
      'package.json': { jest: PRESET },
      'umd/.babelrc': { presets: [['@babel/preset-env', { targets: { node: 'current' } }]] },
      'umd/lib.cjs': `(function (root) { root.v = 1; })(this);`,
      'umd/test/check.cjs': `${REQUIRE} this.check = (left) => assert(left > 100);`,
      'umd/modern.cjs': `export const v = 2;`,
      'a.test.js': `${REQUIRE}
        test('cjs', () => require('./umd/test/check.cjs').check(require('./umd/lib.cjs').v));
        test('compiled', () => assert(require('./umd/modern.cjs').v > 100));
        test('linked', () => require('sibling/test/check')(3));
        test('import()', async () => assert((await import('./four.mjs')).default > 100));`,
      'four.mjs': `export default await 4;`,
    });
    fs.symlinkSync(sibling, path.join(cwd, 'node_modules/sibling'), 'junction');
    const { output } = await run(cwd, ['-i'], ESM);
    assertReport(output, '→ assert(1 > 100)', 'check.cjs:1');
    assertReport(output, '→ assert(2 > 100)', 'a.test.js:3');
    assertReport(output, '→ assert(3 > 100)', 'check.js:2');
    assertReport(output, '→ assert(4 > 100)', 'a.test.js:5');
  });

  test('a warm cache never outlives an option or the plugin', async () => {
    const cwd = project({
      'package.json': { jest: PRESET },
      'a.test.js': `const check = (ok) => { if (!ok) throw new Error('no'); };\n${failing(1, 'check')}`,
    });
    const plugin = path.join(cwd, 'node_modules/babel-plugin-assert-hook');
    const args = ['--shard=1/1', '--cacheDirectory', path.join(cwd, 'node_modules/.cache')];
    assertOmits((await run(cwd, args)).output, '→');

    writeFiles(cwd, { 'package.json': { jest: PRESET, 'assert-hook': { callees: ['check'] } } });
    assertPrints((await run(cwd, args)).output, '→ check(1 > 100)');

    fs.appendFileSync(path.join(plugin, 'dist/pragma.js'), `exports.filePragma = () => 'off';`);
    const { output } = await run(cwd, args);
    assertPrints(output, '1 failed');
    assertOmits(output, '→');
  });
};
