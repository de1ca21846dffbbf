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
it('waits again', () => { serve((req) => assert.equal(req.user.id, 'sixth')); return never(); });
describe('a hook behind a test', () => { afterEach(() => serve(() => assert.equal(1, 'late'))); it('waits', never); });
describe('cases', () => { for (const n of [1, 2, 3]) it('case ' + n, () => { serve(() => assert.notEqual(n, 2)); return never(); }); });`;

const COMMONJS = { 'a.test.js': `const assert = require('node:assert'); ${TESTS}` };

function assertIsTold({ status, output }, timeout, summary, fate = ', and was caught') {
  assert.notStrictEqual(status, 0);
  assertPrints(
    output,
    timeout,
    summary,
    `Line 3 of a.test.js failed while this test ran${fate}: `,
    "assert.equal(req.ip, 'first')\n",
    "where req = { ip: '::1', port: 80 }",
    `Line 8 of a.test.js failed while this test ran${fate}: Cannot read properties`,
    'Line 10 of a.test.js failed while this test ran',
  );
  assert.strictEqual(count(output, 'failed while this test ran'), 3, output);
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
    assertIsTold(result, 'Exceeded timeout of 300 ms', '9 failed, 1 passed');
  });
}

function lostUnderOthers() {
  test.concurrent.each([[[]], [['--parallel']]])(`under Mocha %j, ${TITLE}`, async (flags) => {
    const mocha = ['node_modules/mocha/bin/mocha.js', '-r', 'babel-plugin-assert-hook/register'];
    const result = await runNode([...mocha, '--timeout=1000', ...flags, 'a.test.js'], {
      cwd: temporaryProject(COMMONJS),
    });
    assertIsTold(result, 'Timeout of 1000ms exceeded', '9 failing');
  });

  test.concurrent(`under Vitest, ${TITLE}`, async () => {
    const cwd = temporaryProject({
      'a.test.js': `import assert from 'node:assert'; import { afterEach, describe, it } from 'vitest'; ${TESTS}`,
      'vitest.config.mjs': `import assertHook from 'babel-plugin-assert-hook/vite';
        export default { plugins: [assertHook()], test: { testTimeout: 1000 } };`,
    });
    const result = await runNode(['node_modules/vitest/vitest.mjs', 'run', '--reporter=dot'], {
      cwd,
    });
    assertIsTold(result, 'Test timed out in 1000ms', '9 failed | 1 passed', '');
  });
}

module.exports = { lostUnderJest, lostUnderOthers };
