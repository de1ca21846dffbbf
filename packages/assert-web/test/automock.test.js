// @assert-hook off
const assert = require('node:assert');

jest.enableAutomock();
const { queries, redirects, settings, testContext, translation } = jest.requireActual('assert-web');

const nothing = () => {};
const fail = () => assert.fail('ran');

test.each([
  [/^Expected a redirect/, () => redirects({ status: 200, headers: {} })],
  [/^Expected 1 query/, () => queries(() => nothing, nothing, { count: 1 })],
  [/^ran$/, () => settings({}, {}, fail)],
  [/^ran$/, () => translation({ changeLanguage: nothing }, 'de', fail)],
  [/^ran$/, () => testContext()(fail)()],
])("fails under Jest's automock (%#)", (message, action) =>
  assert.rejects(async () => action(), { name: 'AssertionError', message }),
);
