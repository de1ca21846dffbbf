const assert = require('node:assert');
const fs = require('node:fs');
const path = require('node:path');
const { runNode, temporaryProject, writeFiles } = require('../../support/runners');
const {
  HOOK,
  IMPORT,
  REQUIRE,
  assertOmits,
  assertPrints,
  assertReport,
  count,
  failingScript,
} = require('./expectations');

const MOCHA = 'node_modules/mocha/bin/mocha.js';

/** The Node entry shares a process with the tests, and neither may disturb the other. */
module.exports = function processSuite({ node } = {}) {
  const run = (cwd, args, env) => runNode(args, { cwd, node, env });

  test('with an empty cache, mocks see none of our work and globals stay as they are', async () => {
    const cwd = temporaryProject({
      'test/helper.js': `${REQUIRE} module.exports = (n) => [{ n }, assert(n > 100)];`,
      'run.js': `${REQUIRE}
        const fs = require('node:fs');
        const { mock } = require('node:test');
        const globals = () => [Error.stackTraceLimit, Error.prepareStackTrace, Reflect.ownKeys(globalThis)];
        const before = globals();
        const spies = ['writeFileSync', 'mkdirSync', 'renameSync', 'readdirSync', 'existsSync']
          .map((name) => mock.method(fs, name, () => {}))
          .concat(mock.method(Math, 'random'), mock.method(JSON, 'stringify'), mock.method(globalThis, 'structuredClone'));
        const reads = mock.method(fs, 'readFileSync');
        const check = require('./test/helper');
        assert.deepStrictEqual(spies.flatMap((spy) => spy.mock.calls), []);
        assert.deepStrictEqual(reads.mock.calls.map((call) => call.arguments[0]).filter((file) => !/helper|runtime/.test(file)), []);
        assert.deepStrictEqual(globals(), before);
        assert.strictEqual(fs.writeFileSync, spies[0]);
        mock.restoreAll();
        check(1);`,
    });
    assertReport((await run(cwd, [...HOOK, 'run.js'])).output, '→ assert(1 > 100)', 'helper.js:1');
    assert(fs.readdirSync(path.join(cwd, 'node_modules/.cache/assert-hook')).length === 1);
  });

  test.each([
    ['frozen', 'Object.freeze(Object.prototype);'],
    ['polluted', `Object.prototype.admin = { type: 'user' };`],
  ])('with an empty cache, a helper loads where Object.prototype is %s', async (_name, change) => {
    const cwd = temporaryProject({
      'test/helper.js': `${REQUIRE} module.exports = (n) => { assert(n > 100); };`,
      'run.js': `${REQUIRE} ${change}
        const keys = Object.keys(Object.prototype).join();
        const check = require('./test/helper');
        check(101);
        if (Object.keys(Object.prototype).join() !== keys) throw new Error('changed');
        check(1);`,
    });
    assertReport((await run(cwd, [...HOOK, 'run.js'])).output, '→ assert(1 > 100)', 'helper.js:1');
  });

  test('no deprecation warning comes from the hook', async () => {
    const cwd = temporaryProject({ 'test/a.js': `${REQUIRE} it('t', () => assert(it));` });
    const { output } = await run(cwd, ['--pending-deprecation', ...HOOK, MOCHA]);
    assertPrints(output, '1 passing');
    assertOmits(output, 'module.parent');
  });

  test('a linked package that does not depend on us has steps', async () => {
    const sibling = temporaryProject(
      { 'test/a.js': failingScript(REQUIRE, 1), 'test/b.mjs': failingScript(IMPORT, 2) },
      { modules: false },
    );
    const cwd = temporaryProject({
      'a.test.js': `require('sibling/test/a.js');`,
      'b.test.mjs': `import 'sibling/test/b.mjs';`,
    });
    fs.symlinkSync(sibling, path.join(cwd, 'node_modules/sibling'), 'junction');
    const { output } = await run(cwd, [...HOOK, '--test', '--test-reporter=spec']);
    assertReport(output, '→ assert(1 > 100)', 'a.js:3');
    assertReport(output, '→ assert(2 > 100)', 'b.mjs:3');
  });

  test.each([
    ['--import', HOOK, {}],
    ['--require=', [`--require=${HOOK[1]}`], {}],
    ['NODE_OPTIONS', [], { NODE_OPTIONS: HOOK.join(' ') }],
  ])('under %s, a child starts in any folder and leaves nothing there', async (_, flags, env) => {
    const elsewhere = temporaryProject(
      { 'test.js': failingScript(REQUIRE, 1) },
      { modules: false },
    );
    const cwd = temporaryProject({
      'run.js': `require('node:child_process').fork('test.js', { cwd: process.argv[2] });`,
    });
    const { output } = await run(cwd, [...flags, 'run.js', elsewhere], env);
    assertReport(output, '→ assert(1 > 100)', 'test.js:3');
    assert.deepStrictEqual(fs.readdirSync(elsewhere).join(), 'package.json,test.js');
  });

  test("a built file's map is followed from its own folder, also after only it changed", async () => {
    const ts = require('typescript');
    const cwd = temporaryProject({});
    async function buildAndRun(above) {
      const source = `import assert = require('node:assert');${above}\nassert(process.argv.length > 100);`;
      const { outputText, sourceMapText } = ts.transpileModule(source, {
        compilerOptions: { sourceMap: true, module: 'commonjs' },
      });
      writeFiles(cwd, {
        'src/a.test.ts': source,
        'out/a.test.js': outputText.replace('module.js.map', '../maps/deep/a.map'),
        'maps/deep/a.map': { ...JSON.parse(sourceMapText), sources: ['../../src/a.test.ts'] },
      });
      return (await run(cwd, [...HOOK, 'out/a.test.js'])).output;
    }
    const source = path.join(cwd, 'src/a.test.ts');
    assertReport(await buildAndRun(''), '→ assert(2 > 100)', `${source}:2`);
    assertReport(await buildAndRun('\ninterface A {\n}'), '→ assert(2 > 100)', `${source}:4`);
  });

  test('a broken map does not fail a test', async () => {
    const cwd = temporaryProject({
      'a.test.js': `${failingScript(REQUIRE, 1)}\n//# sourceMappingURL=a.map`,
      'a.map': { version: 3, mappings: 7 },
    });
    assertReport(
      (await run(cwd, [...HOOK, 'a.test.js'])).output,
      '→ assert(1 > 100)',
      'a.test.js:3',
    );
  });

  test('a failing run says once that tests have no steps, and globs mend that', async () => {
    const suite = `${REQUIRE}\nit('t', () => { const left = +process.env.LEFT; assert(left > 100); });`;
    const cwd = temporaryProject({
      'app/checks/a.js': suite,
      'app/checks/b.js': suite,
      'app/package.json': {},
    });
    const mocha = async (LEFT) =>
      (await run(path.join(cwd, 'app'), [`../${MOCHA}`, '-r', HOOK[1], 'checks'], { LEFT })).output;
    const output = await mocha('1');
    assertPrints(output, 'checks/a.js have no steps, because its name', 'the option "files"');
    assert(count(output, 'assert-hook:') === 1);
    assertOmits(await mocha('101'), 'assert-hook:');

    writeFiles(cwd, { 'package.json': { 'assert-hook': { files: ['app/checks/*.js'] } } });
    assertReport(await mocha('1'), '→ assert(1 > 100)', 'checks/a.js:2');
  });

  test('a loader that ignores our text is named, and nothing is logged as instrumented', async () => {
    const cwd = temporaryProject({
      'a.test.mjs': failingScript(IMPORT, 1),
      'loader.mjs': `export const load = (url, context, next) => url.endsWith('a.test.mjs')
        ? { format: 'module', shortCircuit: true, source: ${JSON.stringify(failingScript(IMPORT, 1))} }
        : next(url, context);`,
    });
    const args = ['--loader', './loader.mjs', ...HOOK, 'a.test.mjs'];
    const { output } = await run(cwd, args, { DEBUG: 'assert-hook' });
    assertPrints(output, 'a.test.mjs skipped: another loader', 'a.test.mjs have no steps');
    assertOmits(output, ' instrumented: ');
  });

  test("Node's coverage finds the same lines uncovered", async () => {
    const cwd = temporaryProject({
      'port.js': `// @assert-hook\n${REQUIRE}
        exports.listen = (port) => {
          assert(port > 0 && port < 65536);
          return port;
        };
        exports.unused = () => {
          return 1;
        };
        exports.more = 1;\n`,
      'a.test.js': `${REQUIRE}\nassert(require('./port').listen(80));\n`,
    });
    async function uncovered(...flags) {
      const args = [...flags, '--test', '--test-reporter=tap', '--experimental-test-coverage'];
      const { output } = await run(cwd, args);
      // Node 20 and 22 list the test file too.
      return [...output.matchAll(/(\w+)\.js .*\|(.*)/g)]
        .map(([, name, lines]) => `${name} ${lines.trim()}`)
        .join();
    }
    const plain = await uncovered();
    assert.match(plain, /port 8$/);
    assert.strictEqual(await uncovered(...HOOK), plain);
  });
};
