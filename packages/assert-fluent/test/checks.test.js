// @assert-hook off
const assert = require('node:assert');
const { assertThat } = require('assert-fluent');
const { failureOf, report } = require('./support/failure');

class Animal {}
class Dog extends Animal {}
const day = (number) => new Date(Date.UTC(2024, 0, number));
const isEven = (number) => number % 2 === 0;
const shared = { id: 1 };
const UUID_1 = 'c232ab00-9414-11ec-b3c8-9f6bdeced846';
const UUID_4 = '919108f7-52d1-4320-9bac-f847db4148a8';
const JAN = (number) => `2024-01-0${number}T00:00:00.000Z`;

// The check, its arguments, a subject that passes, one that fails, and the report of that failure.
// prettier-ignore
const CASES = [
  ['isEqualTo', [[1, 2]], [1, 2], [2, 1], 'Expected [ 2, 1 ] to equal [ 1, 2 ]'],
  ['isEqualTo', [{ a: 1 }, { ignoredKeys: ['id'] }], { a: 1, id: 2 }, { a: 2 }, "Expected { a: 2 } to equal { a: 1 }, ignoring 'id'"],
  ['isSameAs', [shared], shared, { id: 1 }, 'Expected { id: 1 } to be the same object as { id: 1 }', 'note: they are two objects with equal contents, which isEqualTo() accepts'],
  ['isSameAs', [NaN], NaN, 1, 'Expected 1 to be the same as NaN'],
  ['isIn', [[1, [2]]], [2], 2, 'Expected 2 to be in [ 1, [ 2 ] ]'],
  ['isIn', ['foobar'], 'oba', 'x', "Expected 'x' to be in 'foobar'"],
  ['isIn', [{ 1: 'a' }], 1, 'a', "Expected 'a' to be in { '1': 'a' }"],
  ['isTrue', [], true, 1, 'Expected 1 to be true', 'note: only the boolean passes; isTruthy() accepts this value'],
  ['isFalse', [], false, true, 'Expected true to be false'],
  ['isTruthy', [], [], '', "Expected '' to be truthy"],
  ['isNull', [], null, undefined, 'Expected undefined to be null'],
  ['isUndefined', [], undefined, null, 'Expected null to be undefined'],
  ['isNullish', [], undefined, 0, 'Expected 0 to be null or undefined'],
  ['hasProperty', ['length'], '', {}, "Expected {} to have the property 'length'"],
  ['satisfies', [isEven], 2, 3, 'Expected 3 to satisfy isEven'],
  ['isOfType', ['string', 'array'], [], 1, 'Expected 1 to be a string or an array'],
  ['isOfType', ['object'], {}, null, 'Expected null to be an object'],
  ['isOfType', ['plain object'], Object.create(null), new Dog(), 'Expected Dog {} to be a plain object'],
  ['isInstanceOf', [Animal, Map], new Dog(), {}, 'Expected {} to be an instance of Animal or Map'],
  ['isSubclassOf', [Dog], Dog, Animal, 'Expected [class Animal] to be a subclass of Dog'],

  ['isLessThan', [2], 1n, 2, 'Expected 2 to be less than 2'],
  ['isLessThan', ['b'], 'a', 'b', "Expected 'b' to be less than 'b'"],
  ['isGreaterThan', [2n], 3, 2, 'Expected 2 to be greater than 2n'],
  ['isAtMost', [2], 2, NaN, 'Expected NaN to be at most 2'],
  ['isAtLeast', [2], 2, 1, 'Expected 1 to be at least 2'],
  ['isBetween', [1, 3], 3, 0, 'Expected 0 to be between 1 and 3'],
  ['isBetween', [1, 3], 1, 4, 'Expected 4 to be between 1 and 3'],
  ['isCloseTo', [1, 0.5], 1.5, 0.25, 'Expected 0.25 to be within 0.5 of 1', 'difference: 0.75'],
  ['isCloseTo', [Infinity, 1], Infinity, 1n, 'Expected 1n to be within 1 of Infinity', 'difference: Infinity'],
  ['isCloseTo', [10n ** 20n, 1], 10n ** 20n - 1n, 10n ** 20n + 2n, 'Expected 100000000000000000002n to be within 1 of 100000000000000000000n', 'difference: 2n'],
  ['isZero', [], -0, 1n, 'Expected 1n to be zero'],
  ['isPositive', [], 1n, 0, 'Expected 0 to be positive'],
  ['isNegative', [], -1, -0, 'Expected -0 to be negative'],
  ['isInteger', [], 1n, 1.5, 'Expected 1.5 to be an integer'],
  ['isNaN', [], NaN, 1n, 'Expected 1n to be NaN'],
  ['isFinite', [], 10n ** 400n, NaN, 'Expected NaN to be finite'],
  ['isInfinite', [], -Infinity, NaN, 'Expected NaN to be infinite'],
  ['isLatitude', [], -90, 90.5, 'Expected 90.5 to be a latitude, from -90 to 90'],
  ['isLongitude', [], 180, -181, 'Expected -181 to be a longitude, from -180 to 180'],
  ['isAzimuth', [], 360, -1, 'Expected -1 to be an azimuth, from 0 to 360'],
  ['isGeoPoint', [], [151, -33], [-33, 151], 'Expected [ -33, 151 ] to be a point, as [longitude, latitude]'],

  ['isBefore', [day(2)], day(1), day(2), `Expected ${JAN(2)} to be before ${JAN(2)}`],
  ['isAfter', [day(2)], day(3), day(2), `Expected ${JAN(2)} to be after ${JAN(2)}`],
  ['isLessThan', [day(2)], day(1), day(2), `Expected ${JAN(2)} to be less than ${JAN(2)}`],
  ['isGreaterThan', [day(2)], day(3), day(2), `Expected ${JAN(2)} to be greater than ${JAN(2)}`],
  ['isAtMost', [day(2)], day(2), day(3), `Expected ${JAN(3)} to be at most ${JAN(2)}`],
  ['isAtLeast', [day(2)], day(2), day(1), `Expected ${JAN(1)} to be at least ${JAN(2)}`],
  ['isBetween', [day(1), day(2)], day(2), day(3), `Expected ${JAN(3)} to be between ${JAN(1)} and ${JAN(2)}`],
  ['isCloseTo', [day(2), 5], new Date(+day(2) + 5), day(1), `Expected ${JAN(1)} to be within 5 ms of ${JAN(2)}`, 'difference: 86400000 ms'],

  ['isEqualToIgnoringCase', ['STRASSE'], 'Straße', 'Strase', "Expected 'Strase' to equal, ignoring case, 'STRASSE'"],
  ['containsIgnoringCase', ['ΟΣ'], 'κοσμο', 'x', "Expected 'x' to contain, ignoring case, 'ΟΣ'"],
  ['matches', [/o+/g], 'foo', 'bar', "Expected 'bar' to match /o+/g"],
  ['matchesWhole', [/a|ab/m], 'ab', 'a\nb', "Expected 'a\\nb' to match /a|ab/m as a whole"],
  ['consistsOf', ['letters', 'digits'], 'été2', 'a b', "Expected 'a b' to consist of letters and digits", "unexpected: ' ' at index 1"],
  ['consistsOf', ['whitespace', 'punctuation'], ' \t!', '', "Expected '' to consist of whitespace and punctuation"],
  ['isLowerCase', [], 'é 1', '12', "Expected '12' to be lower case"],
  ['isUpperCase', [], 'É 1', 'Ab', "Expected 'Ab' to be upper case"],
  ['isCamelCase', [], 'toUtf8', 'ToUtf8', "Expected 'ToUtf8' to be in camelCase"],
  ['isSnakeCase', [], 'to_utf_8', 'to__utf', "Expected 'to__utf' to be in snake_case"],
  ['isWellFormed', [], '😀', 'a\ud83d', "Expected 'a\\uD83D' to be well-formed Unicode", "unexpected: '\\uD83D' at index 1"],
  ['isUuid', [], UUID_1.replace(/\w/g, '0'), 'c232ab00', "Expected 'c232ab00' to be a UUID"],
  ['isUuid', [4], UUID_4.toUpperCase(), UUID_1, `Expected '${UUID_1}' to be a version 4 UUID`, 'version: 1'],
  ['isJson', [], 'null', '', "Expected '' to be JSON", 'problem: Unexpected end of JSON input'],
  ['isYaml', [], 'a: 1\n---\nb: 2', 'a: 1\na: 2', "Expected 'a: 1\\na: 2' to be YAML", 'problem: Map keys must be unique at line 2, column 1'],
  ['isXml', [], '<a>&amp;</a>', '<a></b>', "Expected '<a></b>' to be XML", 'problem: non-well-formed element: found end tag "b" but expected "a" at line 1, character 4'],
  ['contains', ['oo'], 'foo', 'of', "Expected 'of' to contain 'oo'"],
  ['containsAll', ['f', 'oo'], 'foo', 'of', "Expected 'of' to contain all of 'f', 'oo'", "missing: 'oo'"],
  ['containsAll', ['o', 'o'], 'foo', 'of', "Expected 'of' to contain all of 'o', 'o'", "missing: 'o'"],
  ['containsAny', ['x', 'oo'], 'foo', 'of', "Expected 'of' to contain any of 'x', 'oo'"],
  ['startsWith', ['fo'], 'foo', 'ofo', "Expected 'ofo' to start with 'fo'"],
  ['endsWith', ['foo'], 'a foo', 'oo', "Expected 'oo' to end with 'foo'"],

  ['hasLength', [2], '😀', new Set([1]), 'Expected Set(1) { 1 } to have length 2', 'length: 1'],
  ['isEmpty', [], new Map(), { a: 1 }, 'Expected { a: 1 } to be empty'],
  ['contains', [{ id: 1 }], new Set([{ id: 1 }]), [], 'Expected [] to contain { id: 1 }'],
  ['contains', [undefined], new Array(1), [null], 'Expected [ null ] to contain undefined'],
  ['contains', ['a'], new Map([['a', 1]]), { b: 'a' }, "Expected { b: 'a' } to contain the key 'a'"],
  ['containsAll', [1, 1], [1, 2, 1], [1, 2], 'Expected [ 1, 2 ] to contain all of 1, 1', 'missing: 1'],
  ['containsAny', [NaN, 0], [NaN], [-0], 'Expected [ -0 ] to contain any of NaN, 0'],
  ['containsOnly', [1, 2], [2, 1, 1], [1, 3], 'Expected [ 1, 3 ] to contain only 1, 2', 'missing:    2', 'unexpected: 3'],
  ['containsExactly', [1, 2], Uint8Array.of(2, 1), [1, 1, 1], 'Expected [ 1, 1, 1 ] to contain exactly 1, 2', 'missing:        2', 'unexpected (2): [ 1, 1 ]'],
  ['containsExactly', [], [], [1], 'Expected [ 1 ] to be empty', 'unexpected: 1'],
  ['hasDuplicates', [], [[1], [1]], [1, '1'], "Expected [ 1, '1' ] to have duplicates"],
  ['containsExactlyElementsOf', [new Set([1, 2])], [2, 1], [1], 'Expected [ 1 ] to contain exactly the elements of [ 1, 2 ]', 'missing: 2'],
  ['isSubsetOf', [[1, 2]], [1, 1], [3], 'Expected [ 3 ] to be a subset of [ 1, 2 ]', 'unexpected: 3'],
  ['isSubsetOf', [{ a: 1, b: 2 }], new Map([['a', 1]]), { a: 2 }, 'Expected { a: 2 } to be a subset of { a: 1, b: 2 }', 'unexpected: { a: 2 }'],
  ['isSupersetOf', [['a']], { a: 1 }, 'bc', "Expected 'bc' to be a superset of [ 'a' ]", "missing: 'a'"],
  ['intersects', [[1, 2]], new Set([2]), [], 'Expected [] to have an element in common with [ 1, 2 ]'],
  ['startsWith', [1], [1, 2], [2, 1], 'Expected [ 2, 1 ] to start with 1', 'first: 2'],
  ['endsWith', [undefined], [1, undefined], [], 'Expected [] to end with undefined'],
  ['containsSequence', [1, 2], [1, 1, 2], [1, 0, 2], 'Expected [ 1, 0, 2 ] to contain the sequence 1, 2'],
  ['isSorted', [], [2, 2n, 10], [1, 3, 2], 'Expected [ 1, 3, 2 ] to be sorted', 'first out of order: 2 at index 2, after 3'],
  ['isSorted', [], [day(1), day(1)], [1, NaN], 'Expected [ 1, NaN ] to be sorted', 'first out of order: NaN at index 1, after 1'],
  ['isSorted', [(a, b) => b - a], [2, 1], [1, 2], 'Expected [ 1, 2 ] to be sorted', 'first out of order: 2 at index 1, after 1'],
  ['isStrictlySorted', [], 'abc', [1, 1], 'Expected [ 1, 1 ] to be strictly sorted', 'first out of order: 1 at index 1, after 1'],
  ['hasDimensions', [2], [[1], [2, 3]], [1, [2]], 'Expected [ 1, [ 2 ] ] to have 2 dimensions', 'dimensions: 1'],
  ['hasShape', [2, 1], [[1], [2]], [[1], [2, 3]], 'Expected [ [ 1 ], [ 2, 3 ] ] to have the shape 2 × 1', 'shape: 2 × (1 or 2)'],
  ['hasKeys', [{ required: ['id'] }], { id: 1, x: 2 }, {}, "Expected {} to have the key 'id'", "missing: 'id'"],
  ['hasKeys', [{ required: ['id'], optional: ['note'], extra: false }], { id: 1 }, { x: 1 }, "Expected { x: 1 } to have the key 'id', optionally 'note', and no others", "missing:    'id'", "unexpected: 'x'"],
  ['hasEntry', ['a', [1]], { a: [1] }, { a: 2 }, "Expected { a: 2 } to have the entry { a: [ 1 ] }", 'found: { a: 2 }'],
  ['hasEntry', [1, undefined], { 1: undefined }, new Map(), 'Expected Map(0) {} to have the entry Map(1) { 1 => undefined }', 'note: it has no such key'],
];

describe.each(CASES.map((row) => [row[0], row]))('%s', (name, row) => {
  const [, args, passing, failing, ...lines] = row;

  test('passes, and goes on with the same value', () => {
    const subject = assertThat(passing)[name](...args);
    subject.isSameAs(passing);
  });

  test('fails', () => {
    assert.strictEqual(
      failureOf(() => assertThat(failing)[name](...args)),
      report(...lines),
    );
  });

  test('is negated, and the next check is not', () => {
    assertThat(failing)
      .not[name](...args)
      .isSameAs(failing);
    assert.match(
      failureOf(() => assertThat(passing).not[name](...args)),
      /^Expected .* not to /,
    );
  });
});

test('every method has a case here or a test of its own', () => {
  const testedElsewhere = `constructor not describedAs inOrder throws rejects wasCalled with lastWith
    once times calls property passedTo extracting length keys values entries json css xpath
    withMessage isLike allSatisfy anySatisfy filtered resolves value`;
  const tested = new Set([...CASES.map(([name]) => name), ...testedElsewhere.split(/\s+/)]);
  assert.deepStrictEqual(
    Object.getOwnPropertyNames(Object.getPrototypeOf(assertThat(0))).sort(),
    [...tested].sort(),
  );
});

test.each([
  [
    () => assertThat('foobar').not.contains('ob'),
    "Expected 'foobar' not to contain 'ob'",
    'found at index: 2',
  ],
  [
    () => assertThat([1, 2]).not.containsAny(2, 3),
    'Expected [ 1, 2 ] not to contain any of 2, 3',
    'found: 2',
  ],
  [
    () => assertThat([1, 1, 1]).not.hasDuplicates(),
    'Expected [ 1, 1, 1 ] not to have duplicates',
    'repeated: 1',
  ],
  [
    () => assertThat([1, 2]).not.intersects([2]),
    'Expected [ 1, 2 ] not to have an element in common with [ 2 ]',
    'in common: 2',
  ],
  [() => assertThat([1]).not.containsExactly(1), 'Expected [ 1 ] not to contain exactly 1'],
])('a negated failure says what was found: %#', (...[action, ...lines]) => {
  assert.strictEqual(failureOf(action), report(...lines));
});

describe('inOrder', () => {
  test('lets other elements lie between, and counts repeats', () => {
    assertThat([1, 2, 1, 3]).containsAll(2, 1, 3).inOrder();
    assertThat('a-b-a').containsAll('b', 'a').inOrder();
    assertThat(new Set([1, 2]))
      .containsExactlyElementsOf([1, 2])
      .inOrder();
  });

  test('names the first element out of order', () => {
    assert.strictEqual(
      failureOf(() => assertThat([2, 4, 6]).containsAll(6, 2).inOrder()),
      report(
        'Expected [ 2, 4, 6 ] to contain 6, 2 in that order',
        'first out of order: 2, which should come after 6',
      ),
    );
  });

  test('does not let substrings overlap', () => {
    assertThat('abc').containsAll('ab', 'bc').not.inOrder();
  });

  test('is negated on its own', () => {
    assertThat([1, 2]).containsExactly(2, 1).not.inOrder();
    assert.strictEqual(
      failureOf(() => assertThat([1, 2]).containsExactly(1, 2).not.inOrder()),
      'Expected [ 1, 2 ] not to contain 1, 2 in that order',
    );
  });
});

describe('iterators', () => {
  test('are read once for a whole chain, and shown by their elements', () => {
    const subject = assertThat([1, 2, 3].values());
    subject.contains(1).not.contains(4).describedAs('x').hasLength(3).containsAll(1, 3).inOrder();
    subject.extracting(String).containsExactly('1', '2', '3');
    assert.strictEqual(
      failureOf(() => subject.isEmpty()),
      'Expected [ 1, 2, 3 ] to be empty',
    );
  });

  test('are read once behind an iterable, and as arguments', () => {
    const iterator = [1, 2].values();
    assertThat({ [Symbol.iterator]: () => iterator })
      .hasLength(2)
      .isSupersetOf([1].values());
    assert.strictEqual(
      failureOf(() => assertThat(3).isIn([1, 2].values())),
      'Expected 3 to be in [ 1, 2 ]',
    );
  });

  test('are replayed for a function of the user', () => {
    const subject = assertThat([1, 2].values()).hasLength(2);
    subject.satisfies((iterator) => iterator.next().value === 1);
    subject.passedTo(Array.from).isEqualTo([1, 2]);
  });

  test('are left unread by checks that need no elements', () => {
    const iterator = [1].values();
    assertThat(iterator).isOfType('iterable').isSameAs(iterator);
    assert.deepStrictEqual([...iterator], [1]);
  });

  test('that never end are an error', () => {
    const step = { value: 0, done: false };
    const endless = { [Symbol.iterator]: () => ({ next: () => step }) };
    assert.throws(() => assertThat(endless).isEmpty(), /did not end within 10000000 elements/);
  });
});
