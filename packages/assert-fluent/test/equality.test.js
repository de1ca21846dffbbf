const assert = require('node:assert');
const { isDeepStrictEqual } = require('node:util');
const { runInNewContext } = require('node:vm');
const { assertThat } = require('assert-fluent');
const fc = require('fast-check');

class Money {
  #cents;
  constructor(cents) {
    this.#cents = cents;
  }
  toJSON() {
    return this.#cents;
  }
}

const range = (length, make = (index) => index) =>
  Array.from({ length }, (_, index) => make(index));
const symbol = Symbol('key');

function ring(...labels) {
  const nodes = labels.map((label) => ({ label }));
  nodes.forEach((node, index) => (node.next = nodes[(index + 1) % nodes.length]));
  return nodes[0];
}

function selfContaining(label) {
  const set = new Set([label]);
  return set.add({ set }).add(new Map([[set, set]]));
}

function nested(depth, wrap, leaf) {
  return range(depth).reduce(wrap, leaf);
}

// Each maker gives equal values for the same number, and different values for 1 and 2.
test.each([
  ['NaN and the sign of zero', (n) => [NaN, n === 1 ? 0 : -0]],
  ['holes', (n) => (n === 1 ? new Array(1) : [undefined])],
  ['trailing holes', (n) => new Array(n)],
  ['undefined properties', (n) => ({ [`key${n}`]: undefined })],
  ['symbol keys', (n) => ({ [symbol]: n })],
  ['properties of arrays', (n) => Object.assign([], { n })],
  ['prototypes', (n) => (n === 1 ? {} : Object.create(null))],
  ['dates', (n) => new Date(n === 1 ? NaN : 0)],
  ['regular expressions', (n) => new RegExp('a', n === 1 ? 'g' : '')],
  ['boxed primitives', (n) => Object(n)],
  ['error messages', (n) => new Error(`${n}`)],
  ['error causes', (n) => new Error('', { cause: { n } })],
  ['aggregate errors', (n) => new AggregateError([n])],
  ['DOMExceptions', (n) => new DOMException(`${n}`)],
  ['typed arrays', (n) => Float64Array.of(NaN, n)],
  ['buffers', (n) => Buffer.of(n)],
  ['array buffers', (n) => Uint8Array.of(n).buffer],
  ['data views', (n) => new DataView(Uint8Array.of(1, 2, 3).buffer, n, 1)],
  ['URLs', (n) => new URL(`file:///${n}`)],
  ['search parameters', (n) => new URLSearchParams({ n })],
  ['headers', (n) => new Headers({ n })],
  ['private state shown by toJSON', (n) => new Money(n)],
  ['Sets of equal objects', (n) => new Set([{ n: 1 }, { n }, { n: 2 }])],
  [
    'Maps with equal keys',
    (n) =>
      new Map([
        [{}, 1],
        [{}, n],
      ]),
  ],
  ['cycles', (n) => ring(...range(50), n)],
  ['cycles through Sets and Maps', selfContaining],
  ['great depth', (n) => nested(20_000, (inner) => ({ inner }), n)],
  ['shared subtrees', (n) => [n, nested(60, (inner) => [inner, inner], 0)]],
])('%s', (_, make) => {
  assertThat(make(1)).isEqualTo(make(1)).not.isEqualTo(make(2));
  assertThat([make(2), make(1)])
    .containsExactly(make(1), make(2))
    .not.hasDuplicates();
});

test('the order of keys and members does not matter', () => {
  assertThat([{ a: 1, b: new Set([[1], [2]]) }]).containsExactly({ b: new Set([[2], [1]]), a: 1 });
});

test('objects that hide their state equal only themselves', () => {
  for (const make of [
    () => Promise.resolve(),
    () => new WeakMap(),
    () => [].values(),
    () => () => {},
  ]) {
    const value = make();
    assertThat(value).isEqualTo(value).not.isEqualTo(make());
  }
});

test('built-ins of another realm are equal, and classes that share a name are not', () => {
  const source = `[{ a: [1] }, new Map([[1, new Set([2])]]), new Date(0), /a/, new TypeError('x')]`;
  const here = [{ a: [1] }, new Map([[1, new Set([2])]]), new Date(0), /a/, new TypeError('x')];
  assertThat(runInNewContext(source)).isEqualTo(here).containsExactlyElementsOf(here);
  assertThat(runInNewContext('new TypeError()')).isInstanceOf(Error).not.isInstanceOf(RangeError);
  assertThat(runInNewContext('({})')).isOfType('plain object');
  const make = () => new (class Point {})();
  assertThat(make()).not.isEqualTo(make());
});

test('a date made under fake timers equals a real one', () => {
  const real = new Date(5);
  jest.useFakeTimers({ now: 5 });
  const fake = new Date();
  jest.useRealTimers();
  assertThat(fake).isEqualTo(real);
});

test('ignored keys are left out at any depth, on either side', () => {
  const options = { ignoredKeys: ['id', 0] };
  assertThat({ id: 1, tags: new Set([{ id: 2, a: 1 }]), by: new Map([['k', { id: 3, 0: 1 }]]) })
    .isEqualTo({ tags: new Set([{ a: 1 }]), by: new Map([['k', { id: 4 }]]) }, options)
    .not.isEqualTo({ tags: new Set([{ a: 2 }]), by: new Map([['k', {}]]) }, options);
  assertThat(new Map([['a', 1]])).not.isEqualTo(new Map([['b', 1]]), options);
});

test('agrees with Node on random values', () => {
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { depthSize: 'small' },
      fc.constantFrom(0, -0, NaN, undefined),
      fc.array(tie('value'), { maxLength: 2 }),
      fc.array(tie('value'), { maxLength: 2 }).map((members) => new Set(members)),
      fc
        .array(fc.tuple(tie('value'), tie('value')), { maxLength: 2 })
        .map((pairs) => new Map(pairs)),
      fc.dictionary(fc.constantFrom('a', 'b'), tie('value')),
    ),
  }));
  const agrees = ([left, right]) => {
    const subject = isDeepStrictEqual(left, right) ? assertThat(left) : assertThat(left).not;
    subject.isEqualTo(right);
  };
  fc.assert(fc.property(fc.oneof(fc.tuple(value, value), fc.clone(value, 2)), agrees), {
    numRuns: 1000,
  });
});

test('order-free comparison reads each object a bounded number of times', () => {
  let reads = 0;
  const row = (id) => ({
    get id() {
      reads++;
      return id;
    },
  });
  assertThat(range(2000, row)).containsExactlyElementsOf(range(2000, row).reverse());
  assert.ok(reads < 2000 * 10);
});

test('100,000 arguments can be spread into a check', () => {
  assertThat(range(100_000)).containsExactly(...range(100_000).reverse());
});

test('a subclass of Map or Set is one, whatever its tag', () => {
  class Cache extends Map {
    limit = 1;
    get [Symbol.toStringTag]() {
      return 'Cache';
    }
  }
  assertThat(new Cache([['a', 1]]))
    .contains('a')
    .isEqualTo(new Cache([['a', 1]]))
    .not.isEqualTo(new Cache([['a', 2]]));
});

test('patterns differ by their lastIndex', () => {
  assertThat(/a/g)
    .isEqualTo(/a/g)
    .not.isEqualTo(Object.assign(/a/g, { lastIndex: 1 }));
});
