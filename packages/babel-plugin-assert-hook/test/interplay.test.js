// @assert-hook off
const assert = require('node:assert');
const babel = require('@babel/core');
const plugin = require('babel-plugin-assert-hook');
const React = require('react');
const { compile, messageOf, report, run, stepsOf } = require('../../../test/support/snippets');

const typescript = { presets: ['node', 'typescript'], filename: 'a.test.ts' };
const ISOLATED = { configFile: false, babelrc: false };

describe('the report shows what was typed', () => {
  test('under preset-env for ES5', async () => {
    const code =
      "import { posix } from 'node:path'; const { sep } = posix;\n" +
      "assert(typeof sep === 'number' || `${sep}${posix.sep}` === '::');";
    assert.strictEqual(
      await messageOf(code, { presets: ['es5'] }),
      report`
        Assertion failed

            assert(typeof sep === 'number' || \`\${sep}\${posix.sep}\` === '::')
          → assert(typeof '/' === 'number' || \`\${'/'}\${'/'}\` === '::')
          → assert('string' === 'number' || '//' === '::')
      `,
    );
  });

  test('with block scoping, loop closures and generators lowered', async () => {
    const code = `const n = 0; function* g() { for (let i = 0; i < 2; i++) { const n = i; (() => n + i)(); assert(n + (yield i) < 1); } }
      const it = g(); it.next(); it.next(0); it.next(0);`;
    assert.deepStrictEqual(await stepsOf(code, { presets: ['es5'] }), [
      'assert(1 + 0 < 1)',
      'assert(1 < 1)',
    ]);
  });

  test('with types on the first line only', async () => {
    const code = `const meter = { n: 1, read() { return this.n; } }, id = <T,>(x: T) => x;
      assert((meter.read as () => number)() + id<number>(<number>meter.read!()) > (5 satisfies number));`;
    assert.strictEqual(
      await messageOf(code, typescript),
      report`
        Assertion failed

            assert((meter.read as () => number)() + id<number>(<number>meter.read!()) > (5 satisfies number))
          → assert(1 + id(1) > 5)
          → assert(1 + 1 > 5)
          → assert(2 > 5)

          where meter = { n: 1, read: [Function: read] }
      `,
    );
  });

  test.each([
    [
      'const xs = [1]; assert(xs.some((x: number): boolean => x > 1));',
      'assert([ 1 ].some((x) => x > 1))',
    ],
    [`import type { Z } from 'z'; assert(typeof Z === 'x');`, `assert('undefined' === 'x')`],
    ['const o: any = null; assert(o?.a!.b === 1);', 'assert(undefined === 1)'],
    ['enum Color { Red, Blue } const c = Color.Red; assert(c === Color.Blue);', 'assert(0 === 1)'],
    ['namespace N { export const n = 1; assert(n > 1); }', 'assert(1 > 1)'],
    [
      'class A { constructor(private n: number) { assert(this.n > 1); } } new A(1);',
      'assert(1 > 1)',
    ],
  ])('in TypeScript: %s', async (code, step) => {
    assert.deepStrictEqual(await stepsOf(code, typescript), [step]);
  });

  test('in JSX', async () => {
    const code = `const caption = 'Save'; assert((<button title={caption} />).props.title === 'Send');`;
    assert.strictEqual(
      await messageOf(code, { presets: ['react'], globals: { React } }),
      report`
        Assertion failed

            assert((<button title={caption} />).props.title === 'Send')
          → assert('Save' === 'Send')
      `,
    );
  });

  test('with parentheses as nodes of their own', async () => {
    const parserOpts = { createParenthesizedExpressions: true };
    const steps = await stepsOf('const a = 1; (assert)(((a + 1) * 2 > 5));', { parserOpts });
    assert.deepStrictEqual(steps, [
      '(assert)(((1 + 1) * 2 > 5))',
      '(assert)((2 * 2 > 5))',
      '(assert)((4 > 5))',
    ]);
  });

  test('when a field is copied to each call of super', async () => {
    const code = `class A {} class B extends A { n = 1; x = assert(this.n + 1 > 5);
      constructor(first) { if (first) super(); else super(); } } new B(false);`;
    const plugins = ['@babel/plugin-transform-class-properties'];
    assert.deepStrictEqual(await stepsOf(code, { plugins }), [
      'assert(1 + 1 > 5)',
      'assert(2 > 5)',
    ]);
  });

  test('when async functions become generators, and optional chains conditions', async () => {
    const code = `return (async () => { const a = { b: async (x) => x }, n = 1; assert(await a?.b(n) > 1); })();`;
    const plugins = [
      '@babel/plugin-transform-async-to-generator',
      '@babel/plugin-transform-optional-chaining',
    ];
    assert.deepStrictEqual(await stepsOf(code, { plugins }), [
      'assert(await a?.b(1) > 1)',
      'assert(1 > 1)',
    ]);
  });

  test('when a macro replaces its references', async () => {
    const macro = ({ types }) => ({
      visitor: {
        Program({ scope }) {
          for (const use of scope.getBinding('macro').referencePaths) {
            use.parentPath.replaceWith(types.numericLiteral(7));
          }
        },
      },
    });
    const steps = await stepsOf('let macro; assert(macro() < 1);', { plugins: [macro] });
    assert.deepStrictEqual(steps, ['assert(7 < 1)']);
  });
});

describe('coverage', () => {
  const code = `
    function listen(port, admin, _ = assert(port + 1)) {
      assert(port > 0 && port !== 1 && (port < 1024 ? admin : true));
      port > 0 && assert.strictEqual(port || 1, /* istanbul ignore next */ port ?? 2);
    }
    const each = (xs) => assert(xs.every((x) => x > 0 || x < -5) && xs.some(function (x) { return x; }));
    class Box { size = assert(Math.abs(1)); }
    each([1]); new Box(); listen(2000); listen(80, false);`;
  const istanbul = ['istanbul', { exclude: [] }];

  async function cover(plugins, presets, source = code) {
    const filename = `${__dirname}/covered.test.js`;
    delete globalThis.__coverage__;
    const error = await run(source, { options: false, plugins, presets, filename }).catch(
      (thrown) => thrown,
    );
    const { s, f, b } = globalThis.__coverage__[filename];
    delete globalThis.__coverage__;
    return { counts: { s, f, b }, message: error.message };
  }

  test.each([
    ['before', [plugin, istanbul], []],
    ['after', [istanbul, plugin], []],
    ['before, for ES5,', [plugin, istanbul], ['es5']],
  ])(
    'counts the same with us %s istanbul, and shows no counter',
    async (_order, plugins, presets) => {
      const { counts, message } = await cover(plugins, presets);
      assert.deepStrictEqual(counts, (await cover([istanbul], presets)).counts);
      assert(message.includes('→ assert(80 < 1024 ? false : …)\n'), message);
    },
  );

  test.each([
    ['assert(Math.max(...(zero || none)))', '(zero || none) is not iterable'],
    ['assert((zero || 1).nme())', '(zero || 1).nme is not a function'],
  ])('a TypeError names no temporary for what has a counter: %s', async (assertion, start) => {
    const source = `const zero = 0, none = null; ${assertion};`;
    const { message } = await cover([plugin, istanbul], [], source);
    assert(message.startsWith(start), message);
  });

  test('counts the same where an `await` has the file edited first', async () => {
    const source = `async function check(xs) {
        assert(await xs); assert(xs.every((x) => x > 1)); const result = assert.ok(xs);
      }
      await check([]); assert(false);`;
    const { counts } = await cover([plugin, istanbul], ['es5'], source);
    assert.deepStrictEqual(counts, (await cover([istanbul], ['es5'], source)).counts);
  });
});

describe('the runtime is loaded as the file loads other modules', () => {
  test.each([
    ['import a from "a"; assert(x)', {}, 'import'],
    ['assert(import.meta.url)', {}, 'import'],
    ['assert(x)', { filename: 'a.test.mjs' }, 'import'],
    ['assert(x)', { caller: { name: 'bundler', supportsStaticESM: true } }, 'import'],
    ['assert(x)', {}, 'var'],
    [
      'assert(x)',
      { filename: 'a.test.cjs', caller: { name: 'b', supportsStaticESM: true } },
      'var',
    ],
    ['require("assert")(x)', { caller: { name: 'b', supportsStaticESM: true } }, 'var'],
    ['assert(x)', { sourceType: 'script' }, 'var'],
    ['await assert(typeof require)', { parserOpts: {} }, 'import'],
  ])('%s with %j', (code, settings, keyword) => {
    assert.strictEqual(/^(\w+) .*assert-hook\/runtime/m.exec(compile(code, settings))[1], keyword);
  });
});

test('a tree without its text is explained from generated code', () => {
  const ast = babel.parseSync('const n = 1; assert(  n+1>5  );', ISOLATED);
  const { code } = babel.transformFromAstSync(ast, undefined, { ...ISOLATED, plugins: [plugin] });
  assert.throws(
    () => new Function('assert', 'require', code)(assert, require),
    /assert\(n \+ 1 > 5\)\n {2}→ assert\(1 \+ 1 > 5\)/,
  );
});

test("a preset's `post` does not see our code", () => {
  let blocks = 0;
  const counter = () => ({
    visitor: {},
    post: (file) => file.path.traverse({ BlockStatement: () => void blocks++ }),
  });
  const presets = [() => ({ plugins: [counter] })];
  const { code } = babel.transformSync('assert(a > b)', {
    ...ISOLATED,
    plugins: [plugin],
    presets,
  });
  assert.deepStrictEqual([blocks, code.includes('.failed(')], [0, true]);
});

test('the plugin works in a pass of its own', () => {
  const presets = [() => ({ plugins: [plugin] })];
  const { code } = babel.transformSync('assert(a > b)', {
    ...ISOLATED,
    presets,
    passPerPreset: true,
  });
  assert.match(code, /\.failed\(/);
});

test('running twice changes nothing', () => {
  const once = compile('assert(f(x) > 1);');
  assert.strictEqual(compile(once), compile(once, { options: false }));
  assert.strictEqual(compile('assert(f(x) > 1);', { plugins: [[plugin, {}, 'again']] }), once);
});

test('unknown syntax is one value', () => {
  const parserOpts = {
    plugins: ['doExpressions', 'throwExpressions', 'functionBind', 'partialApplication'],
  };
  const output = compile('assert(do { x } > (a::b) || throw c); assert(f(?)); assert(?);', {
    parserOpts,
  });
  assert.match(output, /\(\$ah0 = do \{\s*x;\s*\}\) > \(\$ah1 = a::b\)/);
});

describe('limits', () => {
  const chain = (length) =>
    `const n = 1; assert(${Array(length).fill('n').join(' && ')} && n > 1);`;

  test('a long chain ends with its failed clause', async () => {
    assert.strictEqual((await stepsOf(chain(100))).at(-1), 'assert(1 > 1)');
  });

  test('a deeper one is one value', async () => {
    const message = await messageOf(chain(400));
    assert(message.startsWith('Assertion failed\n\n    assert(n && n') && !message.includes('→'));
  });

  test('a large literal is one value, and the other operand keeps its steps', async () => {
    const steps = await stepsOf(
      `const n = 1; assert.deepEqual(n + 1, [${Array(2000).fill('n')}]);`,
    );
    assert.match(steps.at(-1), /^assert\.deepEqual\(2, \[n,n,.*….*\]\)$/);
  });

  test('a huge literal is left alone', () => {
    const code = `assert([${Array(100_000).fill(0)}].length);`;
    assert(!compile(code, { compact: true }).includes('assert-hook'));
  });
});
