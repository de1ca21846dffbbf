const assert = require('node:assert');
const vm = require('node:vm');
const { meaningOf } = require('../../dist/evaluation/methods');
const { comparisonHints, nearSpelling } = require('../../dist/hints');
const { isPromise } = require('../../dist/values/kind');
const { hostileValues } = require('../print/hostile');
const { nest, range } = require('../print/support');

const contents = (method) =>
  `These are different objects with equal contents. To compare contents, use \`${method}\`.`;
const strings = (what) => `The strings differ only in ${what}.`;
const rounding = (gap) =>
  `The numbers differ only by floating-point rounding (${gap}). Compare with a tolerance.`;
const alike = (what) => `These are two different ${what} that print alike.`;
const promise = Promise.resolve(1);
const foreign = vm.runInNewContext('[1]');

test.each([
  [{ a: [1] }, '===', { a: [1] }, contents('deepStrictEqual')],
  [new Date(0), 'equal', new Date(0), contents('deepStrictEqual')],
  [[], 'toBe', [], contents('toStrictEqual')],
  [
    foreign,
    '===',
    [1],
    'These are different objects with equal contents, made in different realms.',
  ],
  [
    foreign,
    'deepStrictEqual',
    [1],
    'The contents are equal, but the objects were made in different realms, so their prototypes differ.',
  ],
  [promise, '>', 0, 'The first value is a promise. Is an `await` missing?'],
  [1, 'deepEqual', promise, 'The second value is a promise. Is an `await` missing?'],
  [
    NaN,
    '===',
    NaN,
    'NaN is not equal to anything, not even to NaN. Test for it with `Number.isNaN`.',
  ],
  [NaN, '<', 1, 'NaN is neither less than, greater than nor equal to anything.'],
  [0.1 + 0.2, '<=', 0.3, rounding('5.6e-17')],
  [0.1 + 0.2 - 0.3, 'toBe', 0, rounding('5.6e-17')],
  ['Ann', '==', 'ANN', strings('case')],
  ['a  b ', '===', 'a b', strings('whitespace')],
  ['a\r\nb', '===', 'a\nb', strings('whitespace (CRLF and LF)')],
  ['1 €', '===', '1\u00a0€', strings('whitespace (U+00A0 at index 1)')],
  ['e\u0301', '===', '\u00e9', strings('Unicode normalisation')],
  ['ab', 'toEqual', 'a\u200bb', strings('invisible characters (U+200B at index 1)')],
  ['\ufeffa', '===', 'a', strings('invisible characters (U+FEFF at index 0)')],
  [Symbol('a'), '===', Symbol('a'), alike('symbols')],
  [() => 1, 'strictEqual', () => 2, alike('functions')],
  [new WeakMap(), 'deepStrictEqual', new WeakMap(), alike('objects')],
])('%p %s %p', (left, operator, right, expected) => {
  assert.deepStrictEqual(comparisonHints(meaningOf(operator), left, right), [expected]);
});

test.each([
  ['different contents', [1], '===', [2]],
  ['an operator that is not about equality', [], 'in', []],
  ['NaN where it equals itself', NaN, 'strictEqual', 1],
  ['a real gap', 0.3, '===', 0.3001],
  ['large integers', 2 ** 52, '===', 2 ** 52 + 1],
  ['a tiny number', 1e-17, '===', 0],
  ['rounding that is not the cause', 0.1 + 0.2, '<', 0.3],
  ['two kinds of difference', 'a b', '===', 'AB'],
  ['a print cut for length', range(500), '===', range(500).with(-1, 0)],
  ['a print cut for depth', nest(5, 1, (a) => [a]), '===', nest(5, 2, (a) => [a])],
  ['a masked print', { token: 'a' }, '===', { token: 'b' }],
])('no hint for %s', (_, left, operator, right) => {
  assert.deepStrictEqual(comparisonHints(meaningOf(operator), left, right), []);
});

test('only real promises are promises, in any realm', () => {
  const values = [promise, vm.runInNewContext('Promise.resolve()'), { then() {} }, Promise, null];
  assert.deepStrictEqual(values.map(isPromise), [true, true, false, false, false]);
});

class Cart {
  total() {}
}

test.each([
  [{ userId: 1 }, 'userID', 'userId'],
  [{ user_id: 1 }, 'userId', 'user_id'],
  [{ userid: 1, 'user-id': 1 }, 'userId', 'userid'],
  [{ name: 1 }, 'nmae', 'name'],
  [{ items: 1 }, 'item', 'items'],
  [new Cart(), 'totl', 'total'],
  [range(1e5), 'lenght', 'length'],
  ['text', 'lenght', 'length'],
  [new Proxy({ count: 1 }, {}), 'cuont', 'count'],
  [{ name: undefined, names: 1 }, 'name', undefined],
  [{ cart: 1, card: 1 }, 'carp', undefined],
  [{ id: 1 }, 'is', undefined],
  [{ line1: 1 }, 'line2', undefined],
  [{ 1234: 1 }, '1243', undefined],
  [null, 'name', undefined],
])('near spelling %#', (owner, key, expected) => {
  assert.strictEqual(nearSpelling(owner, key), expected);
});

test('hints run no code of the values', () => {
  const [first, second] = [hostileValues(), hostileValues()];
  first.values.forEach((left, index) => {
    comparisonHints(meaningOf('=='), left, second.values[index]);
    nearSpelling(left, 'nmae');
  });
  assert.deepStrictEqual([...first.calls, ...second.calls], []);
});
