// @assert-hook off
const assert = require('node:assert');
const { softly } = require('assert-fluent');
const { failureOf, rejectionOf, thrownBy } = require('./support/failure');

const TWO_FAILURES = `2 checks failed

1) Expected 'foo' to have length 2

     length: 3

2) Expected 'foo' to start with 'x'`;

function failTwice(assertThat) {
  assertThat('foo').hasLength(2).endsWith('o').startsWith('x');
}

test('returns nothing when all checks pass', async () => {
  assert.strictEqual(
    softly((assertThat) => assertThat(1).isPositive()),
    undefined,
  );
  assert.strictEqual(await softly(async (assertThat) => assertThat(1).isPositive()), undefined);
});

test('reports every failure, with a frame for each', () => {
  const error = thrownBy(() => softly(failTwice));
  assert.strictEqual(error.message, TWO_FAILURES);
  assert.strictEqual(error.errors.length, 2);
  assert.match(
    error.stack,
    /'x'\n {4}at failure 1 \(.*softly\.test\.js:\d+:\d+\)\n {4}at failure 2 \(.*\)$/,
  );
});

test('waits for an async callback, and keeps concurrent ones apart', async () => {
  const run = () =>
    softly(async (assertThat) => {
      await null;
      failTwice(assertThat);
    });
  const errors = await Promise.all([run(), run()].map(rejectionOf));
  assert.deepStrictEqual(
    errors.map(({ message }) => message),
    [TWO_FAILURES, TWO_FAILURES],
  );
});

test('collects the failure of rejects()', async () => {
  const { errors } = await rejectionOf(
    softly(async (assertThat) => {
      await assertThat(Promise.resolve()).rejects().property('message').isEmpty();
      assertThat(1).isZero();
    }),
  );
  assert.strictEqual(errors.length, 2);
});

test('does not pass while rejects() is still waiting', async () => {
  const forgetful = (assertThat) => void assertThat(new Promise(() => {})).rejects();
  const expected = {
    name: 'TypeError',
    message: 'softly() ended while rejects() was still waiting for its promise: await that check',
  };
  assert.throws(() => softly(forgetful), expected);
  await assert.rejects(
    softly(async (assertThat) => forgetful(assertThat)),
    expected,
  );
});

describe('a callback that throws', () => {
  const cause = new RangeError('too far');
  const callback = (assertThat) => {
    failTwice(assertThat);
    throw cause;
  };

  test('loses neither its error nor the failures', async () => {
    const later = await rejectionOf(softly(async (assertThat) => callback(assertThat)));
    for (const error of [thrownBy(() => softly(callback)), later]) {
      assert.strictEqual(
        error.message,
        `${TWO_FAILURES}\n\nThen the callback threw RangeError: too far`,
      );
      assert.strictEqual(error.cause, cause);
    }
  });

  test('with no failures passes its error on', async () => {
    assert.strictEqual(await rejectionOf(softly(() => Promise.reject(undefined))), undefined);
    assert.throws(() => softly((assertThat) => assertThat(1).isEmpty()), TypeError);
  });
});

// prettier-ignore
test.each([
  ["Expected {} to have the property 'a'", (check) => check({}).property('a').not.isEmpty().property('b').isNull()],
  ['Expected null not to be null', (check) => check(null).not.isNull().startsWith('a').isTruthy()],
  ['Expected the function to throw', (check) => check(() => {}).throws().property('message').isEmpty()],
  ['Expected [] to contain all of 1', (check) => check([]).containsAll(1).not.inOrder().isEmpty()],
  ['Expected the mock to have been called', (check) => check(jest.fn()).wasCalled().with(1).once()],
])('what depends on a failed check is skipped: %s', (headline, callback) => {
  assert.strictEqual(failureOf(() => softly(callback)).split('\n')[0], headline);
});

test('a check made after the end throws', () => {
  let escaped;
  softly((assertThat) => void (escaped = assertThat));
  assert.strictEqual(
    failureOf(() => escaped(1).isZero()),
    'Expected 1 to be zero',
  );
});

test('takes the options of createAssertThat', () => {
  const options = { error: RangeError, checks: { isOdd: (number) => number % 2 === 1 } };
  const error = thrownBy(() => softly((assertThat) => assertThat(2).isOdd().isZero(), options));
  assert.ok(error instanceof RangeError);
  assert.match(error.message, /^2 checks failed/);
});

test('many failures give a bounded report, and are all kept', () => {
  const error = thrownBy(() =>
    softly((assertThat) => {
      for (let count = 0; count < 300; count++) assertThat('x'.repeat(500)).hasLength(count);
    }),
  );
  assert.ok(error.message.length < 10_000);
  assert.match(error.message, /to have length 20 …\n[^]*… and \d+ more$/);
  assert.strictEqual(error.errors.length, 300);
});
