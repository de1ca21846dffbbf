const assert = require('node:assert');
const { addPrinter, configure } = require('../../dist/config/configure');
const { print, printIfShort } = require('../../dist/print');
const { nest, range, resetOptions } = require('./support');

afterEach(resetOptions);

test.each([
  ["'xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx'... 9999969 more characters", () => 'x'.repeat(1e7)],
  ['[ 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, ... 999989 more items ]', () => range(1e6)],
  ['Float64Array(2000000) [ 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, ... ]', () => new Float64Array(2e6)],
  [
    '{ k0: 0, k1: 1, k2: 2, k3: 3, ... 99996 more properties }',
    () => Object.fromEntries(range(1e5, (n) => [`k${n}`, n])),
  ],
  ['Set(1000) { 0, 1, 2, 3, 4, 5, 6, 7, 8, ... 991 more items }', () => new Set(range(1000))],
  ['[BigInt of over 10000 digits]', () => 1n << 10_000_000n],
  [`[Error: ${'x'.repeat(48)}...]`, () => new Error('x'.repeat(1e7))],
  [`'${'🍣'.repeat(17)}'... 166 more characters`, () => '🍣'.repeat(100)],
])('a cut is marked: %s', (expected, make) => {
  const value = make();
  assert.strictEqual(print(value, { maxLength: 60 }), expected);
  assert.strictEqual(printIfShort(value, 60), undefined);
});

test('a list stops at 100 items, which is a cut too', () => {
  assert.strictEqual(print(range(101)), `[ ${range(100).join(', ')}, ... 1 more item ]`);
  assert.strictEqual(printIfShort(range(101), 1000), undefined);
  assert.strictEqual(print(Buffer.alloc(51)), `<Buffer${' 00'.repeat(50)} ... 1 more byte>`);
  assert.strictEqual(printIfShort(Buffer.alloc(51), 1000), undefined);
});

test('holes are counted, not walked', () => {
  assert.strictEqual(print(Object.assign([], { 4e9: 1 })), '[ <4000000000 empty items>, 1 ]');
});

test('a huge property leaves room for the ones after it', () => {
  assert.strictEqual(
    print({ body: 'x'.repeat(1e6), status: 500 }, { maxLength: 300 }),
    `{ body: '${'x'.repeat(199)}'... 999801 more characters, status: 500 }`,
  );
});

test('shared subtrees and deep nesting end, whatever the depth setting', () => {
  configure({ depth: 1e6 });
  assert(print(nest(40, {}, (tree) => ({ left: tree, right: tree }))).length <= 1000);
  const chain = nest(1e5, [], (inner) => [inner]);
  assert.strictEqual(
    print(chain, { maxLength: 1e6 }),
    `${'[ '.repeat(200)}[Array]${' ]'.repeat(200)}`,
  );
});

test('multiline breaks only what does not fit', () => {
  const value = { user: { name: 'Ann' }, scores: range(30, (n) => n * 1000) };
  assert.strictEqual(print(value.user, { multiline: true }), "{ name: 'Ann' }");
  assert.deepStrictEqual(print(value, { multiline: true }).split('\n'), [
    '{',
    "  user: { name: 'Ann' },",
    '  scores: [',
    '    0, 1000, 2000, 3000, 4000, 5000, 6000, 7000, 8000, 9000, 10000, 11000, 12000, 13000, 14000,',
    '    15000, 16000, 17000, 18000, 19000, 20000, 21000, 22000, 23000, 24000, 25000, 26000, 27000,',
    '    28000, 29000',
    '  ]',
    '}',
  ]);
});

describe('custom printers', () => {
  const removers = [];
  const forSevens = (printer) => removers.push(addPrinter((value) => value === 7, printer));
  afterEach(() => removers.splice(0).forEach((remove) => remove()));

  test('the latest applies, at any depth', () => {
    forSevens(() => 'old');
    forSevens(() => 'se\nven');
    assert.strictEqual(
      print(new Map([[7, { a: [7] }]])),
      'Map(1) { se\\nven => { a: [ se\\nven ] } }',
    );
    assert.strictEqual(printIfShort(7, 10), 'se\\nven');
  });

  test('one that throws or returns no string is passed over', () => {
    forSevens(() => assert.fail('broken'));
    forSevens(() => ({}));
    assert.strictEqual(print([7]), '[ 7 ]');
  });

  test('a huge result is cut', () => {
    forSevens(() => 'x'.repeat(1e7));
    assert.strictEqual(print([7], { maxLength: 16 }), '[ xxxxxxxxx... ]');
  });
});
