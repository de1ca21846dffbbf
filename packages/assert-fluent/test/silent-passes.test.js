// @assert-hook off
const assert = require('node:assert');
const path = require('node:path');
const { assertThat } = require('assert-fluent');
const { ROOT, runNode, temporaryProject } = require('../../../test/support/runners');
const { failureOf, thrownBy } = require('./support/failure');

class Queue {
  #items = [1];
  get length() {
    return this.#items.length;
  }
}
class Stack {
  #items = [1];
  pop() {
    return this.#items.pop();
  }
}
class List {
  head = null;
  size = 0;
}
class Model {
  dataValues = { password: 'x' };
  get password() {
    return this.dataValues.password;
  }
  get email() {
    return this.dataValues.email;
  }
}
class Row {
  attributes = { password: 'x' };
  toJSON() {
    return this.attributes;
  }
}
const findUser = async () => null;
const send = jest.fn();
send('a');

function warningsOf(action) {
  const write = jest.spyOn(process.stderr, 'write').mockImplementation(() => true);
  try {
    action();
    return Array.from(write.mock.calls, ([text]) => text);
  } finally {
    write.mockRestore();
  }
}

// prettier-ignore
test.each([
  [/could never find 'Error'.*extracting\('text'\)/, () => assertThat('<p>Error</p>').css('p').not.contains('Error')],
  [/could never find { text: 'a' }/, () => assertThat('<p>a</p>').css('p').filtered(Boolean).not.containsAny({ text: 'a' })],
  [/could never find 'a'/, () => assertThat('<p>a</p>').xpath('/p').not.intersects(['a'])],
  [/could never find 1, since each element is a string/, () => assertThat('<p n="1"/>').xpath('/p/@n').not.contains(1)],
  [/could never find 'a'.*arguments of a call/, () => assertThat(send).calls().not.contains('a')],
  [/could never find 'a'.*pair/, () => assertThat({ a: 1 }).entries().not.contains('a')],
  [/could never find 1/, () => assertThat({ 1: 1 }).keys().not.contains(1)],
  [/could never find 1.*2 extracted/, () => assertThat([{ a: 1, b: 2 }]).extracting('a', 'b').not.startsWith(1)],
  [/could never find \[ 'a', 1 \]/, () => assertThat(new URLSearchParams('a=1')).not.contains(['a', 1])],
  [/could never find 1, since each element is a bigint/, () => assertThat(BigInt64Array.of(1n)).not.contains(1)],
  [/'password' is not one, although/, () => assertThat(new Model()).not.contains('password')],
  [/'password' is not one, although/, () => assertThat(new Model()).not.hasEntry('password', 'x')],
  [/'password' is not one, although/, () => assertThat('password').not.isIn(new Row())],
  [/cannot see what else it holds/, () => assertThat(new Queue()).not.contains(1)],
  [/cannot see what else it holds/, () => assertThat(new Queue()).isSubsetOf([])],
])('a check that could not fail is refused: %s', (message, action) => {
  const error = thrownBy(action);
  assert.strictEqual(error.name, 'TypeError');
  assert.match(error.message, message);
});

test('an instance is as long as it says', () => {
  assertThat(new Queue()).hasLength(1).not.isEmpty();
  assert.match(
    failureOf(() => assertThat(new Queue()).isEmpty()),
    /to be empty\n\n {2}length: 1/,
  );
});

test('the name of a header is found in any case', () => {
  const headers = assertThat(new Headers({ 'content-type': 'a' })).contains(['Content-Type', 'a']);
  assert.match(
    failureOf(() => headers.not.contains(['Content-Type', 'a'])),
    /not to contain/,
  );
});

test('a second assertThat sees what the first read from an iterator', () => {
  const numbers = [1, 2].values();
  assertThat(numbers).hasLength(2);
  assertThat(numbers).contains(1);
  assertThat(numbers).passedTo(Array.from).isEqualTo([1, 2]);
  assert.match(
    failureOf(() => assertThat(numbers).isEmpty()),
    /\[ 1, 2 \] to be empty/,
  );
});

function cursor(...items) {
  return {
    next: () => ({ done: items.length === 0, value: items.shift() }),
    [Symbol.iterator]() {
      return this;
    },
  };
}

// prettier-ignore
test.each([
  [/isNull\(\) passed on a promise/, () => assertThat(findUser()).not.isNull()],
  [/isTruthy\(\) passed on a promise/, () => assertThat({ then() {} }).isTruthy()],
  [/isEqualTo\(\) passed on a promise/, () => assertThat(null).not.isEqualTo(findUser())],
  [/hasProperty\(\) passed on a promise/, () => assertThat(findUser()).not.hasProperty('password')],
  [/contains\(\) passed on promises/, () => assertThat([findUser()]).not.contains(null)],
  [/isEmpty\(\) looks at the keys of this instance/, () => assertThat(new Stack()).isEmpty()],
  [/isEmpty\(\) counted the keys of this instance, and did not use its "size"/, () => assertThat(new List()).not.isEmpty()],
  [/containsAny\(\) looked for the whole argument as one element/, () => assertThat([1]).not.containsAny([1, 2])],
  [/an earlier check has read/, (rows = cursor(1)) => [assertThat(rows).contains(1), assertThat(rows).isEmpty()]],
])('a pass that may be meant is warned of once, with its line: %s', (message, action) => {
  const warnings = warningsOf(() => [1, 2].forEach(() => action()));
  assert.strictEqual(warnings.length, 1);
  assert.match(warnings[0], message);
  assert.match(warnings[0], /\n +at .*silent-passes\.test\.js:\d+/);
});

test('what is plainly meant gets no warning', () => {
  const promise = findUser();
  const warnings = warningsOf(() => {
    assertThat(promise)
      .isInstanceOf(Promise)
      .isSameAs(promise)
      .not.isSameAs(findUser())
      .not.isIn([findUser()]);
    assertThat(new Model()).not.contains('email').not.contains('toString').contains('dataValues');
    assertThat(new (class Empty {})()).isEmpty();
    assertThat(process.env).not.contains('NO_SUCH_VARIABLE');
    assertThat([[1]]).not.containsAll([1, 2]);
    assertThat([1]).not.contains('1');
    assertThat('<p>a</p>')
      .css('p')
      .not.contains(expect.objectContaining({ text: 'b' }));
  });
  assert.deepStrictEqual(warnings, []);
});

describe('a check that never comes to an end', () => {
  const tests = `
    const never = () => new Promise(() => {});
    const early = assertThat(Promise.reject(1)).rejects();
    it('forgets', () => {
      for (const _ of [1, 2]) assertThat(never()).rejects().not.isNull(); // warned
      assertThat(Promise.resolve()).resolves(); // warned
      softly(never); // warned
      assertThat('<a/>').css('b'); // warned
    });
    it('awaits later', async () => {
      const check = assertThat(Promise.resolve(1)).resolves().isPositive();
      await new Promise((resolve) => setTimeout(resolve, 5));
      await Promise.all([check, early, softly(async () => {})]);
      (await assertThat(Promise.resolve('<a/>')).resolves().css('a')).hasLength(1);
    });
    it('returns', () => assertThat(Promise.reject(1)).rejects());
    it('checks nothing', async () => void (await assertThat(1 > 2)));`;
  const header = "const { assertThat, softly } = require('assert-fluent');";
  const lines = tests
    .split('\n')
    .flatMap((line, index) => (line.endsWith('warned') ? `${index + 1}` : []));
  const cwd = temporaryProject({
    'a.test.js': header + tests,
    'node.test.js': `${header} const { it } = require('node:test');${tests}`,
    'b.test.js': "it('passes', () => {});",
  });
  const bin = (file) => path.join(ROOT, 'node_modules', file);
  const vitest = [bin('vitest/vitest.mjs'), 'run', '--globals', 'a.test.js'];

  test.each([
    ['Jest', [bin('jest/bin/jest.js'), '--no-watchman', '--silent', 'a.test.js']],
    ['Vitest', vitest],
    ['Vitest, in threads', [...vitest, '--pool=threads']],
    [
      'Mocha, in parallel',
      [bin('mocha/bin/mocha.js'), '--parallel', '--jobs=2', 'a.test.js', 'b.test.js'],
    ],
    ['node:test', ['--test', 'node.test.js']],
  ])('is warned of under %s', async (_, args) => {
    const { status, output } = await runNode(args, { cwd });
    const warned = [...output.matchAll(/warning: .*\n.* at .*\.test\.js:(\d+)/g)].map(
      ([, line]) => line,
    );
    assert.deepStrictEqual(warned, lines, output);
    assert.match(output, /assertThat\(false\) was returned or awaited with no check/);
    assert.strictEqual(output.match(/assert-hook warning/g).length, lines.length + 1);
    assert.strictEqual(status, 0);
  });
});
