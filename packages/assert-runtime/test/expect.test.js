// @assert-hook off
const assert = require('node:assert');
const { stripVTControlCharacters } = require('node:util');
const { failureOf, report, run } = require('../../../test/support/snippets');

expect.extend({
  toBeEven: (n) => ({ pass: n % 2 === 0, message: () => `${n} is odd` }),
  toBeEvenLater: async (n) => ({ pass: n % 2 === 0, message: () => `${n} is odd` }),
});

const GIVEN = `const total = (prices) => prices[0] + prices[1], cart = [1, 2], a = 1, b = 2;
  const later = async (value) => value, broken = async (why) => { throw why; };`;
const settings = { globals: { expect }, options: { expect: true } };

/** What the plugin adds to the matcher's own message, which has to stay whole. */
async function additionTo(call) {
  const { message: own } = await failureOf(GIVEN + call, { ...settings, options: false });
  const error = await failureOf(GIVEN + call, settings);
  assert(error.message.startsWith(own.trimEnd()) && error.stack.includes(error.message));
  return stripVTControlCharacters(error.message.slice(own.trimEnd().length)).replace(/^\n+/, '');
}

test.each([
  ['expect(total(cart)).toBe(5)', ['expect(total([ 1, 2 ])).toBe(5)']],
  ['expect(total(cart)).not.toBe(a + b)', ['expect(total([ 1, 2 ])).not.toBe(1 + 2)']],
  ['expect(a > b).toBe(true)', ['expect(1 > 2).toBe(true)']],
  ['expect(a < b).toBeFalsy()', ['expect(1 < 2).toBeFalsy()']],
  [
    'expect(cart.includes(a + b)).toBeTruthy()',
    ['expect([ 1, 2 ].includes(1 + 2)).toBeTruthy()', 'expect([ 1, 2 ].includes(3)).toBeTruthy()'],
  ],
  [
    'expect(a && a > b).toBeTruthy()',
    ['expect(1 && 1 > 2).toBeTruthy()', 'expect(1 > 2).toBeTruthy()'],
  ],
  ['expect(a + b).toBeEven()', ['expect(1 + 2).toBeEven()']],
  ['await expect(a + b).toBeEvenLater()', ['expect(1 + 2).toBeEvenLater()']],
  ['await expect(later(a)).resolves.toBe(2)', ['expect(later(1)).resolves.toBe(2)']],
  ['await expect(later(a)).rejects.toBe(1)', ['expect(later(1)).rejects.toBe(1)']],
  ['return expect(broken(a)).rejects.not.toBe(1)', ['expect(broken(1)).rejects.not.toBe(1)']],
])('%s gains its steps', async (call, steps) => {
  const lines = [
    `    ${call.replace(/^(await|return) /, '')}`,
    ...steps.map((step) => `  → ${step}`),
  ];
  assert.strictEqual(await additionTo(call), `${lines.join('\n')}\n`);
});

test('a step is kept for the side that a bare boolean is compared with', async () => {
  const text = await additionTo('const ok = false, isOwner = true; expect(ok).toBe(isOwner || a)');
  assert(text.includes('→ expect(false).toBe(true || …)'), text);
});

test('the failing element is named', async () => {
  assert.strictEqual(
    `title\n${await additionTo('expect(cart.every((n) => n < b)).toBe(true)')}`,
    report`
      title
          expect(cart.every((n) => n < b)).toBe(true)
        → expect([ 1, 2 ].every((n) => n < b)).toBe(true)

        every failed at index 1: 2
            n < b
          → 2 < 2
    `,
  );
});

test.each([
  'expect(a).toBe(b)',
  'expect(1).toBe(2)',
  'expect(cart).toEqual([1, 3])',
  'expect(cart).toBe([1, 2])',
  'expect(a).toBeFalsy()',
  'expect(() => {}).toThrow()',
])('%s gains nothing', async (call) => {
  assert.strictEqual(await additionTo(call), '');
});

test('each assertion counts once', async () => {
  expect.assertions(3);
  await run(
    `${GIVEN} expect(a + 1).toBe(b); expect(a).not.toBe(b); await expect(later(a)).resolves.toBe(1);`,
    settings,
  );
});
