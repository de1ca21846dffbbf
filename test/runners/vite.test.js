const assert = require('node:assert');
const fs = require('node:fs');
const path = require('node:path');
const { runNode, temporaryProject } = require('../support/runners');
const {
  assertCartFailure,
  assertOmits,
  assertPrints,
  assertReport,
  example,
} = require('./suites/expectations');

const VITEST = ['node_modules/vitest/vitest.mjs', 'run'];

test('the Vitest example', async () => {
  const cwd = temporaryProject(example('vitest'));
  assertCartFailure(await runNode(VITEST, { cwd }), 'cart.test.ts:8');
});

test('a second run takes the instrumented text from the cache, unless the file has changed', async () => {
  const source = (n) =>
    `import { assert, test } from 'vitest'; const n = ${n}; test('t', () => assert(n > 100));`;
  const cwd = temporaryProject({
    'vitest.config.mjs': `import { createRequire } from 'node:module';
      import assertHook from 'babel-plugin-assert-hook/vite';
      const { cache } = createRequire(import.meta.url);
      process.on('exit', () => console.log('Parser:', Object.keys(cache).some((file) => file.includes('meriyah'))));
      export default { plugins: [assertHook()] };`,
    'a.test.js': source(1),
  });
  const output = async () => (await runNode(VITEST, { cwd })).output;
  assertPrints(await output(), 'Parser: true', '→ assert(1 > 100)');
  assertPrints(await output(), 'Parser: false', '→ assert(1 > 100)');
  fs.writeFileSync(path.join(cwd, 'a.test.js'), source(2));
  assertPrints(await output(), 'Parser: true', '→ assert(2 > 100)');
});

test("Vitest's own features work beside the steps", async () => {
  const cwd = temporaryProject({
    'vitest.config.mjs': `import assertHook from 'babel-plugin-assert-hook/vite';
      export default { plugins: [assertHook({ expect: true })] };`,
    'dom.test.js': `// @vitest-environment jsdom
      import assert from 'node:assert';
      import { test } from 'vitest';
      test('t', () => assert(document.title === 'Shop'));`,
    'size.js': `export const size = () => 1;`,
    'mock.test.js': `import { assert, test, vi } from 'vitest';
      import { size } from './size.js';
      vi.mock('./size.js', async () => {
        const { ok } = await import('node:assert');
        const size = 50;
        ok(size > 0);
        return { size: () => size };
      });
      await vi.hoisted(async () => {
        const { ok } = await import('node:assert');
        ok(process.pid > 0);
      });
      test('t', () => assert(size() > 100));`,
    'expect.test.js': `import { expect, test } from 'vitest';
      const double = (n) => n * 2, later = async (n) => n, one = 1, two = 2, three = 3;
      test('toBe', () => expect(double(one)).toBe(5));
      test('resolves', async () => { await expect(later(two)).resolves.toBe(5); });
      test('soft', () => { expect.soft(one).toBe(11); expect.soft(two).toBe(22); });
      test('passes', async () => {
        expect.assertions(3);
        expect(double(three)).toBe(6);
        await expect(later(three)).resolves.toBe(3);
        expect(double(three)).toMatchInlineSnapshot();
      });`,
  });
  const { output } = await runNode([...VITEST, '--update'], { cwd });
  assertReport(output, "→ assert('' === 'Shop')", 'dom.test.js:4');
  assertReport(output, '→ assert(50 > 100)', 'mock.test.js:13');
  assertReport(output, '→ expect(double(1)).toBe(5)', 'expect.test.js:3');
  assertReport(output, '→ expect(later(2)).resolves.toBe(5)', 'expect.test.js:4');
  assertPrints(output, 'expected 1 to be 11', 'expected 2 to be 22', '5 failed | 1 passed');
  const updated = fs.readFileSync(path.join(cwd, 'expect.test.js'), 'utf8');
  assertPrints(updated, 'expect(double(three)).toMatchInlineSnapshot(`6`);');
});

test('the runtime that the options name is the one that is pre-bundled', () => {
  const assertHook = require('babel-plugin-assert-hook/vite');
  const root = temporaryProject(
    { 'package.json': { 'assert-hook': { runtime: 'stored' } } },
    { modules: false },
  );
  assert.deepStrictEqual(assertHook().config({ root }).optimizeDeps.include, ['stored']);
  const given = assertHook({ runtime: 'given' }).config({ root });
  assert.deepStrictEqual(given.optimizeDeps.include, ['given']);
});

test("with apply: 'serve', a build holds nothing of ours", async () => {
  const files = example('browser');
  files['vite.config.js'] = files['vite.config.js'].replace(
    'assertHook()',
    `{ ...assertHook(), apply: 'serve' }`,
  );
  const cwd = temporaryProject(files);
  await runNode(['node_modules/vite/bin/vite.js', 'build'], { cwd });
  const [bundle] = fs.readdirSync(path.join(cwd, 'dist/assets'));
  assertOmits(fs.readFileSync(path.join(cwd, 'dist/assets', bundle), 'utf8'), 'assert-hook');
});

test('the runtime bundles for a browser with no Node built-ins', async () => {
  const cwd = temporaryProject(example('browser'));
  const { status, output } = await runNode(['node_modules/vite/bin/vite.js', 'build'], { cwd });
  assertOmits(output, 'externalized');
  assert.strictEqual(status, 0);
  const [bundle] = fs.readdirSync(path.join(cwd, 'dist/assets'));
  const code = fs.readFileSync(path.join(cwd, 'dist/assets', bundle), 'utf8');
  assertPrints(code, 'assert(cart.total(rate) === expected)', 'Assertion failed');
});
