const assert = require('node:assert');
const path = require('node:path');
const {
  IMPORT,
  REQUIRE,
  assertCartFailure,
  assertOmits,
  assertPrints,
  assertReport,
  example,
  failingTest,
} = require('../runners/suites/expectations');
const { runJest, temporaryProject } = require('../support/runners');
const { JEST_27, JEST_29, NEXT } = require('./toolchains');

const config = (code) =>
  `const { withAssertHook } = require('babel-plugin-assert-hook/jest-config');
  module.exports = ${code};`;

const TSCONFIG = example('ts-jest')['tsconfig.json'];
const TYPED = `${IMPORT} declare const test: (name: string, body: () => void) => void;`;
const TYPO = `${TYPED}\ntest('t', () => assert('a'.lenght === undefined));`;

function run(files, { modules, args = [], from = '', ...options } = {}) {
  const root = temporaryProject(files, { modules });
  const jest = path.join(root, 'node_modules/jest/bin/jest.js');
  return runJest(path.join(root, from), ['-i', ...args], { jest, ...options });
}

test.each([
  ['createDefaultPreset', `require('ts-jest').createDefaultPreset()`],
  [
    'our transformer, given ts-jest by name',
    `{ transform: { ts$: ['babel-plugin-assert-hook/jest-transformer', { transformer: 'ts-jest' }] } }`,
  ],
  ['a transformer that is built on ts-jest', `async () => ({ transform: { ts$: './own.js' } })`],
])('%s keeps its type checks', async (_, given) => {
  const result = await run({
    ...example('ts-jest'),
    'jest.config.js': config(`withAssertHook(${given})`),
    'own.js': `exports.createTransformer = async () => new (require('ts-jest').TsJestTransformer)();`,
    'typo.test.ts': TYPO,
    'plain.test.js': failingTest(REQUIRE, 1),
  });
  assertCartFailure(result, 'cart.test.ts:9');
  assertReport(result.output, '→ assert(1 > 100)', 'plain.test.js:2');
  assertPrints(result.output, 'typo.test.ts:2:28 - error TS2551');
  assertOmits(result.output.replace('error TS2551', ''), 'error TS');
});

test('next/jest', async () => {
  const { output } = await run(
    {
      'jest.config.js': config(`withAssertHook(require('next/jest')()({}), { expect: true })`),
      'a.css': 'a {}',
      'a.test.tsx': `${IMPORT} import './a.css';
        test('a', () => assert((<a id={'x' as string} />).props.id.length > 100));
        test('b', () => { const n = 1; expect(n + n).toBe(3); });`,
    },
    { modules: NEXT, env: { NEXT_TELEMETRY_DISABLED: '1', NEXT_IGNORE_INCORRECT_LOCKFILE: '1' } },
  );
  assertReport(output, '→ assert(1 > 100)', 'a.test.tsx:2');
  assertReport(output, '→ expect(1 + 1).toBe(3)', 'a.test.tsx:3');
});

test.each([
  ['Jest 30', undefined],
  ['Jest 29', JEST_29],
])('a monorepo under %s, run from another folder', async (_, modules) => {
  const { output } = await run(
    {
      'jest.config.js': config(`withAssertHook({
        testMatch: ['<rootDir>/root.test.js'],
        projects: [
          '<rootDir>',
          '<rootDir>/packages/*',
          { rootDir: '<rootDir>/inline', preset: './preset.json' },
        ],
      })`),
      'root.test.js': failingTest(REQUIRE, 1),
      'packages/README.md': '',
      'packages/bare/package.json': { name: 'bare' },
      'packages/bare/a.test.js': failingTest(REQUIRE, 2),
      'packages/typed/jest.config.js': `module.exports = { preset: 'ts-jest' };`,
      'packages/typed/tsconfig.json': TSCONFIG,
      'packages/typed/b.test.ts': failingTest(TYPED, 3),
      'packages/babel/package.json': {
        jest: { transform: { js$: ['babel-jest', { presets: ['@babel/preset-env'] }] } },
      },
      'packages/babel/c.test.js': failingTest(IMPORT, 4),
      'packages/ours/package.json': { jest: { preset: 'babel-plugin-assert-hook' } },
      'packages/ours/d.test.ts': failingTest(TYPED, 5),
      'inline/preset.json': { transform: { ts$: '@swc/jest' } },
      'inline/e.test.ts': failingTest(TYPED, 6),
    },
    { modules, from: 'inline', args: ['--config', '../jest.config.js'] },
  );
  const files = ['root.test.js', 'a.test.js', 'b.test.ts', 'c.test.js', 'd.test.ts', 'e.test.ts'];
  files.forEach((file, index) => assertReport(output, `→ assert(${index + 1} > 100)`, `${file}:2`));
  assertPrints(output, 'Tests:       6 failed');
  assertOmits(output, 'Warning', 'Expected value to');
});

test('a transformer that refuses our code is given the file as it is written', async () => {
  const { status, output } = await run(
    {
      'jest.config.js': config(`withAssertHook({ transform: { js$: './own.js' } })`),
      'own.js': `exports.process = (code) => {
        if (code.includes('assert-hook')) throw new Error('Refused');
        return { code };
      };`,
      'a.test.js': failingTest(REQUIRE, 101),
    },
    { env: { DEBUG: 'assert-hook' } },
  );
  assertPrints(output, 'a.test.js skipped: another loader or compiler');
  assert(status === 0, output);
});

test('native ES modules with no transform, and globs', async () => {
  const { output } = await run(
    {
      'package.json': { type: 'module' },
      'jest.config.js': `import { withAssertHook } from 'babel-plugin-assert-hook/jest-config';
        export default withAssertHook({ transform: {}, testRegex: 'checks' }, { files: 'checks/*' });`,
      'checks/a.js': failingTest(`${IMPORT} await null;`, 1),
    },
    { nodeArgs: ['--experimental-vm-modules'] },
  );
  assertReport(output, '→ assert(1 > 100)', 'a.js:2');
});

test('coverage by a transformer that is built on babel-jest is as without us', async () => {
  const given = `{ transform: { js$: './own.js' }, coverageReporters: ['text-summary'] }`;
  async function coverage(code) {
    const files = {
      'jest.config.js': config(code),
      'own.js': `module.exports = require('babel-jest').createTransformer({ presets: ['@babel/preset-env'] });`,
      'port.js': `export class Port { open(n = 80) { return [...arguments].at(0) ?? n; } }`,
      'a.test.js': failingTest(`${IMPORT} import { Port } from './port';`, 'new Port().open()'),
    };
    const { output } = await run(files, { args: ['--coverage'] });
    return { output, summary: /Statements[^=]*/.exec(output)[0] };
  }
  const ours = await coverage(`withAssertHook(${given})`);
  assertReport(ours.output, '→ assert(80 > 100)', 'a.test.js:2');
  assert.strictEqual(ours.summary, (await coverage(given)).summary);
});

test('a compiler that makes no source map still has failures at their lines', async () => {
  const checks = Array.from({ length: 20 }, (_, n) => `  assert(n + ${n} > 0);`).join('\n');
  const { output } = await run({
    ...example('ts-jest'),
    'cart.test.ts': `${TYPED}\ntest('t', () => {\n  const n = 1;\n${checks}\n  assert(n > 100);\n${checks}\n});`,
    'jest.config.js': config(
      `withAssertHook({ transform: { ts$: ['ts-jest', { tsconfig: { sourceMap: false } }] } })`,
    ),
  });
  assertReport(output, '→ assert(1 > 100)', 'cart.test.ts:24');
  assertPrints(output, '> 24 |   assert(n > 100);');
});

test('a transformer that only edits the text, and makes no map, keeps every position', async () => {
  const { output } = await run(
    {
      'jest.config.js': config(
        `withAssertHook({ transform: { js$: './own.js' }, prettierPath: null })`,
      ),
      'own.js': `exports.process = (text) => ({ code: text.replace('MODE', '"on"') });`,
      'a.test.js': `${REQUIRE} const mode = MODE;
test('passes', () => { assert(mode.length > 1); expect(1).toMatchInlineSnapshot(); });
test('throws', () => { assert(mode.length > 1); throw new Error('own'); });`,
    },
    { args: ['--ci=false'] },
  );
  assertPrints(output, '1 failed, 1 passed', '1 written', 'a.test.js:3:55');
});

test.each([
  ['the preset', `{ preset: 'babel-plugin-assert-hook' }`],
  ['withAssertHook', 'withAssertHook({})'],
])("with %s, a babel-jest for another Jest does not take the place of Jest's", async (_, code) => {
  const { output } = await run(
    {
      'sub/package.json': {},
      'sub/jest.config.js': config(code),
      'sub/node_modules/babel-jest/package.json': { version: '26.6.3' },
      'sub/node_modules/babel-jest/index.js': `throw new Error('This one is too old.');`,
      'sub/a.test.js': failingTest(REQUIRE, 1),
    },
    { from: 'sub' },
  );
  assertReport(output, '→ assert(1 > 100)', 'a.test.js:2');
});

describe.each([
  ['Jest 30', undefined],
  ['Jest 29', JEST_29],
  ['Jest 27', JEST_27],
])('with coverage under %s, a file that nothing compiles keeps its lines', (_, modules) => {
  const wrapped = `module.exports = require('babel-plugin-assert-hook/jest-config').withAssertHook`;
  test.each([
    ['a config whose transform is empty', 'port.js', `${wrapped}({ transform: {} });`],
    ['the preset', 'port.cjs', `module.exports = { preset: 'babel-plugin-assert-hook' };`],
  ])('with %s', async (_name, file, code) => {
    const files = {
      'jest.config.js': code,
      [file]: `exports.open = (n) => {\n  if (n < 1024) throw new RangeError('reserved');\n};`,
      'a.test.js': `test('t', () => require('./${file}').open(80));`,
    };
    const { output } = await run(files, { modules, args: ['--coverage'] });
    assertPrints(output, `${file}:2:23`, '> 2 |   if (n < 1024)');
  });
});

test('Jest 27, which ignores "exports"', async () => {
  const { output } = await run(
    {
      'package.json': { jest: { preset: 'babel-plugin-assert-hook' } },
      'a.test.js': failingTest(`const assert = require('assert');`, 1),
    },
    { modules: JEST_27 },
  );
  assertReport(output, '→ assert(1 > 100)', 'a.test.js:2');
});
