const assert = require('node:assert');
const fs = require('node:fs');
const path = require('node:path');
const { runNode, temporaryProject, writeFiles } = require('../../support/runners');
const {
  HOOK,
  IMPORT,
  REQUIRE,
  assertCartFailure,
  assertOmits,
  assertPrints,
  assertReport,
  example,
  failingScript: failing,
} = require('./expectations');

const TSX = ['--import', 'tsx'];
const TEST = ['--test', '--test-reporter=spec'];
const MOCHA = 'node_modules/mocha/bin/mocha.js';

const typed = (head, left) =>
  `${head}\ninterface Row {\n  n: number;\n}\nconst row: Row = { n: ${left} };\nassert((row.n as number) > 100);`;

// Prints whether Babel was loaded on the main thread.
const PARSER_PROBE = `process.on('exit', () => {
  console.log('Parser:', Object.keys(require.cache).some((file) => /@babel|meriyah/.test(file)));
});`;

/** `--import babel-plugin-assert-hook/register`, on the Node and the packages of a toolchain. */
module.exports = function registerSuite({ node, modules, stripsTypes = false } = {}) {
  const project = (files) => temporaryProject(files, { modules });
  const run = (cwd, args, env) => runNode(args, { cwd, node, env });

  test('the node:test example', async () => {
    assertCartFailure(
      await run(project(example('node-test')), [...HOOK, ...TEST]),
      'cart.test.js:9',
    );
  });

  test('the Mocha example, and ES modules in parallel', async () => {
    const cwd = project(example('mocha'));
    assertCartFailure(await run(cwd, [MOCHA]), 'test/cart.js:8');

    writeFiles(cwd, {
      'test/esm/package.json': { type: 'module' },
      'test/esm/big.js': `import { check } from './check.js';\nit('t', () => check(2n));`,
      'test/esm/check.js': `${IMPORT}\nexport const check = (n) => assert(n ** n === 5n);`,
    });
    const result = await run(cwd, [MOCHA, '--recursive', '--parallel', '--jobs=2']);
    assertReport(result.output, '→ assert(120 === 118)', 'test/cart.js:8');
    assertReport(result.output, '→ assert(4n === 5n)', 'test/esm/check.js:2');
  });

  test('in parallel, a message for Chai does not hide the report', async () => {
    const cwd = project({
      'test/a.mjs': `import { assert } from 'chai';\nconst n = 1;\nit('t', () => assert.equal(n + n, 3, 'wrong count'));`,
    });
    const { output } = await run(cwd, [MOCHA, '--require', HOOK[1], '--parallel', '--jobs=2']);
    assertPrints(output, 'wrong count', '→ assert.equal(1 + 1, 3');
  });

  test.each([[[]], [['--parallel', '--jobs=2']]])(
    'with %j, a text that a test puts before the message does not hide the report',
    async (flags) => {
      const cwd = project({
        'test/a.mjs': `import { assert } from 'chai';
          it('t', () => {
            const n = 1;
            try { assert.equal(n + n, 3); } catch (error) { error.message = 'row 3: ' + error.message; throw error; }
          });`,
      });
      const { output } = await run(cwd, [MOCHA, '--require', HOOK[1], ...flags]);
      assertPrints(output, 'row 3: expected 2 to equal 3', '→ assert.equal(1 + 1, 3)');
    },
  );

  test("a line that names a file of Mocha's is not filtered out of the report", async () => {
    const cwd = project({
      'test/a.js': `${REQUIRE}
        const argv = { bin: '/app/node_modules/mocha/bin/mocha.js', n: 1 };
        it('compares', () => assert.strictEqual(argv.n, 0));
        it('reads', () => assert(argv.options.n));`,
    });
    const { output } = await run(cwd, [MOCHA, '--require', HOOK[1]]);
    const line = "where argv = { bin: '/app/node_modules/mocha/bin/mocha.js', n: 1 }";
    assert.strictEqual(output.replaceAll('\u2060', '').split(line).length - 1, 2, output);
  });

  test('every way to load a file', async () => {
    const cwd = project({
      'required.test.js': failing(REQUIRE, 1),
      'detected.test.js': failing(IMPORT, 2),
      'imports.test.cjs': `require('./later.cjs');`,
      'later.cjs': `import('./pragma.mjs');`,
      'pragma.mjs': failing(`/* @assert-hook */ ${IMPORT}`, 3),
      'interop.test.mjs': `import { name } from './pragma.cjs';`,
      'pragma.cjs': failing(`/* @assert-hook */ ${REQUIRE} exports.name = require.cache.x;`, 4),
      'requires.test.cjs': `require('./sync.mjs');`,
      'sync.mjs': failing(`/* @assert-hook */ ${IMPORT}`, 5),
      'shebang.test.js': failing(`#!/usr/bin/env node\n${REQUIRE}`, 6),
      'plan.test.mjs': `import test from 'node:test';
        test('planned', (t) => { const n = 7; t.plan(2); t.assert.ok(n > 0); t.assert.equal(n, 7); });
        test('fails', (t) => { const n = 7; t.plan(1); t.assert.ok(n > 100); });`,
      'self.test.mjs': `${IMPORT}
        import fs from 'node:fs/promises';
        const url = new URL(import.meta.url);
        assert((await fs.readFile(url)).length === (await fs.stat(url)).size);`,
      'self.test.js': `${REQUIRE}
        const text = require('node:fs').readFileSync(__filename, 'utf8');
        assert(text.length === require('node:fs').statSync(__filename).size);`,
    });
    const { output } = await run(cwd, [...HOOK, ...TEST]);
    assertReport(output, '→ assert(1 > 100)', 'required.test.js:3');
    assertReport(output, '→ assert(2 > 100)', 'detected.test.js:3');
    assertReport(output, '→ assert(3 > 100)', 'pragma.mjs:3');
    assertReport(output, '→ assert(4 > 100)', 'pragma.cjs:3');
    assertReport(output, '→ assert(5 > 100)', 'sync.mjs:3');
    assertReport(output, '→ assert(6 > 100)', 'shebang.test.js:4');
    assertReport(output, '→ t.assert.ok(7 > 100)', 'plan.test.mjs:3');
    assertPrints(output, '✔ planned', 'pass 3', 'fail 7');
  });

  async function assertTypeScriptRuns(flags, files) {
    const cwd = project(files);
    const names = Object.keys(files);
    const { output } = await run(cwd, [...flags, ...TEST, ...names]);
    for (const [index, name] of names.entries()) {
      const report = `assert((row.n as number) > 100)\n→ assert(${index} > 100)`;
      assertReport(output, report, `${name}:6`);
    }
    assertOmits(output, 'have no steps');
  }

  test('a TypeError names no temporary that tsx has renamed', async () => {
    const cwd = project({
      'a.test.ts': `${IMPORT} const rows: any[] = [{ user: {} }];
        assert(rows.length);
        rows.forEach((row) => { assert(row.user.nme()); });`,
    });
    const { output } = await run(cwd, [...TSX, ...HOOK, 'a.test.ts']);
    assertPrints(output, 'row.user.nme is not a function');
    assertOmits(output, 'have no steps');
  });

  test.each([
    ['before', [...HOOK, ...TSX]],
    ['after', [...TSX, ...HOOK]],
    ['by --require, with', ['--require', HOOK[1], ...TSX]],
  ])('TypeScript, %s tsx', (_, flags) =>
    assertTypeScriptRuns(flags, {
      'a.test.ts': typed(IMPORT, 0),
      'b.test.mts': typed(IMPORT, 1),
      'c.test.cts': typed(IMPORT, 2),
    }),
  );

  if (stripsTypes) {
    test("Node's own type stripping", () =>
      assertTypeScriptRuns(HOOK, {
        'a.test.ts': typed(IMPORT, 0),
        'b.test.mts': typed(IMPORT, 1),
        'c.test.cts': typed(REQUIRE, 2),
        'd.test.ts': typed(REQUIRE, 3),
      }));
  }

  test('a parser is loaded only for a file that has changed and may assert', async () => {
    const cwd = project({
      'a.test.js': `${PARSER_PROBE} require('./app.js');`,
      'app.js': `${REQUIRE} assert(process.pid);`,
      'b.test.js': failing(`${PARSER_PROBE} ${REQUIRE}`, 1),
    });
    const output = async (file) => (await run(cwd, [...HOOK, file])).output;
    assertPrints(await output('a.test.js'), 'Parser: false');
    assertPrints(await output('b.test.js'), 'Parser: true', '→ assert(1 > 100)');
    assertPrints(await output('b.test.js'), 'Parser: false', '→ assert(1 > 100)');

    fs.writeFileSync(path.join(cwd, 'b.test.js'), failing(REQUIRE, 2));
    assertPrints(await output('b.test.js'), '→ assert(2 > 100)');
    writeFiles(cwd, { 'package.json': { 'assert-hook': { files: 'pragma' } } });
    assertOmits(await output('b.test.js'), '→');
  });

  test('a file that Babel cannot parse is left for Node to report', async () => {
    const cwd = project({ 'a.test.js': `${REQUIRE}\nassert(1 +);` });
    const { status, output } = await run(cwd, [...HOOK, 'a.test.js'], { DEBUG: 'assert-hook' });
    assertPrints(
      output,
      "SyntaxError: Unexpected token ')'",
      'a.test.js skipped: Babel cannot read it',
      'a.test.js have no steps, because Babel cannot read it',
    );
    assert.strictEqual(status, 1);
  });
};
