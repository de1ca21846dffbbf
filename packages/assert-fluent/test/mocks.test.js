// @assert-hook off
const assert = require('node:assert');
const { assertThat } = require('assert-fluent');
const { failureOf, report } = require('./support/failure');
const { runNode } = require('./support/node');

test.each([
  ['Jest', "import { ModuleMocker } from 'jest-mock'", 'new ModuleMocker(globalThis).fn()'],
  ['Vitest', "import { fn } from '@vitest/spy'", 'fn()'],
  ['node:test', "import { mock } from 'node:test'", 'mock.fn()'],
  ['a Sinon spy', "import sinon from 'sinon'", 'sinon.spy()'],
  ['a Sinon stub', "import sinon from 'sinon'", "sinon.stub({ send() {} }, 'send')"],
  ['a Sinon fake', "import sinon from 'sinon'", 'sinon.fake()'],
])('reads the calls of %s', (_, imports, create) => {
  const output = runNode(`
    import { assertThat } from 'assert-fluent';
    ${imports};
    const send = ${create};
    assertThat(send).not.wasCalled();
    send('a', { n: 1 });
    send();
    assertThat(send).wasCalled().times(2).with('a', { n: 1 }).once().lastWith();
    assertThat(send).calls().isEqualTo([['a', { n: 1 }], []]);
    try { assertThat(send).wasCalled().once(); } catch (error) { console.log(error.message); }
  `);
  assert.strictEqual(
    output,
    report(
      'Expected the mock to have been called once',
      'called: 2 times',
      "call 1: ('a', { n: 1 })",
      'call 2: ()',
    ),
  );
});

function calledWith(...values) {
  const mock = jest.fn();
  for (const value of values) mock(value);
  return mock;
}

test('with-once counts the matching calls, and once-with all of them', () => {
  const send = calledWith('a', 'b');
  assertThat(send).wasCalled().with('a').once();
  assert.match(
    failureOf(() => assertThat(send).wasCalled().once().with('a')),
    /called once/,
  );
  assertThat(calledWith('a')).wasCalled().once().with('a');
});

test('refinements are negated one at a time', () => {
  const called = assertThat(calledWith('a', 'b')).wasCalled();
  called.not.with('c');
  called.not.lastWith('a');
  called.not.once();
  called.with('a').not.times(2);
  called.with('a').with('b').once();
});

const CALLS = ["call 1: ('a')", "call 2: ('b')"];

// prettier-ignore
test.each([
  ['not to have been called', (mock) => mock.not.wasCalled(), CALLS],
  ["to have been called with ('c')", (mock) => mock.wasCalled().with('c'), CALLS],
  ['to have been called with no arguments', (mock) => mock.wasCalled().with(), CALLS],
  ["not to have been called with ('a')", (mock) => mock.wasCalled().not.with('a'), CALLS],
  ["to have been last called with ('a')", (mock) => mock.wasCalled().lastWith('a'), CALLS],
  ["not to have been last called with ('b')", (mock) => mock.wasCalled().not.lastWith('b'), CALLS],
  ['not to have been called 2 times', (mock) => mock.wasCalled().not.times(2), ['called: 2 times', ...CALLS]],
  ["to have been called with ('a') 2 times", (mock) => mock.wasCalled().with('a').times(2), ['matched: once', "call 1:  ('a')", "call 2:  ('b')"]],
  ["not to have been called with ('a') once", (mock) => mock.wasCalled().with('a').not.once(), ['matched: once', "call 1:  ('a')", "call 2:  ('b')"]],
])('Expected the mock %s', (claim, check, facts) => {
  assert.strictEqual(failureOf(() => check(assertThat(calledWith('a', 'b')))), report(`Expected the mock ${claim}`, ...facts));
});

test('a mock that was never called fails', () => {
  assert.strictEqual(
    failureOf(() => assertThat(jest.fn()).wasCalled()),
    'Expected the mock to have been called',
  );
});

test('of many calls, the first few and the last are shown', () => {
  const message = failureOf(() => assertThat(calledWith(...new Array(500).keys())).not.wasCalled());
  assert.match(message, /call 7: +\(6\)\n {2}call 500: \(499\)$/);
});
