// @assert-hook off
// Context reads variables that the user's code does not. Under real tools, that must go unnoticed.
const assert = require('node:assert');
const { runJest, runNode, temporaryProject } = require('../support/runners');
const { assertOmits, assertPrints } = require('./suites/expectations');

const SWC = ['babel-plugin-assert-hook/jest-transformer', { transformer: '@swc/jest' }];

test.concurrent.each([
  ['the preset', { preset: 'babel-plugin-assert-hook' }],
  ['another compiler', { transform: { '\\.js$': SWC } }],
])("under %s, a Jest mock factory reads none of the file's variables", async (_way, config) => {
  const cwd = temporaryProject({
    'jest.config.json': config,
    'dep.js': '',
    'a.test.js': `import check from './dep';
      const outside = 5;
      const mockLimit = Math.abs(outside);
      jest.mock('./dep', () => {
        const assert = require('node:assert');
        return (size, label) => { const twice = size * 2; assert(twice > mockLimit); };
      });
      test('passes', () => check(3, 'large'));
      test('fails', () => check(2, 'small'));`,
  });
  const { output } = await runJest(cwd);
  assertPrints(
    output,
    '→ assert(4 > 5)',
    'for size = 2',
    "for label = 'small'",
    '1 failed, 1 passed',
  );
  assertOmits(output, 'where outside');
});

test.concurrent('code that Vitest hoists reads nothing that is yet to be declared', async () => {
  const cwd = temporaryProject({
    'vitest.config.mjs': `import assertHook from 'babel-plugin-assert-hook/vite';
      export default { plugins: [assertHook()] };`,
    'a.test.js': `import { test, vi } from 'vitest';
      const late = String(1);
      const { settled } = vi.hoisted(() => {
        const assert = require('node:assert');
        const ignore = () => Promise.resolve();
        const promise = ignore(() => late);
        return { settled: assert.doesNotReject(promise) };
      });
      test('t', () => settled);`,
  });
  const { status, output } = await runNode(['node_modules/vitest/vitest.mjs', 'run'], { cwd });
  assert.strictEqual(status, 0, output);
});

test.concurrent('a test of garbage collection still passes', async () => {
  const cwd = temporaryProject({
    'a.test.js': `const assert = require('node:assert');
      function measure(blob) {
        const size = blob.bytes.length;
        return () => assert(size > 0);
      }
      const weak = new WeakRef({ bytes: new Uint8Array(1e6) });
      const check = measure(weak.deref());
      setTimeout(() => { gc(); check(); console.log(weak.deref()); });`,
  });
  const flags = ['--expose-gc', '--import', 'babel-plugin-assert-hook/register'];
  assert.strictEqual((await runNode([...flags, 'a.test.js'], { cwd })).output, 'undefined\n');
});

test.concurrent('no temporary keeps an object alive, whatever follows its assertion', async () => {
  const cwd = temporaryProject({
    'a.test.js': `const assert = require('node:assert');
      const refs = [], kept = [];
      const make = () => refs[refs.push(new WeakRef({ size: 1 })) - 1].deref();
      const pause = () => new Promise((resume) => kept.push(resume));
      async function beforeAPause() { assert(make().size); await pause(); }
      async function fewerNext() { assert(make().size === make().size); assert(refs.at(0)); await pause(); }
      async function lastInBlock() { if (refs) { assert(make().size); } await pause(); }
      function closureLives() { kept.push(() => {}); assert([make()].every((item) => item.size)); }
      beforeAPause(); fewerNext(); lastInBlock(); closureLives();
      setTimeout(() => { gc(); console.log(refs.map((ref) => ref.deref()?.size ?? 'gone').join()); });`,
  });
  const flags = ['--expose-gc', '--import', 'babel-plugin-assert-hook/register'];
  const { output } = await runNode([...flags, 'a.test.js'], { cwd });
  assert.strictEqual(output, 'gone,gone,gone,gone,gone\n');
});

test.concurrent(
  'node:test is told of a failure that was caught, if the test then fails',
  async () => {
    const cwd = temporaryProject({
      'a.test.js': `const { test } = require('node:test');
      const serve = (handler) => { try { handler({ ip: '::1' }); } catch {} };
      test('plan', (t) => {
        t.plan(2);
        serve((req) => { t.assert.strictEqual(req.ip, 'first'); t.assert.ok(req); });
      });
      test('passes', (t) => serve((req) => t.assert.strictEqual(req.ip, 'second')));
      test('is reported', (t) => [{ ip: '::1' }].forEach((req) => t.assert.strictEqual(req.ip, 'third')));`,
    });
    const flags = [
      '--import',
      'babel-plugin-assert-hook/register',
      '--test',
      '--test-reporter=spec',
    ];
    const { output } = await runNode(flags, { cwd });
    assertPrints(
      output,
      'plan expected 2 assertions but received 1',
      'Line 5 of a.test.js failed while this test ran, and was caught: Expected values to be strictly equal',
      "t.assert.strictEqual(req.ip, 'first')",
      'pass 1',
    );
    assertOmits(output, 'Line 7 of', 'Line 8 of');
  },
);

test.concurrent('a revoked proxy that an assertion meets is pointed out', async () => {
  const cwd = temporaryProject({
    'a.test.js': `const assert = require('node:assert');
      const { proxy, revoke } = Proxy.revocable({}, {});
      revoke();
      const next = { items: [1, proxy] };
      const own = { get size() { return proxy.size; } };
      for (const check of [
        () => assert.deepStrictEqual(next, { items: [1, {}] }),
        () => assert.deepStrictEqual([own, proxy], [{ size: 1 }, {}]),
      ]) try { check(); } catch (error) { console.log(JSON.stringify([error.name, error.message])); }`,
  });
  const { output } = await runNode(['--import', 'babel-plugin-assert-hook/register', 'a.test.js'], {
    cwd,
  });
  const [met, inGetter] = output
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  assert.strictEqual(met[0], 'TypeError');
  assert.match(
    met[1],
    /^Cannot perform .* revoked\n\n[^]*hint: `next.items\[1\]` is a revoked proxy\.\n$/,
  );
  assert.match(inGetter[1], /^Cannot perform .* revoked$/);
});

test.concurrent("an error gets one line if Mocha's diff has its wrong property", async () => {
  const cwd = temporaryProject({
    'package.json': { 'assert-hook': { expect: true } },
    'a.test.mjs': `import { expect } from 'chai';
      const refuse = (host) => Object.assign(new Error('No connection is allowed to the host ' + host), {
        timings: Object.fromEntries(Array.from({ length: 12 }, (_, n) => ['phase' + n, n])),
      });
      it('fails', () => {
        const error = refuse('a.test');
        expect(error).to.include({ message: 'No connection is allowed to the host b.test' });
      });`,
  });
  const mocha = ['node_modules/mocha/bin/mocha.js', '-r', 'babel-plugin-assert-hook/register'];
  const { output } = await runNode([...mocha, 'a.test.mjs'], { cwd });
  assertPrints(output, '-No connection is allowed to the host a.test');
  assert.match(output, /where error = \[Error: No connection .*\] \{.* \}\n/);
});
