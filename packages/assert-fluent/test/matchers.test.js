// @assert-hook off
const assert = require('node:assert');
const { assertThat } = require('assert-fluent');
const fc = require('fast-check');
const sinon = require('sinon');
const { failureOf, report, thrownBy } = require('./support/failure');

const calledWith = (...args) => {
  const mock = jest.fn();
  mock(...args);
  return mock;
};
const throwing = (error) => () => {
  throw error;
};

describe.each([
  ['Jest', expect.any(String), expect.any(Boolean)],
  ['Sinon', sinon.match.string, sinon.match.bool],
])('a matcher of %s', (_, fitting, unfitting) => {
  // Each takes the subject up to its last check, and gives that check's name and arguments.
  // prettier-ignore
  test.each([
    (m) => [assertThat('a'), 'isEqualTo', m],
    (m) => [assertThat({ a: ['a'] }), 'isEqualTo', { a: [m] }],
    (m) => [assertThat(new Set([{ a: 'a' }, 1])), 'isEqualTo', new Set([1, { a: m }])],
    (m) => [assertThat(new Map([['k', 'a']])), 'isEqualTo', new Map([[m, m]])],
    (m) => [assertThat({ a: 'a', b: 1 }), 'isLike', { a: m }],
    (m) => [assertThat('a'), 'isIn', [1, m]],
    (m) => [assertThat([{ a: 'a' }]), 'contains', { a: m }],
    (m) => [assertThat({ a: 1 }), 'contains', m],
    (m) => [assertThat([1, 'a']), 'containsAll', m],
    (m) => [assertThat([1, ['a']]), 'containsAny', 2, [m]],
    (m) => [assertThat(['a', 'b']), 'containsOnly', m],
    (m) => [assertThat(['a', 'b']), 'containsExactly', m, 'a'],
    (m) => [assertThat([1, 'a']), 'containsSequence', 1, m],
    (m) => [assertThat(['a', 1]), 'startsWith', m],
    (m) => [assertThat([1, 'a']), 'endsWith', m],
    (m) => [assertThat(['a']), 'containsExactlyElementsOf', [m]],
    (m) => [assertThat(['a', 'b']), 'isSubsetOf', [m]],
    (m) => [assertThat({ a: 'a', b: 1 }), 'isSupersetOf', { a: m }],
    (m) => [assertThat(['a']), 'intersects', new Set([m])],
    (m) => [assertThat({ a: 'a' }), 'hasEntry', 'a', m],
    (m) => [assertThat({ a: 1 }), 'hasKeys', { required: [m] }],
    (m) => [assertThat(new Headers({ a: 'a' })), 'contains', ['a', m]],
    (m) => [assertThat(calledWith('a')).wasCalled(), 'with', m],
    (m) => [assertThat(calledWith('a')).wasCalled(), 'lastWith', m],
    (m) => [assertThat(calledWith('a')).calls(), 'contains', [m]],
    (m) => [assertThat(throwing(new Error('a'))), 'throws', { message: m }],
  ])('is honoured: %#', (make) => {
    const [subject, name, ...args] = make(fitting);
    subject[name](...args);
    assert.match(failureOf(() => subject.not[name](...args)), /not to/);
    assert.match(failureOf(() => subject[name](...make(unfitting).slice(2))), /expect\.any\(Boolean\)|sinon\.match\.bool/);
  });
});

test('a matcher reads as it was written', () => {
  assert.strictEqual(
    failureOf(() =>
      assertThat([{ role: 'admin' }]).not.contains(expect.objectContaining({ role: 'admin' })),
    ),
    "Expected [ { role: 'admin' } ] not to contain expect.objectContaining({ role: 'admin' })",
  );
});

test('the diff leaves out what a matcher accepts', () => {
  const expected = { id: expect.any(Number), name: expect.any(Number) };
  assert.strictEqual(
    failureOf(() => assertThat({ id: 1, name: 'Ann' }).isEqualTo(expected)),
    report(
      "Expected { id: 1, name: 'Ann' } to equal { id: expect.any(Number), name: expect.any(Number) }",
      '+ actual',
      '- expected',
      "+ name: 'Ann'",
      '- name: expect.any(Number)',
    ),
  );
});

test('isSameAs() refuses a matcher', () => {
  assert.match(
    thrownBy(() => assertThat(1).not.isSameAs(expect.anything())).message,
    /cannot use a matcher/,
  );
});

test('elements are paired with matchers whenever some order allows it', () => {
  const canPair = ([first, ...rest], free) =>
    !first ||
    free.some(
      (n) =>
        first.includes(n) &&
        canPair(
          rest,
          free.filter((other) => other !== n),
        ),
    );
  const numbers = [0, 1, 2, 3, 4];
  const choices = fc.array(fc.subarray(numbers), { minLength: 5, maxLength: 5 });
  fc.assert(
    fc.property(choices, (accepted) => {
      const matchers = accepted.map((some) => sinon.match.in(some));
      const subject = assertThat(numbers);
      (canPair(accepted, numbers) ? subject : subject.not).containsExactly(...matchers);
    }),
    { seed: 1, numRuns: 300 },
  );
});
