const assert = require('node:assert');
const path = require('node:path');
const {
  HOOK,
  IMPORT,
  REQUIRE,
  assertOmits,
  assertPrints,
  assertReport,
  count,
  failingScript,
  failingTest,
} = require('../runners/suites/expectations');
const { runCommand, runNode, temporaryProject, writeFiles } = require('../support/runners');
const { LOADERS, NODE_24 } = require('./toolchains');

const REGISTER = HOOK[1];
const MOCHA = 'node_modules/mocha/bin/mocha.js';

const project = (files) => temporaryProject(files, { modules: LOADERS });
const binary = (name) => path.join(LOADERS, '.bin', name);

const typeScriptFiles = (module, extension) => ({
  'tsconfig.json': {
    compilerOptions: {
      module,
      strict: true,
      noUnusedLocals: true,
      esModuleInterop: true,
      target: 'es2022',
      types: ['node'],
      skipLibCheck: true,
    },
  },
  'test/present.ts': `${IMPORT}
    export function present(text?: string) {
      assert(text !== undefined);
      return text;
    }`,
  // Checked only once the file above has been instrumented.
  'late.ts': `import { present } from './test/present${extension}';
    export const length: number = present('a').length;`,
  'green.test.ts': `${IMPORT}
    import './test/present${extension}';
    interface Row { n: number }
    import('./late${extension}').then(({ length }: { length: Row['n'] }) => {
      assert(length > 100);
    }).catch((error: Error) => console.log(error.stack));`,
  'red.test.ts': `${IMPORT}\nconst price: number = 'twelve';\nassert(price);\nconsole.log('It ran.');`,
});

describe.each([
  ['this Node', undefined],
  ['Node 24', NODE_24],
])('on %s', (_, node) => {
  const run = (cwd, args, env) => runNode(args, { cwd, node, env });

  async function assertChecksTypes(cwd, args, complaint = '2322') {
    const red = await run(cwd, [...args, 'red.test.ts']);
    assertPrints(red.output, complaint);
    assertOmits(red.output, 'It ran.');
    assert(red.status !== 0);
    const green = await run(cwd, [...args, 'green.test.ts']);
    assertReport(green.output, '→ assert(1 > 100)', 'green.test.ts:5');
  }

  test.each([
    ['before us, under Mocha', [MOCHA, '-r', 'ts-node/register', '-r', REGISTER]],
    ['after us', ['-r', REGISTER, '-r', 'ts-node/register']],
  ])("ts-node %s reports the user's type errors, and none of ours", (_, args) =>
    assertChecksTypes(project(typeScriptFiles('commonjs', '')), args),
  );

  test("ts-node's loader of ES modules does the same", () => {
    const cwd = project({
      ...typeScriptFiles('nodenext', '.js'),
      'package.json': { type: 'module' },
    });
    // This is all that is left of ts-node's error once it has crossed from the loaders' thread.
    return assertChecksTypes(cwd, ['--loader', 'ts-node/esm', ...HOOK], '[Object: null prototype]');
  });

  test("@babel/register's cache holds nothing stale", async () => {
    const check = `const check = (ok) => { if (!ok) throw new Error('no'); };`;
    const cwd = project({
      'babel.config.json': { presets: [['@babel/preset-env', { targets: { node: 'current' } }]] },
      'a.test.js': `${REQUIRE} ${check} const left = 1;
        it('a', () => assert(left > 100));
        it('b', () => check(left > 200));`,
    });
    const env = { BABEL_CACHE_PATH: path.join(cwd, 'cache.json') };
    const mocha = async (...args) =>
      (await run(cwd, [MOCHA, '-r', '@babel/register', ...args, 'a.test.js'], env)).output;
    assertOmits(await mocha(), '→');
    assertReport(await mocha('-r', REGISTER), '→ assert(1 > 100)', 'a.test.js:2');
    writeFiles(cwd, { 'package.json': { 'assert-hook': { callees: ['check'] } } });
    assertPrints(await mocha('-r', REGISTER), '→ check(1 > 200)');
    assertOmits(await mocha(), '→');
  });

  test("Playwright's loader", async () => {
    const head = `${IMPORT} import { test } from '@playwright/test';`;
    const cwd = project({
      'a.spec.ts': failingTest(head, '1 as number'),
      'b.spec.mjs': failingTest(head, 2),
      'esm/package.json': { type: 'module' },
      'esm/c.spec.ts': failingTest(head, '3 as number'),
    });
    const { output } = await run(
      cwd,
      ['node_modules/@playwright/test/cli.js', 'test', '--workers=1'],
      {
        NODE_OPTIONS: HOOK.join(' '),
        PWTEST_CACHE_DIR: path.join(cwd, 'node_modules/.cache/playwright'),
      },
    );
    assertReport(output, '→ assert(1 > 100)', 'a.spec.ts:2');
    assertReport(output, '→ assert(2 > 100)', 'b.spec.mjs:2');
    assertReport(output, '→ assert(3 > 100)', 'c.spec.ts:2');
    assertOmits(output, 'have no steps');
  });
});

test("Playwright's `expect` gains steps for plain values, and retries as before", async () => {
  const cwd = project({
    'package.json': { 'assert-hook': { expect: true } },
    'a.spec.ts': `import { expect, test } from '@playwright/test';
      const double = (n: number) => n * 2, one = 1, two = 2, three = 3;
      test('value', () => { expect(double(one)).toBe(5); });
      test('promise', async () => { await expect(Promise.resolve(two)).resolves.toBe(5); });
      test('poll', async () => { await expect.poll(() => 0, { timeout: 50 }).toBe(double(three)); });
      test('retries', async () => {
        let runs = 0;
        await expect(() => expect(++runs > two).toBe(true)).toPass({ intervals: [1] });
      });
      test('web-first', async () => { await expect(double(two + 7) as any).toBeVisible(); });`,
  });
  const env = {
    NODE_OPTIONS: HOOK.join(' '),
    PWTEST_CACHE_DIR: path.join(cwd, 'node_modules/.cache/playwright'),
  };
  const args = ['node_modules/@playwright/test/cli.js', 'test', '--workers=1'];
  const { output } = await runNode(args, { cwd, env });
  assertReport(output, '→ expect(double(1)).toBe(5)', 'a.spec.ts:3');
  assertPrints(output, '→ expect(Promise.resolve(2)).resolves.toBe(5)', '.toBe(double(3))');
  assertPrints(output, 'can be only used with Locator', '4 failed', '1 passed');
  assertOmits(output, '2 + 7');
});

test('bun test', async () => {
  const cwd = project({
    'a.test.ts': failingTest(`${IMPORT} import { test } from 'bun:test';`, '1 as number'),
    'b.test.cjs': failingTest(
      `${REQUIRE} const { test } = require('bun:test');`,
      `require('./two')`,
    ),
    'two.js': 'module.exports = 2;',
  });
  const env = { DO_NOT_TRACK: '1' };
  const { output } = await runCommand(binary('bun'), ['test', '--preload', REGISTER], { cwd, env });
  assertReport(output, '→ assert(1 > 100)', 'a.test.ts:2');
  assertReport(output, '→ assert(2 > 100)', 'b.test.cjs:2');
});

test('Deno gets one line, and runs the tests', async () => {
  const cwd = project({
    'package.json': { devDependencies: { 'babel-plugin-assert-hook': '*' } },
    'a.test.mjs': `${IMPORT} Deno.test('t', () => assert(Deno.pid > 0));`,
  });
  const env = { DENO_NO_UPDATE_CHECK: '1', DENO_DIR: path.join(cwd, 'node_modules/.cache/deno') };
  const args = ['test', '--cached-only', '--preload', `npm:${REGISTER}`];
  const { status, output } = await runCommand(binary('deno'), args, { cwd, env });
  assertPrints(output, '1 passed');
  assert(status === 0 && count(output, 'assert-hook: Deno is not supported') === 1, output);
});

test('tape -r, which ignores "exports"', async () => {
  const cwd = project({ 'a.test.js': failingScript(REQUIRE, 1) });
  const args = ['node_modules/tape/bin/tape', '-r', REGISTER, 'a.test.js'];
  assertReport((await runNode(args, { cwd })).output, '→ assert(1 > 100)', 'a.test.js:3');
});
