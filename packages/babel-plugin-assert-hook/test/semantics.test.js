// @assert-hook off
const assert = require('node:assert');
const { types } = require('node:util');
const vm = require('node:vm');
const { compile, failureOf, run, stepsOf } = require('../../../test/support/snippets');

/** What a snippet logs, and how it ends. */
async function outcomeOf(code, settings) {
  const events = [];
  const log = (value) => (events.push(value), value);
  try {
    await run(code, { sourceType: 'script', globals: { log }, ...settings });
    return { events };
  } catch (error) {
    return { events, error: error.code ?? `${error.name}: ${error.message.split('\n')[0]}` };
  }
}

// [name, snippet, the steps if it fails as an assertion]
const CASES = [
  [
    'a message is put together once, after the condition',
    'const row = { get id() { return log("id"); } }; assert(log(1), `row ${row.id}`); assert(log(0), "row " + row.id);',
    [],
  ],
  [
    'operands run once',
    `const queue = [4, 5, 6];
     assert(Math.max(...queue.splice(0, 1)) === 4);
     assert(queue.length === 2);
     try { assert(queue.shift() === 0); } finally { log([...queue]); }`,
    ['assert(5 === 0)'],
  ],
  [
    'an assignment between two reads',
    `let turn = 1; assert(turn + (turn = 10) === 11); turn = 3; assert(turn + (turn = 4) === 0);`,
    ['assert(3 + 4 === 0)', 'assert(7 === 0)'],
  ],
  [
    'an update',
    `const tally = { hits: 0 }; assert(tally.hits++ === 5 || tally.hits === 5);`,
    ['assert(0 === 5 || 1 === 5)'],
  ],
  [
    'short-circuits',
    `const owner = null; assert(owner !== null && owner.id > 0);`,
    ['assert(null !== null && …)', 'assert(null !== null)'],
  ],
  [
    'a skipped operand never shows the value of an earlier round',
    `for (let n of [1, 0]) { n += 0; assert(n && log(n) === 1); }`,
    ['assert(0 && …)', 'assert(0)'],
  ],
  [
    'an argument that an optional chain skipped',
    `for (const box of [{ has: () => true }, {}]) assert(box.has?.(log(1)));`,
    ['assert(box.has?.(…))'],
  ],
  [
    'optional chains stay whole',
    `const cart = {};
     assert(cart.coupon?.code.trim() === undefined);
     assert((cart.coupon?.tags ?? []).includes('vip'));`,
    ["assert((undefined ?? []).includes('vip'))", "assert([].includes('vip'))"],
  ],
  [
    'a parenthesised chain keeps `this`',
    `const o = { m() { return this === o; } }; assert((o?.m)());`,
  ],
  ['a parenthesised chain ends', `const o = null; assert((o?.a).b);`],
  [
    '`every` stops where it would',
    `assert(![2, 3, 4].every((n) => (log(n), n % 2 === 0))); assert([0, 1, 2].some(log));`,
  ],
  [
    "somebody's own `every` gets the very callback",
    `const f = () => {}, own = { every: (g) => g === f }, list = Object.assign([], own);
     class Sub extends Array { every(g) { return g === f; } }
     assert(own.every(f) && list.every(f) && new Sub().every(f));`,
  ],
  [
    "a callback's `this`, arguments and length",
    `const that = {}; function named(...args) { log(args); return this === that; }
     assert([7].every(named, that) && [8].every(function (x) { log(arguments.length); return this === that; }, that));
     assert({ every: (f) => f.length === 1 && f.name === '' }.every((x) => x));`,
  ],
  [
    'interleaved awaits',
    `const later = (value, ms) => new Promise((done) => setTimeout(done, ms, value));
     const check = async (want, ms) => assert(want.trim() === await later('b', ms));
     await Promise.all([check('a', 20), check('b', 1)]);`,
    ["assert('a'.trim() === await later('b', 20))", "assert('a' === 'b')"],
  ],
  [
    'recursion',
    `const depth = (n) => { assert(n + 0 === (n > 0 ? depth(n - 1) + (n === 2 ? 5 : 1) : 0)); return n; }; depth(2);`,
    [
      'assert(2 + 0 === (2 > 0 ? depth(2 - 1) + (2 === 2 ? 5 : …) : …))',
      'assert(2 === (true ? depth(1) + (true ? 5 : …) : …))',
      'assert(2 === (true ? 1 + 5 : …))',
      'assert(2 === (true ? 6 : …))',
      'assert(2 === 6)',
    ],
  ],
  [
    'an assertion inside the arguments of another',
    `const f = (x) => x; assert(f(1) === (assert(f(2) === 2) ?? 3));`,
    ['assert(1 === (undefined ?? 3))', 'assert(1 === 3)'],
  ],
  [
    'static blocks, fields, default parameters and catch clauses',
    `class Crate { static { assert(this.name.length); } sealed = assert(log(this.constructor.name)); }
     const half = (n, _ = assert(n % 2 === 0)) => n / 2;
     new Crate(); half(4); log(half.length);
     try { JSON.parse('{'); } catch (err) { assert(err.name === 'TypeError'); }`,
    ["assert('SyntaxError' === 'TypeError')"],
  ],
  [
    'a failing default parameter',
    `((n, _ = assert(n % 2 === 0)) => n)(3);`,
    ['assert(3 % 2 === 0)', 'assert(1 === 0)'],
  ],
  ['a failing field', `new (class { n = 1; sealed = assert(this.n > 1); })();`, ['assert(1 > 1)']],
  ['a computed method name', `let n = 1; n++; ({ [assert(n > 2)]() {} });`, ['assert(2 > 2)']],
  [
    'yield',
    `function* quiz() { assert((yield 'how many?') > 3); }
     const a = quiz(), b = quiz(); log(a.next()); b.next(); b.next(4); a.next(2);`,
    ['assert(2 > 3)'],
  ],
  [
    'await adds no microtask',
    `Promise.resolve().then(() => log(1)).then(() => log(2)).then(() => log(3));
     assert(await log('a')); log('b'); assert.strictEqual(await 1, 1); log('c');`,
  ],
  [
    'an awaited `rejects` adds no microtask',
    `let clock = Promise.resolve(); for (let n = 0; n < 9; n++) clock = clock.then(() => log(n));
     await assert.rejects(Promise.reject(1)); log('done'); await clock;`,
  ],
  [
    'thenables, getters and iterators are not touched',
    `const lazy = { get then() { log('then'); }, get [Symbol.iterator]() { log('iterator'); } };
     assert(lazy); assert.strictEqual(lazy, lazy); assert.notEqual([lazy].at(0), null);`,
  ],
  ['a function equals itself', `const f = () => {}; assert.strictEqual(f, f); assert(f === f);`],
  [
    'super and private names',
    `class A { get x() { return this.y; } m(n) { return n + this.y; } }
     class B extends A { y = 1; #pin = 7n; constructor() { assert(super()); } #m() { return this.#pin; }
       t() { assert(super.x === 1 && super.m(1) === 2 && this.#m() === 7n); }
       static probe(o) { assert(#pin in o && (o.tries ??= 1n) > o?.#pin); } }
     new B().t(); B.probe(new B());`,
    ['assert(#pin in o && 1n > 7n)', 'assert(1n > 7n)'],
  ],
  [
    'typeof an undeclared name',
    `assert(typeof nowhere === 'number');`,
    ["assert('undefined' === 'number')"],
  ],
  ['delete', `const o = { a: { b: 1 } }; assert(delete o.a.b); assert(delete o?.c?.d); log(o);`],
  [
    'direct eval',
    `let local = 1; assert(eval('local') === 1); assert(local === eval('++local'));`,
    ['assert(1 === 2)'],
  ],
  [
    'an aliased parameter',
    `(function (a) { assert(a === (arguments[0] = 2)); })(1);`,
    ['assert(1 === 2)'],
  ],
  [
    'with',
    `const scope = new Proxy({ f() { return this === scope; } }, { has: (t, key) => (log(key), key in t) });
     with (scope) assert(f());`,
  ],
  [
    'tagged templates',
    `const seen = new Set(), o = { tag(strings, x) { seen.add(strings); return this === o && strings.raw[0] + x; } };
     for (const n of [1, 2]) assert(o.tag\`\\n\${n}\` === '\\\\n' + n); log(seen.size);`,
  ],
  [
    'spread and holes',
    `const xs = [1]; assert(!(1 in [0, , ...xs]) && Math.max(...xs, 2) === 3);`,
    [
      'assert(!(1 in [0, , ...[ 1 ]]) && Math.max(...[ 1 ], 2) === 3)',
      'assert(!(1 in [0, , ...[ 1 ]]) && 2 === 3)',
      'assert(2 === 3)',
    ],
  ],
  [
    'spread arguments',
    `assert(...[1]); assert.equal(...[1, 1]); assert(1, ...[]); assert.equal(1, 1, ...[]);`,
  ],
  [
    'new.target',
    `function F() { assert(new.target === F); } new F(); F();`,
    ['assert(undefined === F)'],
  ],
  [
    'shorthand __proto__',
    `let __proto__ = {}; __proto__ = []; assert(Object.hasOwn({ __proto__ }, '__proto__') && Array.isArray(Object.getPrototypeOf({ __proto__: __proto__ })));`,
  ],
  [
    'a shorthand property',
    `let n = 1; n++; assert.deepEqual({ n }, { n: 1 });`,
    ['assert.deepEqual({ n: 2 }, { n: 1 })'],
  ],
  [
    'anonymous functions and classes',
    `const name = (f) => log(f.name); let g;
     assert(name(0 || (() => {})) === '' && name(1 ? class {} : 0) === '' && name({ a: () => {} }.a) === 'a');
     assert(name(g = function () {}) === 'g'); assert(class { static n = log(this.name); });`,
  ],
  [
    'variables named like ours',
    `const $ah1 = 1; let _assertHook = 2, capture = 3; _assertHook++;
     { const $ah2 = 5; assert(log($ah1) + $ah2 === _assertHook); }`,
    ['assert(log(1) + 5 === 3)', 'assert(1 + 5 === 3)', 'assert(6 === 3)'],
  ],
  [
    'shadowed `require`, `undefined` and `Object`',
    `(function (require, undefined, Object) { assert.strictEqual(require, undefined); })(1, 2, 3);`,
    ['assert.strictEqual(1, 2)'],
  ],
  [
    'a skipped constant in its dead zone',
    `assert.deepEqual(1 || late, 1); assert(0 && late); const late = 1;`,
    ['assert(0 && …)', 'assert(0)'],
  ],
  ['a constant in its dead zone', `assert(log(1) === late); const late = 1;`],
  ['an error in an argument', `assert(JSON.parse('{').a);`],
  ['a missing method of a constant', `const cart = {}; assert(cart.totl());`],
  ['a missing method of a variable', `let cart; cart = {}; assert(cart.totl());`],
  ['a missing assertion method', `assert.okk(log(1));`],
  [
    'the message is evaluated once, after the condition',
    `assert(log(1), log('a')); assert.equal(log(2), log(2), log('b'));`,
  ],
  [
    'zero and minus zero',
    `const zero = -0; assert.strictEqual(zero, 0);`,
    ['assert.strictEqual(-0, 0)'],
  ],
  [
    'NaN',
    `const n = NaN; assert.strictEqual(n, n); assert.notStrictEqual(n, n);`,
    ['assert.notStrictEqual(NaN, NaN)'],
  ],
];

describe.each(CASES)('%s', (_name, code, steps) => {
  test('does what it does without the plugin', async () => {
    const plain = await outcomeOf(code, { options: false });
    assert.strictEqual(plain.error === 'ERR_ASSERTION', steps !== undefined, plain.error);
    assert.deepStrictEqual(await outcomeOf(code), plain);
    assert.deepStrictEqual(await outcomeOf(code, { spliced: true }), plain);
  });

  if (steps) {
    test('shows the true values', async () => {
      const globals = { log: (value) => value };
      assert.deepStrictEqual(await stepsOf(code, { sourceType: 'script', globals }), steps);
      assert.deepStrictEqual(await stepsOf(code, { spliced: true, globals }), steps);
    });
  }
});

test('the assertion function is called once, with the real values, and its result is kept', async () => {
  const spy = jest.fn(() => 'result');
  const fake = Object.assign((...args) => spy(...args), { strictEqual: spy, deepEqual: spy });
  const results = await run(
    `const o = {}, f = (x) => x;
     return [assert(f(o)), assert(f(0)), assert(1 > 2, 'why'), assert.strictEqual(f(1), 2), assert.deepEqual(o, f(o))];`,
    { globals: { assert: fake } },
  );
  assert.deepStrictEqual(results, Array(5).fill('result'));
  expect(spy.mock.calls).toEqual([[{}], [0], [false, 'why'], [1, 2], [{}, {}]]);
  assert.deepStrictEqual([...spy.mock.contexts].slice(3), [fake, fake]);
});

test('a call without arguments keeps the message of Node', async () => {
  const error = await failureOf('assert(true); assert();');
  assert.strictEqual(error.message, 'No value argument passed to `assert.ok()`');
});

test('spread arguments keep the message', async () => {
  const error = await failureOf(`assert(...[false, 'shelf is empty']);`);
  assert.strictEqual(error.message, 'shelf is empty');
});

test('an Error as the message is thrown as it is, from another realm too', async () => {
  const foreign = vm.runInNewContext('new RangeError("too far")');
  const before = Object.getOwnPropertyDescriptors(foreign);
  const error = await failureOf(`assert(foreign.message === '', foreign);`, {
    globals: { foreign },
  });
  assert(error === foreign && types.isNativeError(error));
  assert.deepStrictEqual(Object.getOwnPropertyDescriptors(foreign), before);
});

test("a script's own `require` function does not get in the way", () => {
  const code = compile(`function require() { return 1; } assert(require() === 2);`);
  assert.throws(
    () => new Function('assert', 'module', code)(assert, { require }),
    /→ assert\(1 === 2\)/,
  );
});

test('two scripts can share one global scope', () => {
  const context = vm.createContext({ assert, require, DATA: [1, 2] });
  const runScript = (code) => vm.runInContext(compile(code, { sourceType: 'script' }), context);
  runScript('assert(DATA.includes(1));');
  assert.throws(
    () => runScript('assert(DATA.includes(5));'),
    /→ assert\(\[ 1, 2 \]\.includes\(5\)\)/,
  );
});

test('a script keeps its completion value', () => {
  const code = compile('var n = [1]; 5; assert(n.slice().length);', { sourceType: 'script' });
  assert.strictEqual(vm.runInNewContext(code, { assert, require }), undefined);
});
