// @assert-hook off
const assert = require('node:assert');
const fc = require('fast-check');
const { shortened } = require('../dist/report/shorten');

test.each([
  [
    'between items',
    "{ method: 'GET', url: 'http://example.test/', headers: {}, body: 'foo' }",
    62,
    "{ method: 'GET', url: 'http://example.test/', … body: 'foo' }",
  ],
  ['between words', 'account.withdraw({ amount: 4 })', 26, 'account.withdraw({…: 4 })'],
  [
    'once, where it was cut before',
    'parse(first, second, third, …th, fifth, sixth, seventh, eighth)',
    54,
    'parse(first, second, third, … sixth, seventh, eighth)',
  ],
  [
    'within one pair of brackets',
    "post('/orders').set('Accept', 'application/json').send({ customer, items })",
    64,
    "post('/orders').set('Accept', '…').send({ customer, items })",
  ],
])('a long text is cut %s', (_name, text, length, expected) => {
  assert.strictEqual(shortened(text, length, 2 / 3), expected);
});

test('what is left fits, is made of both ends, and splits no character', () => {
  const unit = fc.constantFrom('word', ', ', ' ', '(', ')', '{', '}', '.', '😀');
  const texts = fc.array(unit, { minLength: 100, maxLength: 400 }).map((units) => units.join(''));
  const shares = fc.constantFrom(0.4, 0.62, 0.75);
  fc.assert(
    fc.property(texts, fc.integer({ min: 24, max: 99 }), shares, (text, length, share) => {
      const result = shortened(text, length, share);
      const [start, end] = result.split('…');
      assert(result.length <= length && result.isWellFormed());
      assert(start !== '' && text.startsWith(start) && end !== '' && text.endsWith(end));
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('a cut leaves no quote open', () => {
  const call = `get({ port, headers: { Connection: 'Upgrade', Upgrade: 'web…Q==', 'Sec-WebSocket-Version': 8 } })`;
  for (let length = 40; length < 90; length++) {
    const result = shortened(call, length);
    assert.strictEqual(result.split("'").length % 2, 1, result);
  }
});

test('a cut does not give one key the value of another', () => {
  const literal = '{ error: statusCodes[code], message: err.message, statusCode: Number(code) }';
  for (let length = 40; length < 75; length++)
    assert.doesNotMatch(
      shortened(literal, length, 2 / 3),
      /(error|message): [^,]*…(?! \w+:)[^,]*Number/,
    );
});

test('a cut does not give one call the arguments of another', () => {
  const chain = 'dt.reconfigure({ locale: "de-DE" }).startOf("week", { useLocaleWeeks: true })';
  for (let length = 30; length < 50; length++)
    assert.doesNotMatch(
      shortened(chain, length),
      /reconfigure\([^)]*useLocaleWeeks|reconfigure\([^)]*true/,
    );
});

test('a cut joins no two texts, and leaves the brackets in pairs', () => {
  const text = (n) => `'${n}a, ${n}b, ${n}c'`;
  const kinds = [text, (n) => `[${text(n)}, ${n}]`, (n) => `{ inner: f(${text(n)}) }`, String];
  const calls = fc
    .array(fc.constantFrom(...kinds), { minLength: 8, maxLength: 14 })
    .map((makers) => `send({ ${makers.map((make, n) => `key${n}: ${make(n)}`).join(', ')} })`);
  fc.assert(
    fc.property(calls, fc.integer({ min: 90, max: 220 }), (call, length) => {
      const result = shortened(call, length, 0.62);
      for (const literal of result.match(/'[^']*'/g) ?? [])
        assert(new Set(literal.match(/\d+(?=[abc])/g)).size <= 1, result);
      assert.strictEqual(result.split(/[([{]/).length, result.split(/[)\]}]/).length, result);
    }),
    { seed: 1, numRuns: 300 },
  );
});
