const assert = require('node:assert');
const { inspect } = require('node:util');
const fc = require('fast-check');
const { print, printIfShort } = require('../../dist/print');
const { configure } = require('../../dist/config/configure');
const { resetOptions } = require('./support');

class Cart {}
class Stack extends Array {}

const text = fc.string({
  unit: fc.oneof(
    fc.constantFrom(...'\'"`\\${é🍣\x9b'),
    fc.string({ unit: 'binary-ascii', maxLength: 1 }),
  ),
});
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    fc.oneof(text, fc.double(), fc.bigInt(), fc.constantFrom(null, undefined, true, Symbol('s'))),
    fc.oneof(
      fc.date(),
      fc.constantFrom(/a\/b/giu, Cart, Stack, Math.max, async function* pages() {}),
    ),
    fc.oneof(
      fc.int16Array(),
      fc.float64Array(),
      fc.uint8Array().map((bytes) => Buffer.from(bytes)),
    ),
    fc.oneof(text, fc.double()).map(Object),
    fc.array(tie('value'), { maxLength: 4 }),
    fc.array(tie('value'), { maxLength: 2 }).map((items) => Stack.from(items)),
    fc.sparseArray(tie('value'), { maxLength: 8, maxNumElements: 3 }),
    fc.dictionary(text, tie('value'), { maxKeys: 4 }),
    tie('value').map((net) => Object.assign(new Cart(), { net })),
    fc.array(tie('value'), { maxLength: 3 }).map((items) => new Set(items)),
    fc.array(fc.tuple(tie('value'), tie('value')), { maxLength: 3 }).map((pairs) => new Map(pairs)),
  ),
}));
const runs = { seed: 20_240_607, numRuns: 2000 };

afterEach(resetOptions);

test('ordinary values print as util.inspect prints them', () => {
  configure({ maxLength: 100_000 });
  const options = { breakLength: Infinity, compact: true };
  fc.assert(
    fc.property(value, (one) => {
      assert.strictEqual(print(one), inspect(one, options));
    }),
    runs,
  );
});

test('the text never passes maxLength, and is cut only if it has to be', () => {
  fc.assert(
    fc.property(value, fc.integer({ min: 1, max: 400 }), (one, maxLength) => {
      const whole = print(one, { maxLength: 100_000 });
      const cut = print(one, { maxLength });
      assert(cut.length <= maxLength);
      assert(print(one, { maxLength, multiline: true }).length <= maxLength);
      assert.strictEqual(
        printIfShort(one, maxLength),
        whole.length <= maxLength ? whole : undefined,
      );
      if (whole.length <= maxLength) assert.strictEqual(cut, whole);
      else assert(cut.includes('...'.slice(0, maxLength)));
    }),
    runs,
  );
});
