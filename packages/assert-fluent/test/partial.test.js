// @assert-hook off
const assert = require('node:assert');
const { assertThat } = require('assert-fluent');
const { failureOf, report, thrownBy } = require('./support/failure');

class Order {
  #items = [{ sku: 'a', quantity: 1 }];
  id = 7;
  get items() {
    return this.#items;
  }
  get broken() {
    throw new Error('not named, so not read');
  }
}

describe('isLike', () => {
  test('reads getters and instances, at any depth', () => {
    assertThat({ order: new Order(), at: new Date(5), other: 1 }).isLike({
      order: { items: [{ sku: 'a' }] },
      at: new Date(5),
    });
    assertThat(new TypeError('a')).isLike({ name: 'TypeError', message: 'a' });
  });

  test.each([
    ['a missing property', {}, { a: undefined }],
    ['a longer array', { a: [1, 2] }, { a: [1] }],
    ['a shorter array', [{ a: 1 }], [{ a: 1 }, { a: 1 }]],
    ['an object for an array', { a: { 0: 1 } }, { a: [1] }],
    ['null for an object', { a: null }, { a: {} }],
    ['another date', { a: new Date(1) }, { a: new Date(2) }],
    ['a larger Set', { a: new Set([1, 2]) }, { a: new Set([1]) }],
  ])('does not accept %s', (_, actual, partial) => {
    assertThat(actual).not.isLike(partial);
    assert.match(
      failureOf(() => assertThat(actual).isLike(partial)),
      /\+ actual/,
    );
  });

  test('has a diff of the named keys only', () => {
    assert.strictEqual(
      failureOf(() => assertThat(new Order()).isLike({ items: [{ quantity: 2 }], paid: true })),
      report(
        'Expected Order { id: 7 } to be like { items: [ { quantity: 2 } ], paid: true }',
        '+ actual',
        '- expected',
        '+ items[0].quantity: 1',
        '- items[0].quantity: 2',
        '- paid: true (only in expected)',
      ),
    );
  });

  test('fails when negated', () => {
    assert.strictEqual(
      failureOf(() => assertThat({ a: 1, b: 2 }).not.isLike({ a: 1 })),
      'Expected { a: 1, b: 2 } not to be like { a: 1 }',
    );
  });

  test('ends on cycles', () => {
    const [actual, partial] = [{ a: 1, b: 2 }, { a: 1 }];
    [actual.self, partial.self] = [actual, partial];
    assertThat(actual).isLike(partial);
  });

  test('refuses a partial that names nothing', () => {
    for (const partial of [{}, new Order(), 1]) {
      assert.strictEqual(thrownBy(() => assertThat({}).isLike(partial)).name, 'TypeError');
    }
  });
});

describe('ignored paths', () => {
  const make = (id) => ({
    id: 1,
    items: [{ id, n: 1 }],
    tags: new Set([{ id }]),
    by: new Map([['k', { id }]]),
  });
  const isEqual = (left, right, ...ignoredKeys) =>
    assertThat(left).isEqualTo(right, { ignoredKeys });

  test.each([
    ['items[*].id', 'tags[*].id', 'by.*.id'],
    ['items.id', 'tags.id', 'by.k.id'],
    ['items[0].id', 'tags.*', 'by.k'],
    ['items.0.id', ['tags'], ['by', 'k', 'id']],
  ])('%s', (...paths) => {
    isEqual(make(1), make(2), ...paths);
    const message = failureOf(() => isEqual(make(1), { ...make(2), id: 2 }, ...paths));
    assert.deepStrictEqual(message.match(/^ +[-+] .*:.*/gm), ['  + id: 1', '  - id: 2']);
  });

  test('hold at their own place only, even for an object that is in two', () => {
    const twice = (id) => {
      const user = { id };
      return { padding: Array.from({ length: 50 }, () => []), a: user, b: user };
    };
    assert.match(
      failureOf(() => isEqual(twice(1), twice(2), 'a.id')),
      /\+ b\.id: 1/,
    );
    assert.match(
      failureOf(() => isEqual(twice(1), twice(2), 'b.id')),
      /\+ a\.id: 1/,
    );
  });

  test('still name a key with a dot in it, at any depth', () => {
    isEqual({ x: { 'a.b': 1 } }, { x: { 'a.b': 2 } }, 'a.b');
  });
});
