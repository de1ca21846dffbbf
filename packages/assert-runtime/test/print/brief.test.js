const assert = require('node:assert');
const fc = require('fast-check');
const { printBriefly, printData } = require('../../dist/print');
const { hostileValues } = require('./hostile');
const { range } = require('./support');

const numbered = (prefix, count, value = (n) => n) =>
  Object.fromEntries(range(count, (n) => [`${prefix}${n}`, value(n)]));

test('public data comes before private keys, symbols, functions and undefined', () => {
  const value = { close() {}, gone: undefined, [Symbol('s')]: 1, ...numbered('_p', 20), id: 7 };
  assert.strictEqual(printBriefly(value, 40), '{ _p0: 0, _p1: 1, _p2: 2, id: 7, ... }');
});

test('every property has a place before any is opened', () => {
  const value = { config: numbered('option', 30), text: 'x'.repeat(500), status: 500 };
  assert.match(
    printBriefly(value, 120),
    /^\{ config: \{ option0: 0, .*, text: 'x+'\.{3}.*, status: 500 \}$/,
  );
});

test('the limits hold for any value', () => {
  const anything = fc.anything({ withMap: true, withSet: true, withDate: true, maxKeys: 12 });
  const property = fc.property(anything, fc.integer({ min: 20, max: 120 }), (value, width) => {
    const line = printBriefly(value, width);
    assert(line.length <= width && !line.includes('\n'));
    assert(printData(value, { maxLines: 4 }).text.split('\n').length <= 4);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('no getter or trap is run', () => {
  const { calls, values } = hostileValues();
  for (const value of values) printBriefly({ value, ...numbered('key', 30) }, 60);
  printData(values, { maxLines: 3, focus: 10 });
  assert.deepStrictEqual(calls, []);
});

test("a proxy's target is cut by the same rule", () => {
  const value = new Proxy({ close() {}, ...numbered('_p', 20), id: 7 }, {});
  assert.strictEqual(printBriefly(value, 40), 'Proxy({ _p0: 0, _p1: 1, id: 7, ... })');
});

test('an empty list under the name of a secret stays visible', () => {
  assert.strictEqual(
    printBriefly({ cookies: [], secrets: ['a'] }, 60),
    '{ cookies: [], secrets: [redacted] }',
  );
});
