// The examples in the manuals of five Python libraries, in this vocabulary.
// docs/fluent-equivalents.md is the table that they bear out.
const assert = require('node:assert');
const fs = require('node:fs');
const { assertThat, createAssertThat, fail } = require('assert-fluent');
const { failureOf, thrownBy } = require('./support/failure');

class Base {}
class Derived extends Base {}
const descending = (left, right) => (left < right) - (left > right);

// prettier-ignore
describe('assertpy', () => {
  test('strings', () => {
    assertThat(1 + 2).isEqualTo(3);
    assertThat('foobar').hasLength(6).startsWith('foo').endsWith('bar');
    assertThat('').not.isNull().isEmpty().not.isTruthy().isOfType('string');
    assertThat('foo').hasLength(3).not.isEmpty().isTruthy().consistsOf('letters').isLowerCase();
    assertThat('123').consistsOf('digits');
    assertThat('FOO').isUpperCase();
    assertThat('foo').isOfType('iterable').isEqualTo('foo').not.isEqualTo('bar');
    assertThat('foo').isEqualToIgnoringCase('FOO').isWellFormed();
    assertThat('foo').contains('f').containsAll('f', 'oo').not.contains('x');
    assertThat('foo').containsIgnoringCase('F').containsIgnoringCase('oO');
    assertThat('foo').containsOnly('f', 'o').containsSequence('o', 'o').hasDuplicates();
    assertThat('fox').not.hasDuplicates();
    assertThat('foo').isIn(['foo', 'bar', 'baz']).not.isIn(['boo', 'bar', 'baz']);
    assertThat('foo').isSubsetOf('abcdefghijklmnopqrstuvwxyz').startsWith('f').endsWith('oo');
  });

  test('patterns', () => {
    assertThat('foo').matches(/\w/).matches(/oo/).matches(/\w{2}/).matches(/^\w{3}$/).not.matches(/\d+/);
    assertThat('123-456-7890').matches(/\d{3}-\d{3}-\d{4}/);
    failureOf(() => assertThat('foo').matches(/^\w{2}$/));
    assertThat('bar\nfoo\nbaz').matches(/^foo$/m).matches(/b(.*)z/s);
  });

  test('numbers', () => {
    assertThat(0).not.isNull().not.isTruthy().isOfType('number').isInteger().isZero();
    assertThat(1).not.isZero().isPositive().isIn([0, 1, 2, 3]).not.isIn([-1, -2, -3]);
    assertThat(-1).isNegative();
    assertThat(123).isEqualTo(123).not.isEqualTo(456).isGreaterThan(100).isAtLeast(123);
    assertThat(123).isLessThan(200).isAtMost(200).isBetween(100, 200).isCloseTo(100, 25);
    assertThat(123.4).isEqualTo(123.4).not.isEqualTo(456.7).isGreaterThan(100.1).isAtLeast(123.4);
    assertThat(123.4).isLessThan(200.2).isAtMost(123.4).isBetween(100.1, 200.2).isCloseTo(123, 0.5);
    assertThat(123.4).not.isNaN().not.isInfinite();
    assertThat(NaN).isNaN();
    assertThat(Infinity).isInfinite();
  });

  test('lists', () => {
    assertThat([]).not.isNull().isEmpty().isOfType('array').isInstanceOf(Array).isOfType('iterable');
    assertThat(['a', 'b']).hasLength(2).not.isEmpty().isEqualTo(['a', 'b']).not.isEqualTo(['b', 'a']);
    assertThat(['a', 'b']).contains('a').containsAll('b', 'a').not.containsAny('x', 'y');
    assertThat(['a', 'b']).containsOnly('a', 'b').isSubsetOf(['a', 'b', 'c']);
    assertThat(['a', 'a']).containsOnly('a');
    assertThat(['a', 'b', 'c']).containsSequence('b', 'c').isSorted().not.hasDuplicates();
    assertThat(['a', 'b', 'c']).contains('a').not.contains('x').startsWith('a').endsWith('c');
    assertThat(['c', 'b', 'a']).isSorted(descending);
    assertThat(['a', 'x', 'x']).hasDuplicates();
    const people = [['Fred', 'Smith'], ['Bob', 'Barr']];
    assertThat(people).extracting(0).isEqualTo(['Fred', 'Bob']);
    assertThat(people).extracting(-1).isEqualTo(['Smith', 'Barr']);
  });

  test('tuples', () => {
    const tuple = assertThat(Object.freeze([1, 2, 3])).satisfies(Object.isFrozen);
    tuple.hasLength(3).not.isEmpty().isEqualTo([1, 2, 3]).not.isEqualTo([1, 2, 4]);
    tuple.contains(1).containsAll(3, 2, 1).not.containsAny(4, 5, 6).containsOnly(1, 2, 3);
    tuple.containsSequence(2, 3).isSubsetOf([1, 2, 3, 4]).isSorted().not.hasDuplicates();
    tuple.startsWith(1).endsWith(3);
    assertThat([1, 1, 1]).containsOnly(1);
    assertThat([3, 2, 1]).isSorted(descending);
    assertThat([1, 2, 2]).hasDuplicates();
    assertThat([[1, 2, 3], [4, 5, 6]]).extracting(0).isEqualTo([1, 4]);
    assertThat([[1, 2, 3], [4, 5, 6]]).extracting(-1).isEqualTo([3, 6]);
  });

  test.each([['objects', (object) => object], ['Maps', (object) => new Map(Object.entries(object))]])('dicts as %s', (_, dict) => {
    assertThat(dict({})).not.isNull().isEmpty().isInstanceOf(dict({}).constructor);
    const subject = assertThat(dict({ a: 1, b: 2 })).hasLength(2).not.isEmpty();
    subject.isEqualTo(dict({ a: 1, b: 2 })).isEqualTo(dict({ b: 2, a: 1 })).not.isEqualTo(dict({ a: 1, b: 3 }));
    subject.contains('a').containsAll('b', 'a').not.contains('x').not.containsAny('x', 'y');
    subject.containsOnly('a', 'b').isSubsetOf(dict({ a: 1, b: 2, c: 3 }));
    subject.values().contains(1).containsAll(2, 1).not.contains(3).not.containsAny(3, 4);
  });
});

// prettier-ignore
describe("Attest's Assert", () => {
  test('operators', () => {
    assertThat(1 + 1).isEqualTo(2).isIn([1, 2, 3]).isLessThan(3);
    assertThat([1, 2, 3]).contains(2);
    assertThat(0).not.isIn([1, 2, 3]).satisfies(Number.isInteger);
    assertThat(true).isSameAs(true);
    assertThat([]).not.isSameAs([]);
    failureOf(() => assertThat(0).isTruthy());
    failureOf(() => assertThat(Boolean(0)).isTrue());
  });

  test('proxying', () => {
    const hello = assertThat('hello').isEqualTo('hello');
    hello.passedTo((text) => text.toUpperCase()).isEqualTo('HELLO');
    hello.passedTo((text) => text[0].toUpperCase() + text.slice(1)).isEqualTo('Hello');
    hello.property(0).isEqualTo('h');
    assertThat([1, 2, 3]).passedTo((list) => list.length).isEqualTo(3);
  });

  test('documents', () => {
    assertThat('{"works": true}').json().isEqualTo({ works: true });
    assertThat('<div id="main"><p>Hi</p></div>').css('#main p').property(0).property('text').isEqualTo('Hi');
    assertThat('<div id="main"><p>Hi</p></div>').xpath('/div[@id="main"]/p').hasLength(1);
  });

  test('static methods', () => {
    assertThat(() => fs.readFileSync(`${__filename}.absent`)).throws(Error).property('code').isEqualTo('ENOENT');
    assertThat(() => fs.readFileSync(__filename)).not.throws(Error);
    assertThat(new Derived()).isInstanceOf(Map, Base).not.isInstanceOf(Map, Set);
    assertThat(Derived).isSubclassOf(Map, Base).not.isSubclassOf(Map, Set);
  });
});

// prettier-ignore
describe('fluentcheck', () => {
  test('arguments of a function', () => {
    class CheckError extends Error {}
    const check = createAssertThat({ error: CheckError });
    function work(n, object) {
      check(n).not.isNullish().isOfType('number').not.isInteger().isBetween(0, 1).not.isNegative();
      check(object).not.isNullish().isInstanceOf(Base);
    }
    work(0.4, new Derived());
    assert.throws(() => work(1.5, new Derived()), CheckError);
    assert.throws(() => work(0.4, null), CheckError);
  });

  test('numbers', () => {
    assertThat(null).isNullish().not.isOfType('number', 'bigint');
    assertThat(2n).isOfType('bigint').isInteger().isPositive().not.isNegative().not.isZero();
    assertThat(-0.5).isFinite().not.isOfType('bigint').not.isPositive().isAtLeast(-1).isAtMost(0).not.isBetween(1, 2);
  });

  test('sequences and sets', () => {
    assertThat([[1, 2], [3, 4], [5, 6]]).isOfType('array').hasLength(3).hasDimensions(2).property(0).hasLength(2);
    assertThat(1).not.isOfType('iterable').not.isInstanceOf(Set);
    const set = assertThat(new Set([1, 2])).isInstanceOf(Set);
    set.isSubsetOf(new Set([1, 2, 3])).isSupersetOf(new Set([1])).intersects(new Set([2, 3]));
    set.not.isSubsetOf(new Set([1])).not.isSupersetOf(new Set([3])).not.intersects(new Set([3]));
    assertThat([1, 2, 3]).containsAll(...[1, 3]).inOrder();
  });

  test('strings', () => {
    assertThat('a 1').matches(/\d/).matches(/\p{L}/u).matches(/\s/).contains('a').not.contains('b');
    assertThat('a 1').not.consistsOf('digits').not.consistsOf('letters').not.hasLength(2);
    assertThat('abc').length().isLessThan(4).isGreaterThan(2);
    assertThat('oneTwo').isCamelCase().not.isSnakeCase().not.isLowerCase().not.isUpperCase();
    assertThat('one_two').isSnakeCase().not.isCamelCase();
    assertThat('\ud800').not.isWellFormed();
    assertThat('{"a": 1}').isJson().isYaml().not.isXml();
    assertThat('<a>: b: c</a>').isXml().not.isJson().not.isYaml();
    assertThat('c232ab00-9414-11ec-b3c8-9f6bdeced846').isUuid(1).not.isUuid(4);
    assertThat(crypto.randomUUID()).isUuid(4).not.isUuid(1);
  });

  test('booleans', () => {
    assertThat(true).isOfType('boolean').isTrue().not.isFalse();
    assertThat(1).not.isOfType('boolean').isTruthy().not.isTrue();
    assertThat(1).passedTo(Boolean).isEqualTo(Boolean('a')).not.isEqualTo(Boolean(''));
  });

  test('dictionaries, functions, modules and types', () => {
    assertThat({ a: 1 }).isOfType('plain object').hasKeys({ required: ['a'] }).not.containsAny('b', 'c');
    assertThat([]).not.isOfType('plain object', 'function', 'module');
    assertThat(Math.abs).isOfType('function');
    assertThat(require('assert-fluent')).isOfType('module');
    assertThat(new Derived()).property('constructor').isSameAs(Derived).not.isSameAs(Base);
  });

  test('coordinates and dates', () => {
    assertThat(45).isLatitude().isLongitude().isAzimuth();
    assertThat([120, 45]).isGeoPoint();
    const saturday = assertThat(new Date(2024, 0, 6)).isInstanceOf(Date);
    saturday.isAfter(new Date(2024, 0, 5)).isBefore(new Date(2024, 0, 7)).isBetween(new Date(0), new Date(2025, 0));
    saturday.passedTo((date) => date.getDay()).isIn([0, 6]);
  });
});

// prettier-ignore
describe('insist', () => {
  test('errors and messages', () => {
    assert.throws(() => createAssertThat({ error: RangeError })(1 === 2).isTrue(), RangeError);
    assert.match(failureOf(() => createAssertThat({ prefix: 'OOPS' })(1).isZero()), /^OOPS: Expected/);
    assert.match(failureOf(() => assertThat(1 === 2).describedAs('Danger').isTrue()), /^Danger: Expected/);
    assert.strictEqual(thrownBy(() => fail('Danger')).message, 'Danger');
  });

  test('comparisons', () => {
    assertThat(1 === 1).isTrue().not.isFalse();
    assertThat(1).isEqualTo(1).not.isEqualTo(2).isLessThan(2).isAtMost(1).isGreaterThan(0).isAtLeast(1);
    assertThat(Derived).isSameAs(Derived).not.isSameAs(Base).isSubclassOf(Base).not.isSubclassOf(Map);
    assertThat('a').isIn(['a']).not.isIn(['b']).isOfType('string').not.isInstanceOf(Base);
  });

  test('keys', () => {
    const subject = assertThat({ a: 1, b: 2, c: 3 });
    subject.hasKeys({ required: ['a', 'b'] }).hasKeys({ required: ['a', 'b'], optional: ['c'] });
    failureOf(() => subject.hasKeys({ required: ['a', 'd'] }));
    failureOf(() => subject.hasKeys({ required: ['a', 'b'], extra: false }));
    failureOf(() => subject.hasKeys({ required: ['a', 'b'], optional: ['d'] }));
  });

  test('chains', () => {
    const three = assertThat(3).isInteger().isAtLeast(0).isLessThan(10);
    three.isLessThan('message'.length);
    const list = assertThat([1, 2, 3]).contains(1).contains(2);
    failureOf(() => list.contains(1).not.contains(2));
    failureOf(() => list.contains(1).contains(5));
    const object = assertThat({ a: 1, b: 2, c: 3 }).contains('a').contains('b');
    failureOf(() => object.contains('a').contains('d'));
  });
});

// prettier-ignore
describe('PyTruth', () => {
  test('general', () => {
    assertThat(1).isEqualTo(1).not.isEqualTo(2).isSameAs(1).not.isSameAs(2).not.isNull().isIn([1, 2]).not.isIn([3]);
    assertThat(new Derived()).isInstanceOf(Base).not.isInstanceOf(Map).not.isOfType('function');
    assertThat(Derived).hasProperty('name').not.hasProperty('other').isOfType('function').isSubclassOf(Base);
  });

  test('truthiness', () => {
    assertThat(true).isTrue().isTruthy();
    assertThat(false).isFalse().not.isTruthy();
    assertThat(1).not.isTrue().isTruthy();
    assertThat(0).not.isFalse().not.isTruthy();
    assertThat(null).isNull().not.isTrue().not.isFalse().not.isTruthy();
    assert.throws(() => assertThat(null).isLessThan(0), TypeError);
  });

  test('strings and numbers', () => {
    assertThat('abc').hasLength(3).startsWith('a').endsWith('c').matches(/b/).not.matches(/x/).matches(/^a/).not.matches(/^b/);
    assertThat('b').isLessThan('c').isGreaterThan('a').isAtMost('b').isAtLeast('b');
    assertThat(0).isZero().isFinite().not.isNaN().isCloseTo(0.1, 0.1).not.isCloseTo(1, 0.1);
    assertThat(Infinity).isEqualTo(Infinity).not.isEqualTo(-Infinity).not.isFinite().not.isZero();
  });

  test('iterables', () => {
    const subject = assertThat([2, 4, 6]).hasLength(3).not.isEmpty().contains(2).not.contains(3);
    subject.containsAll(6, 2).isSupersetOf([6, 2]).containsAny(1, 2).intersects([1, 2]);
    subject.not.containsAny(1, 3).not.intersects([1, 3]).not.hasDuplicates();
    subject.containsExactly(2, 6, 4).containsExactlyElementsOf([2, 4, 6]).inOrder();
    subject.containsAll(2, 6).inOrder().containsExactly(2, 4, 6).inOrder();
    failureOf(() => subject.containsAll(6, 2).inOrder());
    failureOf(() => subject.containsExactly(2, 6, 4).inOrder());
    subject.isSorted().isStrictlySorted();
    assertThat([2, 1, 1]).isSorted(descending).not.isStrictlySorted(descending);
  });

  test('dictionaries', () => {
    const subject = assertThat({ a: 1, b: 2 }).contains('a').not.contains('c').hasEntry('a', 1).not.hasEntry('a', 2);
    subject.entries().containsExactly(['b', 2], ['a', 1]);
    subject.containsExactlyElementsOf({ b: 2, a: 1 }).not.containsExactlyElementsOf({ b: 1, a: 2 }).isSupersetOf({ a: 1 });
  });

  test('exceptions', () => {
    const explode = () => {
      throw new AggregateError(['a'], 'some error');
    };
    assertThat(explode).throws(new AggregateError([], 'some error'));
    const error = assertThat(explode).throws(Error);
    error.property('message').matches(/so.e/).contains('err').isEqualTo('some error').startsWith('so');
    error.property('errors').contains('a');
  });

  test('mocks', () => {
    const mock = jest.fn();
    assertThat(mock).not.wasCalled();
    mock('a');
    assertThat(mock).wasCalled().once().with('a');
    mock('b');
    assertThat(mock).wasCalled().times(2).with('a').once().lastWith('b');
    assertThat(mock).calls().containsAll(['b'], ['a']).containsAll(['a'], ['b']).inOrder();
    assertThat(mock).calls().containsExactly(['b'], ['a']).containsExactly(['a'], ['b']).inOrder();
  });
});
