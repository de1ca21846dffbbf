// @assert-hook off
const assert = require('node:assert');
const {
  compile,
  failureOf,
  instrumentedIn,
  messageOf,
  report,
  run,
  stepsOf,
} = require('../../../test/support/snippets');

const typescript = { presets: ['node', 'typescript'], filename: 'a.test.ts' };

/** The calls that the plugin instrumented, in the order of the source. */
function instrumented(code, settings) {
  return instrumentedIn(compile(code, { parserOpts: { plugins: ['typescript'] }, ...settings }));
}

describe('finds by binding', () => {
  test.each([
    `import must from 'assert'; must(x)`,
    `import must from 'node:assert/strict'; must.ok(x)`,
    `import { default as must } from 'node:assert'; must(x)`,
    `import { ok as truthy } from 'node:assert'; truthy(x)`,
    `import { 'ok' as truthy } from 'node:assert'; truthy(x)`,
    `import { strict } from 'node:assert'; strict.equal(x, y)`,
    `import * as checks from 'node:assert'; checks.ok(x)`,
    `import * as checks from 'node:assert'; checks.default.strict(x)`,
    `import legacy = require('node:assert'); legacy(x)`,
    `import must from 'power-assert'; must(x)`,
    `import { assert as must } from 'chai'; must.isAbove(x, y)`,
    `import * as chai from 'chai'; chai.assert(x)`,
    `import { assert as must } from 'vitest'; must(x)`,
    `const tight = require('assert/strict'); tight(x)`,
    `const { strict: check } = require('node:assert'); check(x)`,
    `const { strict: { equal } } = require('node:assert'); equal(x, y)`,
    `var all = require('assert'), same = all.strictEqual; same(x, y)`,
    `const must = require('chai').assert; must.deepEqual(x, y)`,
    `const must = require('assert') as typeof import('assert'); must!(x)`,
    `const { ok } = await import('node:assert'); ok(x)`,
    `const must = (await import('node:assert')).default; must(x)`,
    `let must; before(async () => ({ assert: must } = await import('chai'))); must(x)`,
    `import { createRequire } from 'node:module'; const load = createRequire(u), must = load('assert'); must(x)`,
    `let must = null; before(() => (must = require('assert'))); must(x)`,
    `const must = jest.requireActual('assert'); must(x)`,
    `; assert.deepEqual(x, y)`,
    `declare const assert: any; assert(x)`,
  ])('%s', (code) => {
    assert.deepStrictEqual(instrumented(code), [code.slice(code.lastIndexOf('; ') + 2)]);
  });

  test.each([
    [`require('assert').ok(x)`, `require('assert').ok(x)`],
    [`import('assert').then(({ ok }) => ok(x))`, 'ok(x)'],
    [`import test from 'node:test'; test('a', (ctx) => ctx.assert.ok(x))`, 'ctx.assert.ok(x)'],
    [`import { it } from 'node:test'; it.only('a', {}, ({ assert: { ok } }) => ok(x))`, 'ok(x)'],
    [
      `require('node:test')('a', (t) => t.test('b', (u) => u.assert.equal(x, y)))`,
      'u.assert.equal(x, y)',
    ],
  ])('%s', (code, call) => {
    assert.deepStrictEqual(instrumented(code), [call]);
  });

  test('every method of node:assert', () => {
    const methods = Object.keys(assert).filter((name) => /^[a-z]/.test(name));
    const calls = methods.map((name) => `assert.${name}(x, y)`);
    assert.deepStrictEqual(instrumented(calls.join(';')), calls);
  });

  test('but not a local that shadows one', () => {
    const code = `import must from 'node:assert'; must(a); { const must = (x) => x; must(b); } must(c);`;
    assert.deepStrictEqual(instrumented(code), ['must(a)', 'must(c)']);
  });
});

test.each([
  `function f(assert) { assert(x); }`,
  `import assert from './my-assert'; assert(x);`,
  `import type assert from 'node:assert'; assert(x);`,
  `function f(require) { require('assert')(x); }`,
  `let must = require('assert'); must = other; must(x);`,
  `var a = b, b = a; a(assert);`,
  `console.assert(x); other.assert.ok(x); test('a', (t) => t.assert.ok(x));`,
  `import test from 'node:test'; test('a', (t) => t.assert.snapshot(x));`,
  `import assert from 'node:assert'; new assert.AssertionError({}); assert.call(null, x);`,
  `expect(x).toBe(assert);`,
  `// only talks of assert(x)\nconst n = 1;`,
])('comes out as without the plugin: %s', (code) => {
  const settings = { parserOpts: { plugins: ['typescript'] } };
  assert.strictEqual(compile(code, settings), compile(code, { ...settings, options: false }));
});

test('TypeScript imports are recognised before they are lowered', async () => {
  const code = `import * as checks from 'node:assert'; import legacy = require('node:assert');
    const n: number = 1; checks.ok(n > 0); legacy(n < 0);`;
  assert.deepStrictEqual(await stepsOf(code, typescript), ['legacy(1 < 0)']);
});

describe('modules', () => {
  const fail = (message) => {
    throw new Error(message);
  };
  const checks = Object.assign((condition) => condition || fail('no'), {
    holds: (condition, message) => condition || fail(message),
    isWithin: (value, limit) => value < limit || fail('too far'),
  });
  const settings = {
    options: { modules: ['checks', 'again'] },
    modules: { checks, again: assert },
  };

  test.each([
    [`require('checks')(n > 5)`, [`require('checks')(3 > 5)`]],
    [`const { holds } = require('checks'); holds(n > 5, 'why')`, ['holds(3 > 5)']],
    [
      `const c = require('checks'); c.isWithin(n * 2, n)`,
      ['c.isWithin(3 * 2, 3)', 'c.isWithin(6, 3)'],
    ],
  ])('%s', async (code, steps) => {
    assert.deepStrictEqual(await stepsOf(`const n = 3; ${code}`, settings), steps);
  });

  test("one that hands on node:assert does not show Node's guess at the source", async () => {
    assert.strictEqual(
      await messageOf(`const must = require('again'), n = 0; must(n)`, settings),
      report`
        Assertion failed

            must(n)
          → must(0)
      `,
    );
  });
});

describe('callees', () => {
  const helpers = `
    function invariant(condition, message) { if (!condition) throw new TypeError('Invariant: ' + message); }
    const t = { is(a, b) { if (a !== b) throw new Error('differ'); }, buggy: () => null.x };
    const check = { that: invariant }, n = 3;`;
  const callees = [
    'invariant',
    'check.*',
    't.is(actual, expected, [message])',
    't.buggy',
    'helper',
  ];
  const settings = { options: { callees } };

  test("keeps the function's own error and message", async () => {
    const error = await failureOf(`${helpers} invariant(n > 5, 'small')`, settings);
    assert.strictEqual(error.name, 'TypeError');
    assert.strictEqual(
      error.message,
      report`
        Invariant: small

            invariant(n > 5, 'small')
          → invariant(3 > 5)
      `,
    );
  });

  test('takes wildcards and operands', async () => {
    assert.deepStrictEqual(await stepsOf(`${helpers} check.that(n > 5)`, settings), [
      'check.that(3 > 5)',
    ]);
    assert.deepStrictEqual(await stepsOf(`${helpers} t.is(n + 1, 5, 'why')`, settings), [
      't.is(3 + 1, 5)',
      't.is(4, 5)',
    ]);
  });

  test('leaves a bug inside the function as it is', async () => {
    const message = await messageOf(`${helpers} t.buggy(n > 0)`, settings);
    assert.strictEqual(message, "Cannot read properties of null (reading 'x')");
  });

  test('explains the call of a helper rather than the assertion inside it', async () => {
    const code = `const helper = (ok) => assert(ok), n = 3; helper(n > 5)`;
    assert.strictEqual(
      await messageOf(code, settings),
      report`
        Assertion failed

            helper(n > 5)
          → helper(3 > 5)
      `,
    );
  });
});

test('runtime names the module that is loaded', async () => {
  const modules = { elsewhere: require('babel-plugin-assert-hook/runtime') };
  const settings = { options: { runtime: 'elsewhere' }, modules };
  assert.match(compile('assert(1)', { options: settings.options }), /require\("elsewhere"\)/);
  await assert.rejects(run('const n = 0; assert(n)', settings), /→ assert\(0\)/);
});
