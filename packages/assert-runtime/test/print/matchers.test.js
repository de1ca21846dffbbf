const assert = require('node:assert');
const sinon = require('sinon');
const { print } = require('../../dist/print');

expect.extend({ toBeWithin: (value, low, high) => ({ pass: low <= value && value <= high }) });

test.each([
  'expect.any(String)',
  'expect.anything()',
  "expect.objectContaining({ role: 'admin', id: expect.any(Number) })",
  'expect.not.arrayContaining([ 1 ])',
  "expect.not.stringContaining('a')",
  'expect.stringMatching(/a/)',
  'expect.not.arrayOf(1)',
  'expect.closeTo(0.3, 5)',
  'expect.not.closeTo(0.3, 5)',
  'expect.not.toBeWithin(1, 2)',
  'sinon.match.string',
  'sinon.match.func',
  'sinon.match.any',
  'sinon.match("a")',
  'sinon.match.has("id")',
  'sinon.match.instanceOf(Date)',
])('%s prints as it is written', (source) => {
  const matcher = new Function('expect', 'sinon', `return ${source}`)(expect, sinon);
  assert.strictEqual(print(matcher), source);
});

test("a secret in a matcher's sample is masked", () => {
  assert.strictEqual(
    print(expect.objectContaining({ password: 'hunter2' })),
    'expect.objectContaining({ password: [redacted] })',
  );
});
