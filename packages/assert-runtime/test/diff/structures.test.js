const assert = require('node:assert');
const { isDeepStrictEqual } = require('node:util');
const vm = require('node:vm');
const Decimal = require('decimal.js');
const fc = require('fast-check');
const { createElement } = require('react');
const { addPrinter } = require('../../dist/config/configure');
const { describeDifference, equalContents } = require('../../dist/diff');
const { hostileValues } = require('../print/hostile');
const { nest, range } = require('../print/support');

const diff = (left, right, options) => describeDifference(left, right, options).slice(2);
const changed = (path, left, right) => [`+ ${path}: ${left}`, `- ${path}: ${right}`];

class User {
  name = 'Ann';
}
class Vault {
  #pin;
  label = 'a';
  constructor(pin) {
    this.#pin = pin;
  }
  reveal() {
    return this.#pin;
  }
}
const id = Symbol('id');
const twins = range(2, () => class Twin {});

test.each([
  ['a path', { a: [{ 'b-c': 1 }] }, { a: [{ 'b-c': 2 }] }, changed("a[0]['b-c']", 1, 2)],
  ['a symbol key', { [id]: 0 }, { [id]: -0 }, changed('[Symbol(id)]', 0, '-0')],
  [
    'keys',
    { a: 1 },
    { b: undefined },
    ['+ a: 1 (only in actual)', '- b: undefined (only in expected)'],
  ],
  ['kinds', { a: [] }, { a: {} }, changed('a', '[]', '{}')],
  [
    'an insertion',
    [{ n: 1 }, { n: 2 }],
    [{ n: 0 }, { n: 1 }, { n: 2 }],
    ['- [0]: { n: 0 } (only in expected)'],
  ],
  [
    'a long deletion',
    range(900),
    range(900).toSpliced(1, 1).with(-1, 0),
    ['+ [1]: 1 (only in actual)', ...changed('[899]', 899, 0)],
  ],
  ['repeated items', [0, 1, 1, 1], [1, 1, 1, 1], changed('[0]', 0, 1)],
  ['a hole', Array(1), [undefined], ['- [0]: undefined (only in expected)']],
  ['a property of an array', Object.assign([1], { a: 1 }), [1], ['+ a: 1 (only in actual)']],
  [
    'Maps',
    new Map([
      ['a', 1],
      [{ k: 1 }, 2],
    ]),
    new Map([[{ k: 1 }, 3]]),
    [...changed('get({ k: 1 })', 2, 3), "+ get('a'): 1 (only in actual)"],
  ],
  [
    'Sets',
    { s: new Set([1, [2]]) },
    { s: new Set([[2], 3]) },
    ['+ s has 1 (only in actual)', '- s has 3 (only in expected)'],
  ],
  [
    'a changed member',
    new Set([{ n: 1 }, {}]),
    new Set([{}, { n: 2 }]),
    changed('values()[0].n', 1, 2),
  ],
  ['Buffers', Buffer.from('ab'), Buffer.from('ac'), changed('[1]', 98, 99)],
  ['ArrayBuffers', new ArrayBuffer(2), new ArrayBuffer(1), ['+ [1]: 0 (only in actual)']],
  [
    'Dates',
    [new Date(0)],
    [new Date(NaN)],
    changed('[0]', '1970-01-01T00:00:00.000Z', 'Invalid Date'),
  ],
  ['RegExps', [/a/g], [/a/i], changed('[0]', '/a/g', '/a/i')],
  [
    'Errors',
    new Error('a', { cause: 1 }),
    new Error('b'),
    [...changed('message', "'a'", "'b'"), '+ cause: 1 (only in actual)'],
  ],
  ['boxes', Object(1), Object(2), changed('valueOf()', 1, 2)],
  ['URLs', new URL('a:b'), new URL('a:c'), [...changed('href', "'a:b'", "'a:c'"), '           ^']],
  [
    'queries',
    new URLSearchParams('a=1'),
    new URLSearchParams('a=2'),
    changed("get('a')", "'1'", "'2'"),
  ],
  [
    'React elements',
    createElement('a', { id: 1 }),
    createElement('a', { id: 2 }),
    changed('props.id', 1, 2),
  ],
  [
    'classes',
    [new User()],
    [{ name: 'Ann' }],
    changed('[0]', 'instance of User', 'instance of Object'),
  ],
  [
    'namesakes',
    new twins[0](),
    new twins[1](),
    ['+ instance of Twin', '- instance of Twin (another class of that name)'],
  ],
  [
    'functions',
    { f() {} },
    { f() {} },
    changed('f', '[Function: f]', '[Function: f] (another function)'),
  ],
  ['lookalikes', ['a b'], ['a\u00a0b'], [...changed('[0]', "'a b'", "'a\\xA0b'"), '         ^']],
  [
    'secrets',
    { token: { a: 'x' } },
    { token: { a: 'y' } },
    changed('token', '[redacted]', '[redacted] (the masked part differs)'),
  ],
  [
    'a missing secret',
    new Map([['secret', 'x']]),
    new Map(),
    ["+ get('secret'): [redacted] (only in actual)"],
  ],
  ['the environment', [process.env], [{}], changed('[0]', '[process.env]', '{}')],
  [
    'two environments',
    process.env,
    { ...process.env, MADE_UP: 'x' },
    ['- MADE_UP: [redacted] (only in expected)'],
  ],
  [
    'getters and proxies, which may answer anything',
    {
      a: 1,
      b: new Proxy({ n: 1 }, { get: () => 2 }),
      get c() {
        return 1;
      },
    },
    { a: 2, b: { n: 2 }, c: 2 },
    [
      ...changed('a', 1, 2),
      'Not compared, since that would run your code: b (a proxy), c (a getter).',
    ],
  ],
  [
    'instances with a form of their own',
    { price: new Decimal('1.5') },
    { price: new Decimal('22.75') },
    changed('price', 'Decimal(1.5)', 'Decimal(22.75)'),
  ],
])('%s', (_, left, right, expected) => {
  assert.deepStrictEqual(diff(left, right), expected);
  assert(!equalContents(left, right));
});

test('a long string at a path shows its first difference', () => {
  assert.deepStrictEqual(diff({ bio: `${'x'.repeat(99)}a` }, { bio: `${'x'.repeat(99)}b` }), [
    'In bio, the first difference is at index 99; both have 100 characters.',
    `+ ...'${'x'.repeat(24)}a'`,
    `- ...'${'x'.repeat(24)}b'`,
    `${' '.repeat(30)}^`,
  ]);
});

test('a custom printer speaks for its type', () => {
  const remove = addPrinter(
    (value) => value instanceof Vault,
    (vault) => `Vault(${vault.reveal()})`,
  );
  const lines = diff([new Vault(1)], [new Vault(2)]);
  remove();
  assert.deepStrictEqual(lines, changed('[0]', 'Vault(1)', 'Vault(2)'));
});

test.each([
  [1, 2],
  [[1], { 0: 1 }],
  [() => {}, () => {}],
  [{ a: [NaN] }, { a: [NaN] }],
])('there is nothing to point at in %p and %p', (left, right) => {
  assert.deepStrictEqual(describeDifference(left, right), []);
});

test('loose, partial and matchers leave out what the assertion does', () => {
  const user = Object.assign(new User(), { n: 1, s: new Set([1]) });
  assert.deepStrictEqual(
    diff(user, { name: 'Bo', n: '1', s: new Set(['1']) }, { loose: true }),
    changed('name', "'Ann'", "'Bo'"),
  );
  assert.deepStrictEqual(
    diff({ a: [1, { x: 1, y: 2 }, 3], b: 1 }, { a: [{ x: 1 }, 4] }, { partial: true }),
    changed('a[2]', 3, 4),
  );
  const expected = { at: expect.any(Number), id: expect.any(String) };
  assert.deepStrictEqual(
    diff([{ at: 1, id: 1 }], [expected], { matchers: true }),
    changed('[0].id', 1, 'expect.any(String)'),
  );
});

describe('large values', () => {
  test('one difference is found at the very end', () => {
    assert.deepStrictEqual(
      diff(range(1e6), range(1e6).with(-1, 0)),
      changed('[999999]', 999999, 0),
    );
    assert.deepStrictEqual(
      diff(Buffer.alloc(3e7), Buffer.alloc(3e7).fill(1, 3e7 - 1)),
      changed('[29999999]', 0, 1),
    );
    const sparse = (value) => Object.assign([], { 4e9: value });
    assert.deepStrictEqual(diff(sparse(1), sparse(2)), changed('[4000000000]', 1, 2));
  });

  test('and at the very bottom', () => {
    const chain = (end) => nest(1e4, end, (inner, level) => [level, inner]);
    const path = '[1][1][1][1][1] ... 9990 more levels ... [1][1][1][1][1]';
    assert.deepStrictEqual(diff(chain(1), chain(2)), changed(path, 1, 2));
  });

  test('and inside nested Sets', () => {
    const chain = (end) => nest(100, { end }, (inner) => new Set([inner, {}]));
    const five = '.values()[0]'.repeat(5);
    const path = `${five.slice(1)} ... 91 more levels ... ${five.slice(12)}.end`;
    assert.deepStrictEqual(diff(chain(1), chain(2)), changed(path, 1, 2));
  });

  test('and in a shuffled Set', () => {
    const rows = () => range(1e4, (n) => ({ n }));
    const right = new Set(rows().with(5, { n: -1 }).reverse());
    assert.deepStrictEqual(diff(new Set(rows()), right), changed('values()[5].n', 5, -1));
  });

  test('shared subtrees and cycles are opened once', () => {
    function tangle(n) {
      const root = { n };
      root.tree = nest(40, root, (tree) => ({ left: tree, right: [tree] }));
      return root;
    }
    assert.deepStrictEqual(diff(tangle(1), tangle(2)), changed('n', 1, 2));
    assert(equalContents(tangle(1), tangle(1)));
  });

  test('differences past the limit are counted', () => {
    assert.deepStrictEqual(
      diff(
        range(50),
        range(50, () => null),
      ),
      [...range(19).flatMap((n) => changed(`[${n}]`, n, null)), '... 31 more differences'],
    );
  });
});

describe('equalContents', () => {
  test('holds across realms', () => {
    assert(equalContents([new Map([[1, {}]])], vm.runInNewContext('[new Map([[1, {}]])]')));
  });

  test.each([
    ['a getter', () => Object.defineProperty({}, 'a', { get: Date.now, enumerable: true })],
    ['a promise', () => Promise.resolve(1)],
    ['a WeakMap', () => new WeakMap()],
    ['an iterator', () => [].values()],
    ['private fields', () => new Vault(1)],
    ['a proxy', () => new Proxy({}, {})],
    ['a huge array', () => range(1e6)],
  ])('is not certain of %s', (_, make) => {
    assert(!equalContents([make()], [make()]));
  });
});

test('comparing runs no code of the values', () => {
  const [first, second] = [hostileValues(), hostileValues()];
  for (const left of first.values) {
    for (const right of second.values) {
      describeDifference([left, 1], [right, 2], { loose: true });
      describeDifference(new Set([left]), new Set([right]));
      equalContents(left, right);
    }
  }
  assert.deepStrictEqual([...first.calls, ...second.calls], []);
});

test('there is a diff exactly when isDeepStrictEqual sees one', () => {
  // Few distinct leaves, so that many of the pairs are equal or nearly so.
  const { value } = fc.letrec((tie) => {
    const items = fc.array(tie('value'), { maxLength: 3 });
    return {
      value: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom(0, 1, undefined),
        items,
        items.map((members) => new Set(members)),
        items.map((keys) => new Map(keys.map((key, index) => [key, index % 2]))),
        fc.dictionary(fc.constantFrom('a', 'b'), tie('value'), { noNullPrototype: true }),
      ),
    };
  });
  fc.assert(
    fc.property(fc.clone(value, 2), value, ([one, copy], other) => {
      const pairs = [
        [[one], [copy]],
        [[one], [other]],
        [new Set([one, other]), new Set([other, copy])],
        [
          [one, 1, one],
          [other, copy, 1],
        ],
      ];
      for (const [left, right] of pairs) {
        const isEqual = isDeepStrictEqual(left, right);
        assert.strictEqual(equalContents(left, right), isEqual);
        assert.strictEqual(describeDifference(left, right).length === 0, isEqual);
      }
    }),
    { seed: 20_240_607, numRuns: 2000 },
  );
});

describe("a diff follows the comparison's rules", () => {
  test('a loose one passes over symbol keys', () => {
    assert.deepStrictEqual(
      diff({ [id]: 1, n: 1 }, { [id]: 2, n: 2 }, { loose: true }),
      changed('n', 1, 2),
    );
  });

  test("Chai's counts inherited keys, and neither classes nor causes", () => {
    const left = [new User(), Object.create({ n: 1 }), new Error('no', { cause: 1 })];
    const right = [{ name: 'Ann' }, { n: '1' }, new Error('no', { cause: 2 })];
    assert.deepStrictEqual(diff(left, right, { asChai: true }), changed('[1].n', 1, "'1'"));
  });
});
