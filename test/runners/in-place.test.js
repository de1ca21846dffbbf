// @assert-hook off
// The user's call stays where it is, and a pass runs nothing of ours: each case under its real tool.
const assert = require('node:assert');
const fs = require('node:fs');
const path = require('node:path');
const { runJest, runNode, temporaryProject } = require('../support/runners');
const { assertOmits, assertPrints } = require('./suites/expectations');

const REGISTER = ['--import', 'babel-plugin-assert-hook/register'];

test('under Jest, an assertion can pass or be caught after the environment is torn down', async () => {
  const cwd = temporaryProject({
    'jest.config.json': { preset: 'babel-plugin-assert-hook' },
    'a.test.js': `const assert = require('node:assert');
      const { execFile } = require('node:child_process');
      test('t', () => {});
      afterAll(() => {
        execFile(process.execPath, ['-e', 'setTimeout(() => {}, 300)'], (error) => {
          assert.ifError(error);
          assert([1].every(Number.isInteger));
          assert.doesNotReject(async () => {});
          try { assert(error); } catch {}
        });
      });`,
  });
  const { status, output } = await runJest(cwd, ['-i']);
  assertOmits(output, 'ReferenceError');
  assert.strictEqual(status, 0, output);
});

test('Vitest hoists a helper that asserts, writes inline snapshots and applies `define`', async () => {
  const cwd = temporaryProject({
    'vitest.config.mjs': `import assertHook from 'babel-plugin-assert-hook/vite';
      export default { plugins: [assertHook({ expect: true })] };`,
    'hoisted.test.js': `import { test, vi } from 'vitest';
      function checked(list) {
        const assert = require('node:assert');
        assert(list.every(Boolean));
        assert.deepEqual(list.slice(), [1]);
        return list;
      }
      const list = vi.hoisted(() => checked([1]));
      test('t', () => checked(list));`,
    'snapshot.test.js': `import { expect, Snapshots, test } from 'vitest';
      expect.extend({
        toPrint(value, snapshot) {
          return Snapshots.toMatchInlineSnapshot.call(this, value, snapshot);
        },
      });
      test('t', () => {
        const n = 1;
        expect(n + 1).toPrint();
        expect(n + 2).toPrint();
      });`,
  });
  const { status, output } = await runNode(['node_modules/vitest/vitest.mjs', 'run', '-u'], {
    cwd,
  });
  assert.strictEqual(status, 0, output);
  const written = fs.readFileSync(path.join(cwd, 'snapshot.test.js'), 'utf8');
  assertPrints(written, 'expect(n + 1).toPrint(`2`);\nexpect(n + 2).toPrint(`3`);');
});

test("Vite's `define` replaces a path inside an assertion", async () => {
  const cwd = temporaryProject({
    'main.js': `// @assert-hook
      import assert from 'node:assert';
      assert(__APP__.build.id === 7 && import.meta.env.PROD);
      const wanted = 'v2';
      assert(__APP__.version.startsWith(wanted));`,
    'vite.config.mjs': `import assertHook from 'babel-plugin-assert-hook/vite';
      export default {
        plugins: [assertHook()],
        define: { '__APP__.build.id': '7', '__APP__.version': '"v1.0"' },
        build: { ssr: 'main.js' },
      };`,
  });
  await runNode(['node_modules/vite/bin/vite.js', 'build'], { cwd });
  const { output } = await runNode(['dist/main.mjs'], { cwd });
  assertPrints(output, "→ assert('v1.0'.startsWith('v2'))");
});

test("Vitest's polls start when they are awaited, and its names for imports stay", async () => {
  const cwd = temporaryProject({
    'vitest.config.mjs': `import assertHook from 'babel-plugin-assert-hook/vite';
      export default ({ mode }) => ({ plugins: mode === 'plain' ? [] : [assertHook({ expect: true })] });`,
    'dep.js': 'export const one = 1;',
    'a.test.js': `import { expect, test } from 'vitest';
      import * as dep from './dep.js';
      test('a forgotten await', () => { [1].forEach((n) => expect.poll(() => n).toBe(2)); });
      test('a late await', async () => {
        let n = 0;
        const ready = expect.poll(() => n, { timeout: 20, interval: 5 }).toBe(1);
        await new Promise((resolve) => setTimeout(resolve, 100));
        n = 1;
        await ready;
      });
      test('a returned promise', () => expect(Promise.resolve(1))
        .resolves
        .toBe(2));
      test('an import', () => { expect(dep.one).toBe(1); dep.two(); });`,
  });
  const outcomes = async (...args) => {
    const vitest = ['node_modules/vitest/vitest.mjs', 'run', '--reporter=json', '--outputFile=out'];
    await runNode([...vitest, ...args], { cwd });
    const [file] = JSON.parse(fs.readFileSync(path.join(cwd, 'out'), 'utf8')).testResults;
    return file.assertionResults.map(({ failureMessages }) =>
      failureMessages[0]
        ?.match(/^.*|(?<=a\.test\.js:)\d+:\d+/g)
        .slice(0, 2)
        .join(' '),
    );
  };
  const plain = await outcomes('--mode=plain');
  assert.match(String(plain), /was not awaited.*,,.*to be 2.*import_\d+__\.two/);
  assert.deepStrictEqual(await outcomes(), plain);
});

test('under Jest, a failure does not wait for a linked runtime to be compiled', async () => {
  const cwd = temporaryProject({
    'jest.config.json': { preset: 'babel-plugin-assert-hook' },
    'babel.config.js': `const log = () => ({ visitor: {}, pre({ opts }) { console.log('compiled', opts.filename); } });
      module.exports = { plugins: [log] };`,
    'a.test.js': `const assert = require('node:assert'), n = 1; test('t', () => assert(n > 2));`,
  });
  const [installed, linked] = ['node_modules', '.'].map((dir) =>
    path.join(cwd, dir, 'assert-runtime'),
  );
  fs.renameSync(installed, linked);
  fs.symlinkSync(linked, installed, 'junction');
  const { output } = await runJest(cwd, ['-i', '--no-cache']);
  assertPrints(output, '→ assert(1 > 2)');
  assert.deepStrictEqual(output.match(/compiled .*/g), [`compiled ${path.join(cwd, 'a.test.js')}`]);
});

describe('under the Node hook', () => {
  const runScript = (code, flags = REGISTER) =>
    runNode([...flags, 'a.test.js'], { cwd: temporaryProject({ 'a.test.js': code }) });

  test('a function that is sent elsewhere as text passes, and fails with its own error', async () => {
    const { output } = await runScript(`const assert = require('node:assert');
      const check = (xs) => {
        assert.strictEqual(xs.length, 1);
        assert(xs.every(Boolean));
        return assert.doesNotReject(async () => {});
      };
      const copy = require('node:vm').runInNewContext(String(check), { assert });
      copy([1]).then(() => console.log('passed'));
      try { copy([]); } catch (error) { console.log(error.code, error.actual); }`);
    assert.strictEqual(output, 'ERR_ASSERTION 0\npassed\n');
  });

  test('a failure that the test catches calls none of its spies', async () => {
    const { output } =
      await runScript(`const assert = require('node:assert'), { mock } = require('node:test');
      const spies = [[JSON, 'parse'], [process, 'cwd'], [Math, 'max'], [Object, 'entries'], [String.prototype, 'split']].map((method) => mock.method(...method));
      const rows = [new Error('x')];
      try { assert.equal(rows[0].message, 'y'); } catch (error) { console.log(error.message.includes('rows')); }
      console.log(spies.map((spy) => spy.mock.callCount()).join(), JSON.parse === spies[0]);`);
    assert.strictEqual(output, 'true\n0,0,0,0,0 true\n');
  });

  test('spies on `ok` and on `some` get the arguments that the test wrote', async () => {
    const { output } =
      await runScript(`const { test } = require('node:test'), assert = require('node:assert');
      test('t', (t) => {
        const ok = t.mock.method(t.assert, 'ok'), { some } = Array.prototype, given = [];
        Array.prototype.some = function (callback) { given.push(callback); return some.call(this, callback); };
        t.assert.ok([1].some(Number.isInteger));
        Array.prototype.some = some;
        console.log('got', ok.mock.calls[0].arguments, given[0] === Number.isInteger);
      });`);
    assertPrints(output, 'got [ true ] true');
  });

  test("an ignored assertion keeps Node's own message", async () => {
    const { output } = await runScript(`const assert = require('node:assert');
function check(total) {
    assert(total > 0);
    // @assert-hook ignore
    assert(total === 1);
}
try { check(2); } catch (error) { console.log(error.message); }`);
    assertPrints(output, 'The expression evaluated to a falsy value:\n\nassert(total === 1)');
  });

  test('a debugger steps over each assertion with one stop', async () => {
    const { output } = await runScript(`const assert = require('node:assert');
      const session = new (require('node:inspector').Session)();
      const lines = [];
      session.connect();
      session.post('Debugger.enable');
      session.on('Debugger.paused', ({ params: { callFrames: [frame] } }) => {
        if (frame.functionName !== 'stepped') return session.post('Debugger.resume');
        lines.push(frame.location.lineNumber + 1);
        session.post('Debugger.stepOver');
      });
      function stepped(xs) { debugger;
        assert(xs.every((x) => x > 0));
        assert(xs.some(Boolean) && xs?.at(0).toFixed());
        assert.deepStrictEqual(xs.slice(), [1, 2]);
      }
      stepped([1, 2]);
      console.log(lines.join());`);
    assert.strictEqual(output, '11,12,13,14,15\n');
  });
});
