// @assert-hook off
const assert = require('node:assert');
const fc = require('fast-check');
const { wrapped } = require('../dist/report/wrap');

test.each([
  [
    'between the outermost items',
    "parse('--known', { boolean: ['a', 'b'], configuration: { strict: true } })",
    ["parse('--known', { boolean: ['a', 'b'],", 'configuration: { strict: true } })'],
  ],
  [
    'between the calls of a chain',
    "post('/orders').set('Accept', 'json').set('X', 'y').send(order)",
    ["post('/orders').set('Accept', 'json')", ".set('X', 'y').send(order)"],
  ],
  [
    'before a text, and not at a comma in it',
    "parse('one, two, three, four, five, six, seven')",
    ['parse(', "'one, two, three, four, five, six, seven')"],
  ],
])('a long statement is broken %s', (_name, text, lines) => {
  assert.deepStrictEqual(wrapped(text, { firstWidth: 46, width: 50, maxLines: 3 }, 0.5), lines);
});

test('the lines fit, and lose nothing but blanks unless they say so', () => {
  const unit = fc.constantFrom('word', ', ', ' ', '(', ')', '{ ', ' }', '.', "'", '😀');
  const texts = fc.array(unit, { maxLength: 250, size: 'max' }).map((units) => units.join(''));
  fc.assert(
    fc.property(texts, fc.integer({ min: 1, max: 3 }), (text, maxLines) => {
      const lines = wrapped(text, { firstWidth: 100, width: 114, maxLines }, 0.6);
      assert(lines.length <= maxLines && lines[0].length <= 100);
      assert(lines.every((line) => line.length <= 114 && line.isWellFormed()));
      const [start, end] = lines.join('').replaceAll(' ', '').split('…');
      const whole = text.replaceAll(' ', '');
      assert(end === undefined ? start === whole : whole.startsWith(start) && whole.endsWith(end));
    }),
    { seed: 1, numRuns: 200 },
  );
});
