// @assert-hook off
const assert = require('node:assert');
const { assertThat } = require('assert-fluent');
const { failureOf, rejectionOf, report, thrownBy } = require('./support/failure');

const throwing = (error) => () => {
  throw error;
};

describe('throws', () => {
  test('goes on with what was thrown', () => {
    assertThat(() => JSON.parse(''))
      .throws(SyntaxError)
      .property('message')
      .contains('JSON');
    assertThat(throwing(undefined)).throws().isUndefined();
  });

  test("knows Node's errors, which come from another realm", () => {
    assertThat(() => new URL('')).throws(RangeError, TypeError);
  });

  test('compares an error by class and message', () => {
    const action = throwing(new RangeError('a'));
    assertThat(action).throws(new Error('a'));
    assert.match(
      failureOf(() => assertThat(action).throws(new Error('b'))),
      /to throw .*Error: b/,
    );
    assert.match(
      failureOf(() => assertThat(action).throws(new TypeError('a'))),
      /to throw .*TypeError: a/,
    );
  });

  test("compares an error's own properties too", () => {
    const withCode = (code) => Object.assign(new Error('a'), { code });
    assertThat(throwing(withCode(1))).throws(withCode(1));
    assert.match(
      failureOf(() => assertThat(throwing(withCode(1))).throws(withCode(2))),
      /code: 2/,
    );
  });

  test('shows what was returned instead', () => {
    assert.strictEqual(
      failureOf(() => assertThat(() => 5).throws(TypeError)),
      report('Expected the function to throw TypeError', 'returned: 5'),
    );
  });

  test('keeps an unexpected error as a hidden cause', () => {
    const cause = new RangeError('too far');
    const error = thrownBy(() => assertThat(throwing(cause)).throws(TypeError));
    assert.strictEqual(
      error.message,
      report('Expected the function to throw TypeError', 'threw: [RangeError: too far]'),
    );
    assert.strictEqual(error.cause, cause);
    assert.ok(!Object.keys(error).includes('cause'));
  });

  test('is negated, but lets another error through', () => {
    const other = new RangeError();
    assertThat(() => {})
      .not.throws()
      .isOfType('function');
    assert.strictEqual(
      failureOf(() => assertThat(throwing(1)).not.throws()),
      report('Expected the function not to throw', 'threw: 1'),
    );
    assert.strictEqual(
      thrownBy(() => assertThat(throwing(other)).not.throws(TypeError)),
      other,
    );
  });
});

describe('rejects', () => {
  const rejected = () => Promise.reject(new TypeError('empty'));

  test('takes a promise, a thenable or a function', async () => {
    await assertThat(rejected()).rejects(TypeError);
    await assertThat({ then: (_, reject) => reject(1) })
      .rejects()
      .isEqualTo(1);
    await assertThat(rejected).rejects().property('message').not.contains('x').hasLength(5);
  });

  test('resolves to a subject', async () => {
    const subject = await assertThat(rejected).rejects();
    assert.strictEqual(
      failureOf(() => subject.property('name').isEmpty()),
      report(
        'Expected error.name to be empty',
        "actual: 'TypeError'",
        'error:  [TypeError: empty]',
      ),
    );
  });

  test('shows what it resolved to instead', async () => {
    const { message } = await rejectionOf(
      assertThat(Promise.resolve(5)).rejects(TypeError).isNull(),
    );
    assert.strictEqual(
      message,
      report('Expected the promise to reject with TypeError', 'resolved to: 5'),
    );
  });

  test('is negated, but lets another error through', async () => {
    await assertThat(Promise.resolve()).not.rejects();
    await assert.rejects(assertThat(rejected).not.rejects(), /Expected the promise not to reject/);
    await assert.rejects(assertThat(rejected).not.rejects(RangeError), { message: 'empty' });
  });

  test('does not take a synchronous throw for a rejection', () => {
    assert.strictEqual(
      thrownBy(() => assertThat(throwing(1)).rejects()),
      1,
    );
  });

  test.each([
    function itself() {
      return assertThat(Promise.resolve()).rejects();
    },
    function laterCheck() {
      return assertThat(rejected).rejects().property('message').isEmpty();
    },
    function laterMisuse() {
      return assertThat(rejected).rejects().isPositive();
    },
  ])("has the user's line on top: %p", async (action) => {
    const { stack, message } = await rejectionOf(action());
    assert.ok(stack.includes(message));
    assert.match(stack.split('\n    at ')[1], /errors\.test\.js:\d+/);
  });
});

describe.each([
  ['throws', (error) => assertThat(throwing(error))],
  ['rejects', (error) => assertThat(() => Promise.reject(error))],
])('%s', (name, subjectFor) => {
  const missing = Object.assign(new TypeError('no file'), { code: 'ENOENT', info: { tries: 2 } });

  // prettier-ignore
  test.each([
    [missing, /^TypeError: no/g, /^no/, /\/\^no\//],
    [missing, { code: 'ENOENT', message: /file/, info: { tries: 2 } }, { name: 'TypeError', code: 'EACCES' }, /expected\n +\+ code: 'ENOENT'\n +- code: 'EACCES'/],
    [missing, { name: /Type/ }, { info: {} }, /info\.tries: 2 \(only in actual\)/],
    [missing, expect.objectContaining({ code: 'ENOENT' }), { other: undefined }, /other: undefined \(only in expected\)/],
    [new DOMException('stop', 'TimeoutError'), new DOMException('stop', 'TimeoutError'), new DOMException('stop', 'AbortError'), /- name: 'AbortError'/],
    [new Error('a', { cause: 1 }), new Error('a'), new Error('a', { cause: 2 }), /- cause: 2/],
    ['text', /text/, { length: 4 }, /'text'/],
  ])('tells errors apart: %#', async (error, fitting, unfitting, message) => {
    const subject = subjectFor(error);
    await subject[name](fitting).isSameAs(error);
    await assert.rejects(async () => subject.not[name](fitting), /not to/);
    await assert.rejects(async () => subject[name](unfitting), { name: 'AssertionError', message });
  });

  test('refuses an object that names nothing', () => {
    assert.throws(() => subjectFor(missing)[name]({}), TypeError);
  });
});

describe('resolves', () => {
  test('goes on with the result', async () => {
    await assertThat(async () => ({ id: 7 }))
      .resolves()
      .property('id')
      .isPositive();
    const { message } = await rejectionOf(assertThat(Promise.resolve(5)).resolves().isZero());
    assert.strictEqual(message, report('Expected result to be zero', 'actual: 5'));
  });

  test('fails on a rejection, which is its cause', async () => {
    const cause = new RangeError('too far');
    const error = await rejectionOf(assertThat(Promise.reject(cause)).resolves());
    assert.strictEqual(
      error.message,
      report('Expected the promise to resolve', 'rejected with: [RangeError: too far]'),
    );
    assert.strictEqual(error.cause, cause);
  });

  test('is negated', async () => {
    await assertThat(Promise.reject(1)).not.resolves();
    const { message } = await rejectionOf(assertThat(Promise.resolve(5)).not.resolves());
    assert.strictEqual(message, report('Expected the promise not to resolve', 'resolved to: 5'));
  });
});
