const assert = require('node:assert');
const fs = require('node:fs');
const path = require('node:path');
const { runJest, runNode, temporaryProject } = require('../support/runners');
const {
  HOOK,
  REQUIRE,
  assertOmits,
  assertPrints,
  count,
  failingTest,
} = require('./suites/expectations');

const TEST_FILE = `const assert = require('node:assert');\nassert(process.pid > 0);`;

async function jestOutput(config) {
  const cwd = temporaryProject({ 'package.json': { jest: config }, 'a.test.js': TEST_FILE });
  return (await runJest(cwd)).output;
}

test('a transformer that is not installed', async () => {
  const entry = ['babel-plugin-assert-hook/jest-transformer', { transformer: 'esbuild-jest' }];
  const output = await jestOutput({ transform: { '\\.js$': entry } });
  assertPrints(output, 'Install it with "npm install --save-dev esbuild-jest"');
});

test("a transform that wins over the preset's is named once, and only on a failure", async () => {
  const cwd = temporaryProject({
    'package.json': {
      jest: { preset: 'babel-plugin-assert-hook', transform: { js$: 'babel-jest' } },
    },
    'a.test.js': failingTest(REQUIRE, 1),
    'b.test.js': failingTest(REQUIRE, 2),
    'passes.test.js': failingTest(REQUIRE, 101),
  });
  const { output } = await runJest(cwd, ['-i']);
  assert(count(output, '.test.js have no steps, because a "transform"') === 1, output);
  assertOmits(output, 'passes.test.js have no steps');
});

test('a test of Jest whose name we do not take for one', async () => {
  const cwd = temporaryProject({
    'package.json': { jest: { preset: 'babel-plugin-assert-hook', testRegex: 'check' } },
    'check.js': failingTest(REQUIRE, 1),
  });
  assertPrints((await runJest(cwd)).output, 'check.js have no steps, because its name');
});

describe('a failed `expect`', () => {
  const preset = 'babel-plugin-assert-hook';
  const suite = "test('t', () => { const n = 2; expect(n > 3).toBe(true); });";
  const noticesIn = (output) => output.match(/^assert-hook: .*/gm) ?? [];
  const IS_OFF = 'a.test.js have no steps, because the option "expect" is off';

  test.each([
    ['the option is not set', { jest: { preset } }, [IS_OFF]],
    ['the option is false', { jest: { preset }, 'assert-hook': { expect: false } }, []],
    [
      'a Babel config sets the option',
      { jest: { preset }, babel: { plugins: [['assert-hook', { expect: true }]] } },
      [],
    ],
    [
      'a transform wins',
      { jest: { preset, transform: { js$: 'babel-jest' } } },
      ['because a "transform"'],
    ],
  ])('under Jest, where %s', async (_, manifest, expected) => {
    const { output } = await runJest(
      temporaryProject({ 'package.json': manifest, 'a.test.js': suite }),
    );
    assertPrints(output, '1 failed', ...expected);
    assert(noticesIn(output).length === expected.length, output);
  });

  test('under Vitest, where the option is not set', async () => {
    const cwd = temporaryProject({
      'vitest.config.mjs': `import assertHook from '${preset}/vite'; export default { plugins: [assertHook()] };`,
      'a.test.js': suite,
    });
    const { output } = await runNode(['node_modules/vitest/vitest.mjs', 'run', '--globals'], {
      cwd,
    });
    assertPrints(output, IS_OFF);
  });
});

test("an option of ts-jest's beside ours", () => {
  const { createTransformer } = require('babel-plugin-assert-hook/jest-transformer');
  assert.throws(
    () => createTransformer({ transformer: 'ts-jest', tsconfig: 'a.json' }),
    /"tsconfig"\..*\['ts-jest', \{ tsconfig: … \}\].*Valid options: transformer, files/,
  );
});

test('withAssertHook given no config, or a preset that is not there', () => {
  const { withAssertHook } = require('babel-plugin-assert-hook/jest-config');
  assert.throws(() => withAssertHook(), /takes a Jest config.*but got undefined/);
  assert.throws(() => withAssertHook({}, { file: 'all' }), /unknown option "file"/);
  assert.throws(() => withAssertHook({ preset: 'absent' }), /cannot find absent.*"preset"/);
});

test('the set-up file listed too early', async () => {
  const output = await jestOutput({ setupFiles: ['babel-plugin-assert-hook/jest'] });
  assertPrints(output, 'must be listed in Jest\'s "setupFilesAfterEnv"');
});

test('a wrong option in package.json', async () => {
  const cwd = temporaryProject({ 'package.json': { 'assert-hook': { file: 'all' } } });
  const { output } = await runNode([...HOOK, '--eval', ''], { cwd });
  assertPrints(output, 'unknown option "file"', `See "assert-hook" in ${cwd}/package.json`);
});

test('a wrong option for Vite', () => {
  const assertHook = require('babel-plugin-assert-hook/vite');
  assert.throws(() => assertHook({ expect: 'yes' }), /option "expect" must be true or false/);
});

test('the Node hook needs no @babel/core', async () => {
  const cwd = temporaryProject({ 'a.test.js': TEST_FILE.replace('>', '<') });
  fs.unlinkSync(path.join(cwd, 'node_modules/@babel/core'));
  const { output } = await runNode([...HOOK, 'a.test.js'], { cwd });
  assertPrints(output, '→ assert(');
});

test('a mistyped pragma', async () => {
  const cwd = temporaryProject({ 'a.js': `// @assert-hook of\n${TEST_FILE}` });
  assertPrints(
    (await runNode([...HOOK, 'a.js'], { cwd })).output,
    'Unknown pragma "@assert-hook of"',
  );
});
