// @assert-hook off
const assert = require('node:assert');

jest.enableAutomock();
const { assertThat, fail, softly } = jest.requireActual('assert-fluent');

test.each([
  ['Expected 1 to be zero', () => assertThat(1).isZero()],
  ['Expected 2 to be zero', () => softly((assertThat) => assertThat(2).isZero())],
  ['Failed', () => fail()],
])("fails under Jest's automock: %s", (message, action) => {
  assert.throws(action, { name: 'AssertionError', message });
});
