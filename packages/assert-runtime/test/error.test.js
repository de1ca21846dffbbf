// @assert-hook off
const assert = require('node:assert');
const { getRecord } = require('assert-runtime');
const { runNode, temporaryProject } = require('../../../test/support/runners');
const { compile, failureOf, messageOf, report, run } = require('../../../test/support/snippets');

describe("the error stays the library's own", () => {
  test.each([
    'assert(n > 1)',
    'assert.strictEqual(n, 2)',
    'assert.deepStrictEqual([n], [2], "why")',
    'assert.throws(() => n)',
  ])('%s', async (call) => {
    const code = `const n = 1; ${call};`;
    const [plain, explained] = [await failureOf(code, { options: false }), await failureOf(code)];
    const fields = (error) => ({ ...error, name: error.name, generatedMessage: undefined });
    assert.strictEqual(explained.constructor, assert.AssertionError);
    assert.deepStrictEqual(fields(explained), fields(plain));
    assert.strictEqual(explained.generatedMessage, false);
    if (!call.startsWith('assert(')) assert(explained.message.startsWith(plain.message));
    assert(
      explained.stack.startsWith(`AssertionError [ERR_ASSERTION]: ${explained.message}\n    at `),
    );
  });
});

test('runners are told not to add a diff, by a property that is not enumerable', async () => {
  const error = await failureOf(`const colour = 'teal'; assert(colour === 'navy');`);
  assert.strictEqual(error.showDiff, false);
  assert(!Object.keys(error).includes('showDiff'));
});

test('replacement patterns in a message reach the stack as they are', async () => {
  const error = await failureOf(`const price = '$&'; assert(price === '', "bad $' $&");`);
  assert(error.stack.includes(`: bad $' $&\n`) && error.stack.includes(`assert('$&' === '')`));
});

test('an inner failure is explained once', async () => {
  assert.strictEqual(
    await messageOf('const inner = (n) => assert(n < 1); assert(inner(2) === undefined);'),
    report`
      Assertion failed

          assert(n < 1)
        → assert(2 < 1)
    `,
  );
});

test.each([
  `assert.throws(() => { throw foreign; }, () => { throw foreign; });`,
  `assert.doesNotThrow(() => { throw foreign; }, TypeError);`,
  `await assert.doesNotReject(Promise.reject(foreign), TypeError);`,
  `assert.deepEqual({ get a() { throw other; } }, { a: 1 });`,
])('an error that only passes through is untouched: %s', async (code) => {
  const foreign = new assert.AssertionError({ message: 'foreign', operator: '==' });
  const error = await failureOf(code, { globals: { foreign, other: new Error('foreign') } });
  assert.strictEqual(error.message, 'foreign');
  assert.strictEqual(getRecord(error), undefined);
});

test('a fault while explaining gives back the original failure', async () => {
  const frozen = Object.freeze(new Error('frozen'));
  const globals = {
    check() {
      throw frozen;
    },
  };
  const error = await failureOf('check(1 > 2)', { globals, options: { callees: ['check'] } });
  assert(error === frozen && error.message === 'frozen');
});

test('no line of a report looks like a stack frame', async () => {
  const code =
    'const cause = new Error("x"); assert(cause.name === `\n    at f (a.js:1:1)` || !cause);';
  assert.doesNotMatch(await messageOf(code), /^\s*at /m);
});

describe('a report stays under 10,000 characters', () => {
  test.each([
    [
      'many long values',
      `const big = (c) => c.repeat(1e6); assert(${Array.from({ length: 40 }, (_, i) => `big('${i}') === 'x'`).join(' || ')});`,
    ],
    ['a long literal', `const s = 'x'; assert(s === '${'y'.repeat(40_000)}');`],
    ['many lines', `const n = 1; assert.deepEqual(n, [\n${'  1,\n'.repeat(5000)}]);`],
    [
      'shared subtrees',
      'let t = {}; for (let i = 0; i < 40; i++) t = { left: t, right: t }; assert(t.left === null);',
    ],
    [
      'long texts',
      `const lines = (tag) => Array.from({ length: 2e5 }, (_, i) => tag + i).join('\\n'); assert(lines('a') === lines('b'));`,
    ],
    [
      'hostile values',
      `const { proxy, revoke } = Proxy.revocable({}, {}); revoke();
      const touchy = { get [Symbol.toStringTag]() { throw new Error('no'); } };
      assert([touchy, proxy, Object.create(null)].length === 0 || proxy === touchy);`,
    ],
  ])('%s', async (_name, code) => {
    const message = await messageOf(code);
    assert(message.includes('\n\n    assert'));
    assert(message.length < 10_000, `${message.length} characters`);
  });
});

describe('in a real process', () => {
  const runScript = (code, args = []) => {
    const filename = 'script.test.mjs';
    const source = compile(`import assert from 'node:assert';\n${code}`, {
      filename,
      sourceMaps: 'inline',
    });
    const cwd = temporaryProject({ [filename]: source });
    return runNode(['--enable-source-maps', ...args, filename], { cwd });
  };

  test("the top frame is the assertion's own line", async () => {
    const { output } = await runScript(`const width = 3, cause = new Error('earlier');
      const top = ({ stack }) => console.log(/^ +at .*:(\\d+):\\d+\\)?$/m.exec(stack)[1]);
      try { assert(
        width > 4,
      ); } catch (error) { top(error); }
      try { assert.deepEqual(width, 4); } catch (error) { top(error); }
      try { await assert.rejects(async () => {}); } catch (error) { top(error); }
      await assert.rejects(async () => {}).catch(top);
      try { assert.ifError(cause); } catch (error) { top(error); console.log(error.stack.includes('mjs:2:')); }`);
    assert.strictEqual(output, '4\n7\n8\n9\n10\ntrue\n');
  });

  test('a failure that ends the process is printed without generated code', async () => {
    const { output } = await runScript('setImmediate(() => { assert(process.pid < 0); });');
    assert.match(output, /^AssertionError.*\n\n {4}assert\(process\.pid < 0\)/);
  });

  test('a `rejects` that nobody awaits still ends the process', async () => {
    const { status, output } = await runScript('assert.rejects(async () => {});');
    assert.strictEqual(status, 1);
    assert.match(output, /Missing expected rejection\.\n\n {4}assert\.rejects/);
  });

  test('nothing stays reachable after a pass', async () => {
    const { output } = await runScript(
      `const kept = [];
      for (let form = 0; form < 5; form++) {
        let blob = { bytes: new Uint8Array(1e6), list: [{}] };
        const weak = [blob, blob.bytes, blob.list[0]].map((part) => new WeakRef(part));
        if (form === 0) assert(blob.bytes.length > 0);
        if (form === 1) assert.strictEqual(blob, blob);
        if (form === 2) assert.deepEqual(blob?.list, [{}]);
        if (form === 3) assert(blob.list.every((item) => item) && blob.list.every(Boolean));
        if (form === 4) void [assert(blob)];
        blob = null;
        await new Promise((done) => setTimeout(done));
        gc();
        kept.push(weak.some((ref) => ref.deref()));
      }
      console.log(kept.join());`,
      ['--expose-gc'],
    );
    assert.strictEqual(output, 'false,false,false,false,false\n');
  });

  test('a pass loads nothing late, and captures no stack', async () => {
    const { output } = await runScript(`import { createRequire } from 'node:module';
      const loaded = () => Object.keys(createRequire(import.meta.url).cache);
      const before = loaded();
      Error.captureStackTrace = () => console.log('captured');
      assert([1].every(Number.isInteger));
      assert.ifError(null);
      assert.deepEqual(undefined, null);
      await Promise.all([assert.doesNotReject(async () => {})]);
      const names = before.map((file) => file.split(/[\\\\/]/).pop());
      console.log(loaded().length - before.length, names.join());`);
    assert.strictEqual(output, '0 runtime.js,hooks.js\n');
  });

  test("Chai's errors are explained, without its message argument or a wrong hint", async () => {
    const { output } = await runScript(`import { assert as chai } from 'chai';
      const show = (fail) => { try { fail(); } catch (error) { console.log(error.message); } };
      const text = 'a b ', db = { password: 'made-up' };
      show(() => chai.notInclude(text, 'a b', 'why'));
      show(() => chai.deepEqual(db, {}));`);
    assert.strictEqual(
      output,
      report`
        why: expected 'a b ' to not include 'a b'

            chai.notInclude(text, 'a b', 'why')

        expected { password: 'made-up' } to deeply equal {}

            chai.deepEqual(db, {})

      `,
    );
  });

  test('ASSERT_HOOK_VERBOSE=1 shows owners', async () => {
    const { output } = await runScript(`process.env.ASSERT_HOOK_VERBOSE = '1';
      const user = { age: 7 }; assert(user.age > 18);`);
    assert(output.includes('  where user = { age: 7 }\n'), output);
  });
});

test("a library's promise that is returned keeps its keys, and what its `then` is given", async () => {
  class Later {
    state = 'pending';
    then(...handlers) {
      return handlers;
    }
  }
  const kept = [];
  await run('const check = () => assert.rejects(1); kept.push(check());', {
    globals: { assert: { rejects: () => new Later() }, kept },
  });
  const [later] = kept;
  assert(Object.hasOwn(later, 'then'));
  assert.deepStrictEqual(Object.keys(later), ['state']);
  assert.strictEqual(later.then(null, null, 'on progress')[2], 'on progress');
});
