// @assert-hook off
const assert = require('node:assert');
const { assertThat, createAssertThat, softly } = require('assert-fluent');
const { failureOf, report, thrownBy } = require('./support/failure');

const isEven = (number) => number % 2 === 0;
const strict = createAssertThat({ error: RangeError });

describe.each([
  ['a predicate', isEven],
  ['a predicate that gives undefined', (number) => ({ 2: true, 4: true })[number]],
  ['assertThat', (number) => assertThat(number % 2).isZero()],
  [
    'assertThat in a block',
    (number) => {
      assertThat(number % 2).isZero();
    },
  ],
  [
    'another class of failure',
    (number) => {
      strict(number % 2).isZero();
    },
  ],
  ['node:assert', (number) => assert.ok(isEven(number))],
  ['expect', (number) => expect(number % 2).toBe(0)],
  [
    'softly',
    (number) => {
      softly((check) => check(number % 2).isZero());
    },
  ],
])('%s', (_, check) => {
  test('passes, fails and is negated', () => {
    assertThat(2).satisfies(check);
    assertThat(1).not.satisfies(check);
    assertThat([2, 4]).allSatisfy(check).anySatisfy(check);
    assertThat([1, 2]).not.allSatisfy(check).anySatisfy(check).filtered(check).isEqualTo([2]);
    assertThat(new Set([1])).not.anySatisfy(check);
    assertThat([]).allSatisfy(check).not.anySatisfy(check);
    assert.match(
      failureOf(() => assertThat([2, 3]).allSatisfy(check)),
      /element 1: 3/,
    );
    assert.match(
      failureOf(() => assertThat([3]).anySatisfy(check)),
      /element 0: 3/,
    );
    assert.match(
      failureOf(() => assertThat([1, 2]).not.anySatisfy(check)),
      /element 1: 2$/,
    );
    assert.match(
      failureOf(() => assertThat([2]).not.allSatisfy(check)),
      /not to have only/,
    );
    assert.match(
      failureOf(() => assertThat(2).not.satisfies(check)),
      /not to satisfy/,
    );
  });
});

test('a failure names the elements and the reasons', () => {
  function isSmall(number) {
    assertThat(number).isLessThan(3);
  }
  assert.strictEqual(
    failureOf(() => assertThat([1, 5, 7]).allSatisfy(isSmall)),
    report(
      'Expected [ 1, 5, 7 ] to have only elements that satisfy isSmall',
      'failed:    2 of 3',
      'element 1: 5',
      '             Expected 5 to be less than 3',
      'element 2: 7',
      '             Expected 7 to be less than 3',
    ),
  );
});

test('a function that gives undefined and may have asserted gets advice', () => {
  const helper = () => {};
  assert.match(
    failureOf(() => assertThat(1).satisfies((value) => helper(value))),
    /if it asserts, put its body in braces/,
  );
});

test('a block that forgets to return does not pass', () => {
  assertThat([1]).not.allSatisfy(new Function('return (value) => { value > 0; }')());
});

test('the failure of an assertion in satisfies() is its own', () => {
  assert.strictEqual(
    failureOf(() => assertThat(1).satisfies((value) => assertThat(value).isZero())),
    'Expected 1 to be zero',
  );
});

test('a fault in the function is no answer', () => {
  assert.throws(() => assertThat([null]).not.anySatisfy((user) => user.admin), /Cannot read/);
  assert.match(thrownBy(() => assertThat([1]).allSatisfy(async () => false)).message, /promise/);
  assert.match(
    thrownBy(() => assertThat([1]).allSatisfy((n) => assertThat(n > 1))).message,
    /has no check/,
  );
});

test('softly does not collect what was only tried', () => {
  softly((check) => check([1, 0]).anySatisfy((number) => check(number).isZero()));
  assert.match(
    failureOf(() =>
      softly((check) => check([1, 2]).allSatisfy((number) => check(number).isZero())),
    ),
    /^Expected \[ 1, 2 \] to have only/,
  );
});

test('filtered() is named in the path', () => {
  assert.match(
    failureOf(() => assertThat([1, 2]).filtered(isEven).isEmpty()),
    /^Expected value\.filtered\(isEven\) to be empty/,
  );
});

test('the report on a huge list is bounded', () => {
  const message = failureOf(() =>
    assertThat(new Array(100_000).fill(1)).allSatisfy((n) => assertThat(n).isZero()),
  );
  assert.match(message, /at least 100 of 100000/);
  assert.ok(message.length < 2000);
});
