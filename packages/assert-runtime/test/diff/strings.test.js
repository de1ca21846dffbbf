const assert = require('node:assert');
const { describeDifference } = require('../../dist/diff');
const { range } = require('../print/support');

const diff = (left, right) => describeDifference(left, right).slice(2);
const pad = '-'.repeat(400);

test('short strings need no diff', () => {
  assert.deepStrictEqual(describeDifference('teal', 'navy'), []);
});

test('long strings show their first difference, under the given labels', () => {
  const labels = ['left', 'right'];
  assert.deepStrictEqual(describeDifference(`${pad}A${pad}`, `${pad}B`, { labels }), [
    '+ left',
    '- right',
    'The first difference is at index 400; left has 801 characters, right has 401.',
    `+ ...'${'-'.repeat(24)}A${'-'.repeat(39)}'...`,
    `- ...'${'-'.repeat(24)}B'`,
    `${' '.repeat(30)}^`,
  ]);
});

test('the marker allows for escapes and wide characters, and splits no pair', () => {
  assert.deepStrictEqual(diff(`名\t\u00a0🍣${pad}`, '名\t\u00a0🍤'), [
    'The first difference is at index 3; actual has 405 characters, expected has 5.',
    `+ '名\\t\\xA0🍣${'-'.repeat(38)}'...`,
    "- '名\\t\\xA0🍤'",
    `${' '.repeat(11)}^`,
  ]);
});

test('whitespace is visible on changed lines', () => {
  assert.deepStrictEqual(diff('same \na  \r\n\tb\n', 'same \na\n  b'), [
    'The first difference is at index 7; actual has 14 characters, expected has 11.',
    'Only actual ends with a newline.',
    '  1 | same',
    '+ 2 | a··␍',
    '+ 3 | ⇥b',
    '- 2 | a',
    '- 3 |   b',
  ]);
});

test('unchanged lines give way, but for some context', () => {
  const lines = range(30, (n) => `line ${n + 1}`);
  assert.deepStrictEqual(diff(lines.join('\n'), lines.with(19, 'new').toSpliced(4, 1).join('\n')), [
    'The first difference is at index 33; actual has 230 characters, expected has 219.',
    '   3 | line 3',
    '   4 | line 4',
    '+  5 | line 5',
    '   6 | line 6',
    '   7 | line 7',
    '  ...',
    '  18 | line 18',
    '  19 | line 19',
    '+ 20 | line 20',
    '- 19 | new',
    '  21 | line 21',
    '  22 | line 22',
  ]);
});

test('a long line is cut around its difference', () => {
  assert.deepStrictEqual(diff(`a\n${pad}A`, `a\n${pad}B`).slice(2), [
    `+ 2 | ...${'-'.repeat(24)}A`,
    `- 2 | ...${'-'.repeat(24)}B`,
  ]);
});

test('no line of two compared stack traces looks like a frame', () => {
  const stack = (line) => `Error: no\n    at f (a.js:1:1)\n    at g (b.js:${line}:1)`;
  assert.deepStrictEqual(diff(stack(1), stack(2)).slice(1), [
    '  1 | Error: no',
    '  2 |     at f (a.js:1:1)',
    '+ 3 |     at g (b.js:1:1)',
    '- 3 |     at g (b.js:2:1)',
  ]);
});

test('huge texts with nothing in common show the start of each', () => {
  const text = (tag) => range(2e5, (n) => tag + n).join('\n');
  const run = (sign, tag) => [
    ...range(8, (n) => `${sign}    ${n + 1} | ${tag}${n}`),
    `${sign} ... 1992 more lines`,
  ];
  assert.deepStrictEqual(diff(text('a'), text('b')), [
    'The first difference is at index 0; both have 1488889 characters.',
    ...run('+', 'a'),
    ...run('-', 'b'),
    'Lines after 2000 were not compared.',
  ]);
});

test('many changes are cut from the end', () => {
  const text = (tag) => range(200, (n) => (n % 2 ? tag + pad : n)).join('\n');
  const lines = describeDifference(text('a'), text('b'));
  assert(lines.join('\n').length <= 3000);
  assert.strictEqual(lines[5], `-   2 | b${'-'.repeat(39)}...`);
  assert.strictEqual(lines.at(-1), '... the rest is not shown');
});
