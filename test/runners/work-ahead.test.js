const assert = require('node:assert');
const fs = require('node:fs');
const path = require('node:path');
const { runNode, temporaryProject } = require('../support/runners');

const CACHE = 'node_modules/.cache/assert-hook';

const waitingFor = (count) => `import assert from 'node:assert';
  import fs from 'node:fs';
  import { test, vi } from 'vitest';
  test('t', { timeout: 30_000 }, () =>
    vi.waitFor(() => assert.equal(fs.readdirSync('${CACHE}').length, ${count}), 20_000));`;

function project(count) {
  return temporaryProject({
    'vitest.config.mjs': `import assertHook from 'babel-plugin-assert-hook/vite';
      export default { plugins: [assertHook()], test: { fileParallelism: false } };`,
    'a.test.js': waitingFor(count),
    'b.test.js': waitingFor(count),
  });
}

const vitest = (cwd, ...args) =>
  runNode(['node_modules/vitest/vitest.mjs', 'run', ...args], { cwd });

test.concurrent('under Vitest, the next file is instrumented while one runs', async () => {
  const { status, output } = await vitest(project(2), '--reporter=json');
  assert.strictEqual(status, 0, output);
  assert.strictEqual(JSON.parse(output).numPassedTests, 2);
});

test.concurrent('a file that is not going to run is left alone', async () => {
  const cwd = project(1);
  const { status, output } = await vitest(cwd, 'a.test.js');
  assert.strictEqual(status, 0, output);
  assert.match(fs.readdirSync(path.join(cwd, CACHE)).join(), /^a\.test\.js[^,]*$/);
});
