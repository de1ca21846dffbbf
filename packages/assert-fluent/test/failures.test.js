// @assert-hook off
const assert = require('node:assert');
const { assertThat, createAssertThat, fail, softly } = require('assert-fluent');
const { failureOf, rejectionOf, report, thrownBy } = require('./support/failure');

const topFrameOf = (error) => error.stack.split('\n    at ')[1];

test.each([
  ['Expected 1 to be zero', () => assertThat(1).isZero()],
  [
    'total: Expected 1 not to be positive',
    () => assertThat(1).not.describedAs('total').isPositive(),
  ],
  ['unreachable', () => fail('unreachable')],
  ['Failed', () => fail()],
])("an AssertionError with the user's line on top: %s", (message, action) => {
  const error = thrownBy(action);
  assert.deepStrictEqual(
    [error.name, error.code, error.message],
    ['AssertionError', 'ERR_ASSERTION', message],
  );
  assert.match(topFrameOf(error), /failures\.test\.js/);
});

test('a stored subject is not changed by .not or describedAs', () => {
  const subject = assertThat(1);
  subject.not.describedAs('other').isZero();
  assert.strictEqual(
    failureOf(() => subject.isZero()),
    'Expected 1 to be zero',
  );
});

test('withMessage() replaces the standard message', () => {
  const check = createAssertThat({ prefix: 'resize' });
  assert.strictEqual(
    failureOf(() =>
      check({ n: 1 }).withMessage('too wide').describedAs('n').property('n').not.isPositive(),
    ),
    'resize: n: too wide',
  );
  assertThat(1).withMessage('unused').isPositive();
});

test('value() gives back what the chain has come to', async () => {
  const user = { id: 7 };
  assert.strictEqual(assertThat([user]).hasLength(1).property(0).value(), user);
  assert.strictEqual(await assertThat(Promise.resolve(user)).resolves().value(), user);
  assert.deepStrictEqual([...assertThat([1].values()).hasLength(1).value()], [1]);
  assert.throws(() => assertThat(1).not.value(), TypeError);
  let afterFailure = null;
  failureOf(() => softly((check) => void (afterFailure = check({}).property('a').value())));
  assert.strictEqual(afterFailure, undefined);
});

test("a user's check keeps a name that the package has since come to use", () => {
  const check = createAssertThat({ checks: { isLike: (text, part) => text.includes(part) } });
  assert.match(
    failureOf(() => check('ab').isLike('a').isLike('c')),
    /to satisfy isLike\('c'\)/,
  );
});

test('only .not is computed when read', () => {
  const members = Object.getOwnPropertyDescriptors(Object.getPrototypeOf(assertThat(1)));
  assert.deepStrictEqual(
    Object.keys(members).filter((name) => members[name].get),
    ['not'],
  );
});

describe('createAssertThat', () => {
  test('sets the error class and the prefix', () => {
    const check = createAssertThat({ error: RangeError, prefix: 'resize' });
    const error = thrownBy(() => check({ n: -1 }).describedAs('size').property('n').isPositive());
    assert.ok(error instanceof RangeError);
    assert.match(error.message, /^resize: size: Expected value\.n to be positive\n/);
    assert.match(topFrameOf(error), /failures\.test\.js/);
  });

  test("takes Node's AssertionError, whose constructor wants options", () => {
    const check = createAssertThat({ error: assert.AssertionError, prefix: 'a' });
    assert.strictEqual(
      failureOf(() => check(1).isZero()),
      'a: Expected 1 to be zero',
    );
  });

  const extended = createAssertThat({
    checks: {
      isMultipleOf: (number, divisor) => number % divisor === 0,
      isEven: (number) => ({
        pass: number % 2 === 0,
        claim: 'be even',
        facts: () => ({ remainder: number % 2 }),
      }),
    },
  });

  test('adds checks, to its own subjects only', async () => {
    extended([6]).property(0).isEven().not.isMultipleOf(4).isPositive();
    await extended(Promise.reject(2)).rejects().isEven();
    assert.strictEqual(assertThat(6).isEven, undefined);
  });

  test('reports added checks like its own', () => {
    assert.strictEqual(
      failureOf(() => extended(3).isEven()),
      report('Expected 3 to be even', 'remainder: 1'),
    );
    assert.strictEqual(
      failureOf(() => extended(6).not.isMultipleOf(3)),
      'Expected 6 not to satisfy isMultipleOf(3)',
    );
  });
});

describe("the plugin's annotation", () => {
  const addSteps = (error) => (error.message += '\nsteps');

  function annotated(subject, annotate = addSteps) {
    subject[Symbol.for('assert-hook.origin')](annotate);
    return subject;
  }

  test('is not called on a pass', () => {
    const annotate = jest.fn();
    annotated(assertThat(1), annotate).isPositive();
    assert.strictEqual(annotate.mock.calls.length, 0);
  });

  test('reaches derived and awaited subjects', async () => {
    assert.match(
      failureOf(() =>
        annotated(assertThat([1]))
          .property(0)
          .not.isPositive(),
      ),
      /\nsteps$/,
    );
    const error = await rejectionOf(
      annotated(assertThat(Promise.reject(1)))
        .rejects()
        .isZero(),
    );
    assert.match(error.message, /\nsteps$/);
  });

  test('is part of what softly collects', () => {
    assert.strictEqual(
      failureOf(() => softly((check) => annotated(check(1)).isZero().isNegative())),
      '2 checks failed\n\n1) Expected 1 to be zero\n   steps\n\n2) Expected 1 to be negative\n   steps',
    );
  });

  test('cannot hide the failure', () => {
    const broken = () => fail('a fault in the steps');
    assert.strictEqual(
      failureOf(() => annotated(assertThat(1), broken).isZero()),
      'Expected 1 to be zero',
    );
  });
});

describe('diffs', () => {
  const user = (id, role) => ({ id, name: 'Annabel Lee', roles: ['admin', role] });
  const diffOf = (action) => failureOf(action).split('\n\n').at(-1).replace(/^ {2}/gm, '');

  test('stand in for long values', () => {
    assert.strictEqual(
      diffOf(() => assertThat(user(1, 'a')).isEqualTo(user(2, 'b'), { ignoredKeys: ['id'] })),
      "+ actual\n- expected\n+ roles[1]: 'a'\n- roles[1]: 'b'",
    );
  });

  test('are given for short values that look alike', () => {
    assert.match(
      diffOf(() => assertThat('é').isEqualTo('e\u0301')),
      /first difference is at index 0: U\+00E9 instead of U\+0065/,
    );
  });

  test('are taken against the closest element or call', () => {
    const users = [user(1, 'a'), user(2, 'a')];
    const send = jest.fn();
    users.forEach((one) => send(one.id, one));
    assert.match(
      diffOf(() => assertThat(users).contains(user(2, 'b'))),
      /^\+ element 1, the closest\n/,
    );
    assert.match(
      diffOf(() => assertThat(users).containsExactly(users[0], user(2, 'b'))),
      /^\+ unexpected\n/,
    );
    assert.match(
      diffOf(() => assertThat(send).wasCalled().with(2, user(2, 'b'))),
      /^\+ call 2\n/,
    );
  });
});

test('a promise that was not awaited is pointed out', () => {
  assert.match(
    failureOf(() => assertThat(Promise.resolve(1)).isEqualTo(1)),
    /await it/,
  );
});

describe('secrets stay masked', () => {
  const login = { user: 'a', password: 'hunter2' };

  test.each([
    () => assertThat(login).isSubsetOf({ user: 'a' }),
    () => assertThat(login).hasEntry('password', 'other'),
    () =>
      assertThat(new Map(Object.entries(login))).containsExactlyElementsOf({
        user: 'a',
        password: '',
      }),
    () => assertThat(login).containsExactlyElementsOf({ password: 'hunter2', user: 'a' }).inOrder(),
  ])('in entries: %#', (action) => {
    assert.doesNotMatch(failureOf(action), /hunter2/);
  });

  test('in values() and entries()', () => {
    assert.strictEqual(
      failureOf(() => assertThat(login).entries().extracting(1).containsExactly('a')),
      report(
        "Expected value.entries()[*][1] to contain exactly 'a'",
        "value: { user: 'a', password: [redacted] }",
        'note:  the values are not shown, because some may be secret',
      ),
    );
    assert.match(
      failureOf(() => assertThat({ user: 'a' }).values().isEmpty()),
      /actual: \[ 'a' \]/,
    );
  });

  describe.each([
    ['the environment', () => process.env],
    ['a copy of the environment', () => ({ ...process.env })],
  ])('in %s', (_, environment) => {
    const variables = { A: 'hunter2', B: 'hunter2', C: 'hunter2', HOME: 'hunter2' };

    function messageOf(use) {
      const replaced = jest.replaceProperty(process, 'env', variables);
      try {
        return thrownBy(() => use(environment())).message;
      } finally {
        replaced.restore();
      }
    }

    test('only the names are listed', () => {
      assert.match(
        messageOf((env) => assertThat({}).isSupersetOf(env)),
        /missing: \[ 'A', 'B', 'C', 'HOME' \]$/,
      );
    });

    test.each([
      (env) => assertThat(env).isEqualTo({}),
      (env) => assertThat(env).keys().isEmpty(),
      (env) => assertThat(env).values().isEqualTo([]),
      (env) => assertThat(env).values().not.hasDuplicates(),
      (env) => assertThat(env).values().isZero(),
      (env) => assertThat(env).values().isIn('a'),
      (env) => assertThat(env).entries().isSorted(),
      (env) => assertThat(env).entries().length().isZero(),
      (env) => assertThat(env).passedTo(JSON.stringify).json().isEmpty(),
    ])('no value is printed: %#', (use) => {
      assert.doesNotMatch(messageOf(use), /hunter2/);
    });
  });
});

test('a fault in finding the facts does not replace the failure', () => {
  const broken = {
    get id() {
      throw new Error('closed');
    },
    name: 'a',
  };
  assert.match(
    failureOf(() => assertThat([broken]).contains({ id: 1 })),
    /to contain { id: 1 }\n\n {2}note: could not describe the failure further, because that threw \[Error: closed\]$/,
  );
});

describe('reports on huge values', () => {
  const numbers = Array.from({ length: 30_000 }, (_, index) => index);
  const texts = numbers.slice(0, 2000).map((number) => `${number}`.padEnd(2000, '.'));
  const text = 'x'.repeat(1_000_000);
  const mock = jest.fn();
  texts.slice(0, 50).forEach(() => mock(...texts));

  test.each([
    () => assertThat(numbers).containsExactly(...texts),
    () =>
      assertThat(texts)
        .extracting(String)
        .containsOnly(...numbers),
    () => assertThat(numbers).isEqualTo(texts),
    () => assertThat(text).describedAs(text).isEqualTo(`${text}y`),
    () =>
      assertThat({ [text]: text })
        .property(text)
        .isXml(),
    () => assertThat(numbers.slice(0, 3000).map((length) => new Array(length))).hasShape(1),
    () => assertThat(mock).wasCalled().lastWith(text),
  ])('stay under 10,000 characters: %#', (action) => {
    assert.ok(failureOf(action).length < 10_000);
  });

  test('point at a difference that lies past the cut', () => {
    assert.match(
      failureOf(() => assertThat(`${text}needle`).startsWith(`${text}y`)),
      /xn/,
    );
    assert.match(
      failureOf(() => assertThat(numbers).isEqualTo([...numbers, 'needle'])),
      /needle/,
    );
  });
});
