// @assert-hook off
const assert = require('node:assert');
const { assertThat } = require('assert-fluent');
const { describeDifference } = require('assert-runtime/internal');
const fc = require('fast-check');
const { produce } = require('immer');
const { Rules } = require('../dist/compare/equal');
const { failureOf, thrownBy } = require('./support/failure');

class Point {
  constructor(x) {
    this.x = x;
  }
}
class Spot extends Point {}
class Stamp extends Date {}
class Sealed {
  #content;
  constructor(content) {
    this.#content = content;
  }
  toJSON() {
    return this.#content;
  }
}
class Bag {
  #items;
  constructor(items) {
    this.#items = items;
  }
  [Symbol.iterator]() {
    return this.#items.values();
  }
}
const withGetter = (owner, value) =>
  Object.defineProperty(owner, 'x', { enumerable: true, get: () => value });

describe('the verdict and the diff', () => {
  // A value is built from a recipe, so that two sides can be nearly alike and share no object.
  const LEAVES = [
    () => 0,
    () => -0,
    () => 'a',
    () => undefined,
    () => new Date(0),
    () => new Stamp(0),
    () => new Date(1),
    () => /a/,
    () => Object(1),
    () => Uint8Array.of(1),
    () => new URL('file:///a'),
    () => new Headers({ a: '1' }),
    () => new Blob(['a']),
    () => Symbol('a'),
    () => () => {},
    () => expect.any(Number),
    () => expect.anything(),
  ];
  const WRAPPERS = [
    (parts) => parts,
    (parts) => new Set(parts),
    (parts) => new Bag(parts),
    (parts) => new Map(parts.map((part, index) => [index, part])),
    ([key, value]) => new Map([[key, value]]),
    ([x, y]) => ({ x, y }),
    ([x, token]) => ({ x, token }),
    ([x]) => ({ x }),
    ([x]) => withGetter({}, x),
    ([x]) =>
      new Proxy(
        {},
        {
          get: (_, key) => (key === 'x' ? x : undefined),
          ownKeys: () => ['x'],
          getOwnPropertyDescriptor: (_, key) =>
            key === 'x' ? { enumerable: true, configurable: true } : undefined,
        },
      ),
    ([x]) => new Point(x),
    ([x]) => withGetter(new Point(), x),
    ([x]) => new Spot(x),
    ([x]) => new Sealed(x),
    ([cause]) => new Error('a', { cause }),
  ];
  const { recipe } = fc.letrec((tie) => ({
    recipe: fc.oneof({ maxDepth: 3 }, fc.nat(LEAVES.length - 1), {
      weight: 3,
      arbitrary: fc.tuple(
        fc.nat(WRAPPERS.length - 1),
        fc.array(tie('recipe'), { minLength: 1, maxLength: 3 }),
      ),
    }),
  }));

  /** With a `change`, the part of that number is made in a neighbouring way. */
  function build(root, change = [-1]) {
    let count = 0;
    const pick = (makers, index) =>
      makers[(index + (count++ === change[0] ? change[1] : 0)) % makers.length];
    const make = (part) =>
      Array.isArray(part) ? pick(WRAPPERS, part[0])(part[1].map(make)) : pick(LEAVES, part)();
    return make(root);
  }

  test('agree: isEqualTo fails exactly when its diff is not empty', () => {
    const outcomes = { true: 0, false: 0 };
    const ignored = fc.constantFrom([], [], ['y'], [['x', 'x']], [['*', 'x']]);
    fc.assert(
      fc.property(recipe, fc.tuple(fc.nat(6), fc.nat(3)), ignored, (root, change, ignoredKeys) => {
        const [actual, expected] = [{ x: build(root) }, { x: build(root, change) }];
        const paths = ignoredKeys.filter(Array.isArray).map((keys) => ({ keys }));
        const rules = new Rules(
          ignoredKeys.filter((key) => !Array.isArray(key)),
          paths,
        );
        const lines = describeDifference(actual, expected, { rules, matchers: true });
        const subject = assertThat(actual);
        (lines.length === 0 ? subject : subject.not).isEqualTo(expected, { ignoredKeys });
        outcomes[lines.length === 0]++;
        const sides = lines.map((line) => line.replace(/^[-+] /, ''));
        assert.ok(
          !lines.some(
            (line, at) =>
              line[0] === '-' && lines[at - 1][0] === '+' && sides[at] === sides[at - 1],
          ),
        );
        assert.doesNotMatch(lines.join(), /Not compared/);
      }),
      { seed: 1, numRuns: 2000 },
    );
    assert.ok(outcomes.true > 300 && outcomes.false > 300);
  });

  test('read a draft through its traps', () => {
    produce({ list: [1, 2] }, (draft) => {
      assertThat(draft).isEqualTo({ list: [1, 2] });
      assert.match(
        failureOf(() => assertThat(draft).isEqualTo({ list: [1, 3] })),
        /\+ list\[1\]: 2\n +- list\[1\]: 3$/,
      );
    });
  });

  test('take a date of a subclass for equal', () => {
    const message = failureOf(() =>
      assertThat({ at: new Stamp(0), n: 1 }).isEqualTo({ at: new Date(0), n: 2 }),
    );
    assert.deepStrictEqual(message.match(/^ +[-+] .*:.*/gm), ['  + n: 1', '  - n: 2']);
  });

  test('keep a secret header masked', () => {
    const make = (authorization) => new Headers({ authorization });
    assert.doesNotMatch(
      failureOf(() => assertThat(make('hunter2')).isEqualTo(make('b'))),
      /hunter2/,
    );
  });
});

const deep = (leaf) => ({ a: { b: { c: { leaf } } } });
const makeClass = () => class Twin extends Error {};
const calledWith = (...values) => {
  const mock = jest.fn();
  for (const value of values) mock(value);
  return mock;
};
class Hidden {
  #value = Math.random();
  get value() {
    return this.#value;
  }
}

// prettier-ignore
test.each([
  [/\+ Sealed\(1\)\n +- Sealed\(2\)|Sealed\(1\) to equal Sealed\(2\)/, () => assertThat(new Sealed(1)).isEqualTo(new Sealed(2))],
  [/\+ x: 1\n +- x: 2/, () => assertThat(withGetter({}, 1)).isEqualTo(withGetter({}, 2))],
  [/contents cannot be compared/, () => assertThat(new Blob(['a'])).isEqualTo(new Blob(['a']))],
  [/another symbol/, () => assertThat(Symbol('a')).isEqualTo(Symbol('a'))],
  [/another class of that name/, () => assertThat(new (makeClass())()).isEqualTo(new (makeClass())())],
  [/two classes named Twin/, () => assertThat(new (makeClass())()).isInstanceOf(makeClass())],
  [/two classes named Twin/, () => assertThat(() => { throw new (makeClass())(); }).throws(makeClass())],
  [/two classes named Twin/, () => assertThat(() => { throw new (makeClass())(); }).throws(new (makeClass())())],
  [/another symbol/, () => assertThat([Symbol('a')]).contains(Symbol('a'))],
  [/U\+00E9 instead of U\+0065/, () => assertThat('\u00E9').isIn(['e\u0301'])],
  [/another function/, () => assertThat(() => {}).isSameAs(() => {})],
  [/c\.leaf: 1/, () => assertThat(deep(1)).isSameAs(deep(2))],
  [/c\.leaf: 1/, () => assertThat(deep(1)).isIn([0, deep(2)])],
  [/c\.leaf: 1/, () => assertThat([0, deep(1)]).containsAll(deep(2))],
  [/c\.leaf: 1/, () => assertThat([deep(1)]).startsWith(deep(2))],
  [/c\.leaf: 1/, () => assertThat([deep(1)]).isSubsetOf([deep(2)])],
  [/c\.leaf: 1/, () => assertThat({ k: deep(1), n: 1 }).isSupersetOf({ k: deep(2) })],
  [/c\.leaf: 1/, () => assertThat(calledWith(0, deep(1))).wasCalled().with(deep(2))],
  [/private fields and the getters of a class are not compared/, () => assertThat(new Hidden()).not.isEqualTo(new Hidden())],
  [/spread it/, () => assertThat([1, 2]).containsAll([1, 2])],
  [/Spread it/, () => assertThat('ab').containsAll(['a', 'b'])],
  [/the subject is a string: '9', and the argument is a number: 5/, () => assertThat('9').isGreaterThan(5)],
])('a failure says what the eye would miss: %s', (message, action) => {
  assert.match(thrownBy(action).message, message);
});
