const assert = require('node:assert');
const { runNode, temporaryProject } = require('../../support/runners');
const {
  HOOK,
  IMPORT,
  REQUIRE,
  assertOmits,
  assertPrints,
  assertReport,
  failingScript,
} = require('./expectations');

const FAILURES = `class View { render(callback) { [1].forEach(callback); } }
  const frames = (run) => {
    try { new View().render(run); } catch ({ stack }) { console.log(stack.match(/^ +at .*a\\.test\\..*/gm).join('\\n')); }
  };
  const fail = (n) => { throw new RangeError(n); };
  frames((n) => { assert.deepStrictEqual([n], [2]); });
  frames((n) => assert(n > 1, 'why'));
  frames((n) => { assert.doesNotThrow(() => null.x, RangeError); });
  frames((n) => { assert.equal(n.a.b, 1); });
  frames((n) => { assert(n + 1); assert.equal(Math.abs(n) + fail(n + 1), 1); });
  frames((n) => { const error = [n].map(() => new Error())[0]; assert.ifError(error); });
  frames((n) => { assert.equal(
    Math.abs(n), 1 + 0); fail(); });`;

const TYPED_FILES = [
  ['a.test.cts', `${REQUIRE} let count: number;`],
  ['a.test.ts', `${REQUIRE} let count: number;`],
  ['a.test.mts', `${IMPORT} let count: number;`],
];

/** Runs a test file through another one, as a runner does. */
const loading = (name) => ({ 'run.mjs': `await import('./${name}');` });

/** A stack trace under the Node entry reads as it does without it. */
module.exports = function stacksSuite({ node, hasSyncHooks = false, stripsTypes = false } = {}) {
  const run = (cwd, args, env) => runNode(args, { cwd, node, env });
  const sideBySide = async (files, args = ['run.mjs']) => {
    const cwd = temporaryProject(files);
    const [ours, plain] = await Promise.all(
      [HOOK, []].map((flags) => run(cwd, [...flags, ...args])),
    );
    return { ours: ours.output, plain: plain.output, cwd };
  };
  // This is how Node writes a frame without a name once it has a source map.
  const withoutMapSpelling = (output) => output.replace(/(?<=at )<anonymous> \((.*)\)/g, '$1');

  test.each([
    ['a.test.js', REQUIRE],
    ['a.test.mjs', IMPORT],
    ['a.test.mjs?again', IMPORT],
    ...(stripsTypes ? TYPED_FILES : []),
  ])('the frames of %s are spelled and placed as ever, from the cache too', async (name, head) => {
    const files = { [name.split('?')[0]]: `${head}\r\n${FAILURES}`, ...loading(name) };
    const { ours, plain, cwd } = await sideBySide(files);
    assertPrints(plain, 'at View.render', 'at fail');
    assert.strictEqual(ours, plain);
    assert.strictEqual((await run(cwd, [...HOOK, 'run.mjs'])).output, plain);
    const logged = await run(cwd, [...HOOK, 'run.mjs'], { DEBUG: 'assert-hook' });
    assertPrints(logged.output, 'instrumented: assert.equal(n.a.b, 1)');
  });

  test('a failure whose stack has no line of the project says where it is', async () => {
    const { ours, plain } = await sideBySide({
      'node_modules/late/index.js': `exports.equal = (actual, expected) =>
        new Promise((_, reject) => setImmediate(() =>
          reject(new (require('node:assert').AssertionError)({ actual, expected, operator: '==' }))));`,
      'package.json': { 'assert-hook': { callees: ['late.equal'] } },
      'a.test.mjs': `import assert from 'node:assert'; import late from 'late';
        const print = (error) => console.log(error.stack), total = 1;
        try { await late.equal(total, 2); } catch (error) { print(error); }
        try { assert.equal(total, 3); } catch (error) { print(error); }`,
      ...loading('a.test.mjs'),
    });
    assertOmits(plain, 'a.test.mjs:3');
    assert.deepStrictEqual(ours.match(/This assertion.*/g), [
      'This assertion is in a.test.mjs:3:21.',
    ]);
  });

  test('with source maps on, frames keep their names and positions', async () => {
    const files = { 'a.test.js': REQUIRE + FAILURES };
    const { ours, plain } = await sideBySide(files, ['--enable-source-maps', 'a.test.js']);
    assertPrints(plain, 'at View.render');
    assert.strictEqual(withoutMapSpelling(ours), plain);
  });

  test.each([
    ['a.test.mjs', `${IMPORT}\nassert(process.a.b > 1);`],
    ['a.test.js', `${REQUIRE}\nsetImmediate(() => assert(process.a.b > 1));`],
    [
      'a.test.js',
      `${REQUIRE}\nprocess.on('uncaughtException', () => { assert(process.a > 1); }); fail();`,
    ],
  ])('an error that ends the process shows no generated code: %s, %#', async (name, code) => {
    const { ours } = await sideBySide({ [name]: code }, [name]);
    assertPrints(ours, 'assert(process.a', `${name}:2:`);
    assertOmits(ours, '$ah');
  });

  test("an assertion in the user's library keeps its message, and source maps stay off", async () => {
    const { ours, plain } = await sideBySide(
      {
        'stock.js': `${REQUIRE}\nexports.take = (count) => {\n  assert(count > 0);\n};`,
        'a.test.js': `${REQUIRE}
          assert.throws(() => require('./stock').take(0), /assert\\(count > 0\\)/);
          assert.strictEqual(process.sourceMapsEnabled, false);`,
      },
      ['--test', '--test-reporter=tap', 'a.test.js'],
    );
    assertPrints(plain, 'pass 1');
    assertPrints(ours, 'pass 1');
  });

  test('a formatter of stacks that was there first gets the columns as written', async () => {
    const { ours, plain } = await sideBySide(
      {
        'first.js': `Error.prepareStackTrace = (error, frames) => frames.slice(0, 2)
          .map((frame) => [frame.getFunctionName(), frame.getLineNumber(), frame.getColumnNumber()]).join(' ');`,
        'a.test.js': `${REQUIRE}\nconst here = () => new Error().stack;\nassert(!console.log(here()));`,
        ...loading('a.test.js'),
      },
      ['--require', './first.js', 'run.mjs'],
    );
    assert.strictEqual(plain, 'here,2,20 ,3,21\n');
    assert.strictEqual(ours, plain);
  });

  test("with a formatter that was there first, a file's own map leaves Node's off", async () => {
    const { ours, plain } = await sideBySide(
      {
        'first.js': `Error.prepareStackTrace = () => 'own';`,
        'a.test.js': `${REQUIRE}\nassert(!console.log(process.sourceMapsEnabled));\n//# sourceMappingURL=a.map`,
      },
      ['--require', './first.js', 'a.test.js'],
    );
    assert.deepStrictEqual([ours, plain], ['false\n', 'false\n']);
  });

  test("a file that a compiler passes on has its columns under that compiler's formatter", async () => {
    const { ours, plain } = await sideBySide(
      {
        'run.js': `const load = require.extensions['.js'];
        require.extensions['.js'] = (module, file) => {
          module._compile = module._compile.bind(module);
          load(module, file);
        };
        Error.prepareStackTrace = (error, frames) => frames[0].getColumnNumber();
        require('./a.test.js');`,
        'a.test.js': `${REQUIRE}\nassert(!console.log(new Error().stack));`,
      },
      ['run.js'],
    );
    assert.deepStrictEqual([ours, plain], ['21\n', '21\n']);
  });

  test('an ES module with a source map has its columns under a formatter that reads none', async () => {
    const cwd = temporaryProject({
      'run.mjs': `Error.prepareStackTrace = (error, frames) => frames[0].getColumnNumber();
        await import('./a.test.mjs');`,
      'a.test.mjs': `${IMPORT}\nassert(!console.log(new Error().stack));`,
    });
    const { output } = await run(cwd, [...HOOK, 'run.mjs'], { NODE_V8_COVERAGE: 'coverage' });
    assert.strictEqual(output, '21\n');
  });

  test('reading a stack calls no built-in that a test may have mocked', async () => {
    const { ours, plain } = await sideBySide(
      {
        'a.test.js': `${REQUIRE}
        const holders = [Object, Reflect, JSON, Map.prototype, Array.prototype, String.prototype, RegExp.prototype, Function.prototype];
        const methods = holders.flatMap((holder) => Object.getOwnPropertyNames(holder)
          .map((key) => [holder, key, Object.getOwnPropertyDescriptor(holder, key).value])
          .filter(([, key, value]) => typeof value === 'function' && key !== 'constructor'));
        let calls = '', stack;
        const read = () => {
          for (let at = 0; at < methods.length; at++) methods[at][0][methods[at][1]] = () => { calls += methods[at][1]; };
          stack = new Error().stack;
          for (let at = 0; at < methods.length; at++) methods[at][0][methods[at][1]] = methods[at][2];
        };
        assert(!read());
        console.log(calls, stack.split('\\n')[2]);`,
      },
      ['a.test.js'],
    );
    assert.match(plain, /^ +at .*a\.test\.js:12:17\)\n$/);
    assert.strictEqual(ours, plain);
  });

  test.each([
    [
      'calls ours',
      'const before = Error.prepareStackTrace; Error.prepareStackTrace = (...args) => before(...args);',
      false,
    ],
    [
      'calls ours for some stacks',
      'const before = Error.prepareStackTrace; Error.prepareStackTrace = (error, frames) => frames.length ? before(error, frames) : "";',
      false,
    ],
    ['takes its place', 'Error.prepareStackTrace = (error, frames) => frames.join();', false],
    ['is taken away', 'Error.prepareStackTrace = undefined;', true],
  ])(
    "with a later formatter that %s, Node's source maps are on only if they help",
    async (_, code, isOn) => {
      const { ours, plain } = await sideBySide({
        'run.mjs': `${code} await import('./a.test.mjs'); console.error(process.sourceMapsEnabled);`,
        'a.test.mjs': `${IMPORT}\nassert(!console.error(/:\\d+:\\d+/.exec(new Error().stack)[0]));`,
      });
      assert.strictEqual(ours, plain.replace('false', isOn));
    },
  );

  test.each([
    ['--import', 'a.test.mjs', IMPORT],
    ['--import', 'a.test.js', REQUIRE],
    ['--require', 'a.test.js', REQUIRE],
  ])('with frozen intrinsics and %s, %s has steps', async (flag, name, head) => {
    const cwd = temporaryProject({ [name]: failingScript(head, 1) });
    const { output } = await run(cwd, ['--frozen-intrinsics', flag, HOOK[1], name]);
    assertReport(output, '→ assert(1 > 100)', `${name}:3`);
  });

  test('a compiler that moves lines is handed a source map', async () => {
    const moved = `(text) => '\\n\\n' + text.replace(/(?<=base64,)\\S+/, (data) =>
      btoa(atob(data).replace('"mappings":"', '$&;;')))`;
    const compilers = {
      'a.test.js': `const load = require.extensions['.js'];
        require.extensions['.js'] = (module, file) => {
          const { _compile } = module;
          if (file.endsWith('a.test.js')) module._compile = (text) => _compile.call(module, (${moved})(text), file);
          load(module, file);
        };`,
      ...(hasSyncHooks && {
        'a.test.mjs': `require('node:module').registerHooks({ load(url, context, next) {
          const loaded = next(url, context);
          return url.endsWith('a.test.mjs') ? { ...loaded, source: (${moved})(String(loaded.source)) } : loaded;
        } });`,
      }),
    };
    for (const [name, compiler] of Object.entries(compilers)) {
      const cwd = temporaryProject({
        [name]: `${name.endsWith('mjs') ? IMPORT : REQUIRE}\nassert(process.a.b > 1);`,
        'compiler.js': compiler,
        'run.js': `${name.endsWith('mjs') ? 'import' : 'require'}('./${name}');`,
      });
      const { output } = await run(cwd, ['--require', './compiler.js', ...HOOK, 'run.js']);
      assertPrints(output, `${name}:2:18)`);
    }
  });
};
