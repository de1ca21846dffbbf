const assert = require('node:assert');
const path = require('node:path');
const { runJest, runNode, temporaryProject } = require('../../support/runners');
const { assertOmits, assertPrints, count } = require('./expectations');

const TESTS = `const serve = (handler) => { try { handler({ ip: '::1', port: 80 }); } catch {} };
const never = () => new Promise(() => {});
it('waits', () => { serve((req) => assert.equal(req.ip, 'first')); serve(() => assert.equal(1, 'second')); return never(); });
it('passes', () => serve((req) => assert.equal(req.ip, 'third')));
it('only waits', never);
it('throws', () => { serve((req) => assert.equal(req.ip, 'fourth')); throw new Error('its own'); });
it('is reported', () => assert.equal(1, 'fifth'));
it('waits again', () => { serve((req) => assert.equal(req.ip, 'sixth')); return never(); });`;

const COMMONJS = { 'a.test.js': `const assert = require('node:assert'); ${TESTS}` };

function assertIsTold({ status, output }, timeout, summary) {
  assert.notStrictEqual(status, 0);
  assertPrints(
    output,
    timeout,
    summary,
    'Line 3 of a.test.js failed earlier, and was caught: ',
    "assert.equal(req.ip, 'first')\n",
    "where req = { ip: '::1', port: 80 }",
    'Line 8 of a.test.js failed earlier',
  );
  assert.strictEqual(count(output, 'failed earlier'), 2, output);
  assertOmits(output, "assert.equal(1, 'second')\n");
}

const TITLE = 'a timeout is told of the failure that was caught before it';

function lostUnderJest({ modules } = {}) {
  test.concurrent(`under Jest, ${TITLE}`, async () => {
    const config = { preset: 'babel-plugin-assert-hook', testTimeout: 300 };
    const cwd = temporaryProject({ ...COMMONJS, 'jest.config.json': config }, { modules });
    const result = await runJest(cwd, [], {
      jest: path.join(cwd, 'node_modules/jest/bin/jest.js'),
    });
    assertIsTold(result, 'Exceeded timeout of 300 ms', '5 failed, 1 passed');
  });
}

function lostUnderOthers() {
  test.concurrent.each([[[]], [['--parallel']]])(`under Mocha %j, ${TITLE}`, async (flags) => {
    const mocha = ['node_modules/mocha/bin/mocha.js', '-r', 'babel-plugin-assert-hook/register'];
    const result = await runNode([...mocha, '--timeout=1500', ...flags, 'a.test.js'], {
      cwd: temporaryProject(COMMONJS),
    });
    assertIsTold(result, 'Timeout of 1500ms exceeded', '5 failing');
  });

  test.concurrent(`under Vitest, ${TITLE}`, async () => {
    const cwd = temporaryProject({
      'a.test.js': `import assert from 'node:assert'; import { it } from 'vitest'; ${TESTS}`,
      'vitest.config.mjs': `import assertHook from 'babel-plugin-assert-hook/vite';
        export default { plugins: [assertHook()], test: { testTimeout: 1500 } };`,
    });
    const result = await runNode(['node_modules/vitest/vitest.mjs', 'run', '--reporter=dot'], {
      cwd,
    });
    assertIsTold(result, 'Test timed out in 1500ms', '5 failed | 1 passed');
  });
}

module.exports = { lostUnderJest, lostUnderOthers };
