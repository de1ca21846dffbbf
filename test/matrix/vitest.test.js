const assert = require('node:assert');
const fs = require('node:fs');
const path = require('node:path');
const {
  IMPORT,
  assertOmits,
  assertPrints,
  assertReport,
  count,
  failingTest,
} = require('../runners/suites/expectations');
const { runNode, temporaryProject, writeFiles } = require('../support/runners');

const HEAD = `${IMPORT} import { test } from 'vitest';`;

const config = (test, options = '') => `import assertHook from 'babel-plugin-assert-hook/vite';
  export default { plugins: [assertHook(${options})], test: ${test} };`;
const vitest = async (cwd) =>
  (await runNode(['node_modules/vitest/vitest.mjs', 'run'], { cwd })).output;

test('projects in the root config get the plugin, and those in folders one warning', async () => {
  const output = await vitest(
    temporaryProject({
      'vitest.config.mjs': config(`{ projects: [
        { test: { name: 'a', include: ['a.test.js'] } },
        { extends: true, test: { name: 'b', include: ['b.test.js'] } },
        async () => ({ test: { name: 'c', include: ['c.test.js'] } }),
        'packages/*',
      ] }`),
      'a.test.js': failingTest(HEAD, 1),
      'b.test.js': failingTest(HEAD, 2),
      'c.test.js': failingTest(HEAD, 3),
      'packages/listed/vitest.config.mjs': config('{}'),
      'packages/listed/d.test.js': failingTest(HEAD, 4),
      'packages/bare/e.test.js': failingTest(HEAD, 5),
    }),
  );
  [...'abcd'].forEach((name, index) =>
    assertReport(output, `→ assert(${index + 1} > 100)`, `${name}.test.js:2`),
  );
  assertPrints(output, 'failures in "bare" have no steps', '5 failed');
  assert(count(output, 'assert-hook:') === 1);
});

test('the module cache never outlives an option', async () => {
  const cwd = temporaryProject({
    'vitest.config.mjs': config('{ experimental: { fsModuleCache: true } }'),
    'a.test.js': failingTest(HEAD, 1),
  });
  assertPrints(await vitest(cwd), '→ assert(1 > 100)');
  writeFiles(cwd, { 'package.json': { 'assert-hook': { files: 'pragma' } } });
  assertOmits(await vitest(cwd), '→ assert');
});

test('a linked package that does not depend on us has steps, and globs apply', async () => {
  const sibling = temporaryProject(
    { 'test/check.js': `${IMPORT}\nexport const check = (left) => assert(left > 100);` },
    { modules: false },
  );
  const cwd = temporaryProject({
    'vitest.config.mjs': config(`{ include: ['checks/*'] }`, `{ files: ['tests', 'checks/*'] }`),
    'checks/a.js': `${failingTest(HEAD, 1)}
      import { check } from 'sibling/test/check.js';
      test('linked', () => check(2));`,
  });
  fs.symlinkSync(sibling, path.join(cwd, 'node_modules/sibling'), 'junction');
  const output = await vitest(cwd);
  assertReport(output, '→ assert(1 > 100)', 'a.js:2');
  assertReport(output, '→ assert(2 > 100)', 'check.js:2');
});
