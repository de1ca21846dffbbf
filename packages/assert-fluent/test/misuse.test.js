// @assert-hook off
const assert = require('node:assert');
const { assertThat, createAssertThat, fail, softly } = require('assert-fluent');
const { thrownBy } = require('./support/failure');

function assertTypeError(action, message) {
  const error = thrownBy(action);
  assert.deepStrictEqual([error.name, error.message], ['TypeError', message]);
  assert.match(error.stack.split('\n    at ')[1], /misuse\.test\.js/);
}

// prettier-ignore
describe.each([
  [3, 'startsWith', ['a'], 'needs a string or a collection as its subject, but got a number: 3'],
  [null, 'isEmpty', [], 'needs a collection as its subject, but got null'],
  [new WeakSet(), 'isEmpty', [], 'needs a collection as its subject, but got a WeakSet: WeakSet { <items unknown> }'],
  ['1', 'isPositive', [], "needs a number as its subject, but got a string: '1'"],
  [[], 'isBetween', [1, 2], 'needs a number, a string or a valid Date as its subject, but got an array: []'],
  [new Date(NaN), 'isAfter', [new Date(0)], 'needs a valid Date as its subject, but got a Date: Invalid Date'],
  [[], 'hasKeys', [{ required: [0] }], 'needs a Map or an object as its subject, but got an array: []'],
  [undefined, 'hasProperty', ['a'], 'needs a value that can have properties as its subject, but got undefined'],
  [{}, 'throws', [], 'needs a function as its subject, but got an object: {}'],
  [1, 'rejects', [], 'needs a promise or an async function as its subject, but got a number: 1'],
  [Math.abs, 'wasCalled', [], 'needs a mock function of Jest, Vitest, node:test or Sinon as its subject, but got a function: [Function: abs]'],
  ['a', 'contains', [1], 'needs a string as argument 1, but got a number: 1'],
  ['a', 'matches', ['a'], "needs a regular expression as argument 1, but got a string: 'a'"],
  ['ab', 'containsOnly', ['ab'], "needs single characters for a string, but got a string: 'ab'"],
  [Buffer.from('a'), 'contains', ['a'], "needs numbers for a Buffer or a typed array, but got a string: 'a'"],
  [new Headers({ a: '1' }), 'contains', ['a'], "needs [name, value] pairs for this collection, but got a string: 'a'"],
  [new URLSearchParams('a=1'), 'containsAny', ['a'], "needs [name, value] pairs for this collection, but got a string: 'a'"],
  [class Parser {}, 'throws', [], 'cannot run [class Parser] by calling it: pass a function that constructs or iterates it'],
  [function* rows() {}, 'throws', [], 'cannot run [GeneratorFunction: rows] by calling it: pass a function that constructs or iterates it'],
  [{}, 'contains', [{ a: 1 }], 'looks at the keys of an object, but got an object: { a: 1 }'],
  [1, 'isIn', ['1'], 'needs a string to look for in a string, but got a number'],
  [1, 'isLessThan', [NaN], 'needs a number other than NaN as argument 1, but got a number: NaN'],
  [1, 'isCloseTo', [1], 'needs a tolerance of at least 0 as argument 2, but got none'],
  [1, 'isBetween', [2, 0], 'needs the lower bound first, but got 2 and 0'],
  [undefined, 'isEqualTo', [], 'needs a value as argument 1, but got none'],
  [1, 'isEqualTo', [1, { ignore: [] }], 'needs options with ignoredKeys (an array of keys or paths) as argument 2, but got an object: { ignore: [] }'],
  [[1], 'contains', [1, 2], 'takes 1 argument, but got 2'],
  [true, 'isTrue', ['why'], 'takes no arguments, but got 1'],
  [[], 'containsAny', [], 'needs at least 1 argument'],
  [[], 'hasLength', [-1], 'needs a whole number of at least 0 as argument 1, but got a number: -1'],
  [{}, 'hasKeys', [{}], 'has nothing to check: list some keys in "required", or set "extra" to false'],
  [[1, 'a'], 'isSorted', [], 'needs a comparator to order a number and a string'],
  [[1, 2], 'isSorted', [(a, b) => a > b], 'needs a comparator that returns a number, but it gave a boolean: false'],
  [1, 'satisfies', [async () => false], 'needs a predicate that does not return a promise'],
  [1, 'isInstanceOf', [Math.abs], 'needs a class as argument 1, but got a function: [Function: abs]'],
  [() => Promise.reject(new Error()), 'throws', [], 'got a function that returns a promise: use await and rejects()'],
  [() => 1, 'rejects', [], 'needs a promise, but the function returned a number: 1'],
  [[], 'inOrder', [], 'must directly follow containsAll(), containsExactly() or containsExactlyElementsOf()'],
  [jest.fn(), 'once', [], 'must directly follow wasCalled()'],
  [1, 'describedAs', [1], 'needs a string as argument 1, but got a number: 1'],
].map((row) => [row[1], row]))('%s', (name, [subject, , args, message]) => {
  test(message, () => {
    assertTypeError(() => assertThat(subject)[name](...args), `${name}() ${message}`);
    assertTypeError(() => assertThat(subject).not[name](...args), `${name}() ${message}`);
  });
});

const NEGATED = 'cannot refine a negated check: move .not to the last call of the chain';
const called = jest.fn();
called('a');

// prettier-ignore
test.each([
  [`inOrder() ${NEGATED}`, () => assertThat([1]).not.containsAll(2).inOrder()],
  [`with() ${NEGATED}`, () => assertThat(jest.fn()).not.wasCalled().with('a')],
  [`once() ${NEGATED}`, () => assertThat(called).wasCalled().not.with('b').once()],
  ['once() must directly follow wasCalled()', () => assertThat(called).wasCalled().isTruthy().once()],
  ['times() needs a count of at least 1: to check that there was no such call, use .not', () => assertThat(called).wasCalled().times(0)],
  ['property() is not a check, so .not must come after it', () => assertThat({}).not.property('a')],
  ["css() needs a CSS selector, but got '': it is empty", () => assertThat('<a>').css('')],
  ["css() needs a CSS selector, but got ':nope': Unknown pseudo-class :nope", () => assertThat('<a>').css(':nope')],
  ["xpath() needs an XPath expression, but got '//a[': XPST0003: Failed to parse script. Expected end of input", () => assertThat('<a/>').xpath('//a[')],
  ['assertThat() takes one value; give a message with describedAs()', () => assertThat(false, 'why').isFalse()],
  ['fail() needs a string, but got a number: 1', () => fail(1)],
  ['softly() needs a plain or async function, but got undefined', () => softly()],
  ['softly() needs a plain or async function, but got a function: [GeneratorFunction: steps]', () => softly(function* steps() {})],
  ['isEmpty() cannot read this iterator, because the chain has already passed it to your function, which may have used it up. Check its elements before that call.', () => assertThat([1].values()).satisfies(Array.from).isEmpty()],
  ['createAssertThat() cannot add isTrue(): that name is built in', () => createAssertThat({ checks: { isTrue: () => true } })],
  ['createAssertThat() cannot add then(): that name is built in', () => createAssertThat({ checks: { then: () => true } })],
  ["createAssertThat() needs options with error (a class), prefix (a string) or checks (an object of functions), but got an object: { prefx: 'a' }", () => createAssertThat({ prefx: 'a' })],
  ['isOdd() must return a boolean or { pass, claim }, but gave undefined', () => createAssertThat({ checks: { isOdd() {} } })(1).not.isOdd()],
])('%s', (message, action) => assertTypeError(action, message));

test('a promise is not an empty collection', () => {
  assert.throws(() => assertThat(Promise.resolve([1])).isEmpty(), /but got a Promise/);
});

test('bytes and pairs are found in the form that they have', () => {
  assertThat(Buffer.from('a')).contains(97).not.contains(98);
  assertThat(new Headers({ a: '1' }))
    .contains(['a', '1'])
    .not.contains(['a', '2']);
});

test('the name of a kind is cut like any other text', () => {
  const { message } = thrownBy(() =>
    assertThat({ [Symbol.toStringTag]: 'x'.repeat(20_000) }).isZero(),
  );
  assert.ok(message.length < 300);
});
