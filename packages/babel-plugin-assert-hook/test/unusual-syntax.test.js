// @assert-hook off
const assert = require('node:assert');
const { instrumentedIn, splice } = require('../../../test/support/snippets');

test('an assertion in the decorator of a property is found', () => {
  const output = splice('const a = { @log(() => assert(b > 1)) c: 1 };');
  assert.deepStrictEqual(instrumentedIn(output), ['assert(b > 1)']);
});

test('a variable is known to come from the environment through a key in brackets', () => {
  const output = splice(`const url = import.meta['env'].DB; assert(url)`, { isModule: true });
  assert.match(output, /"fromEnvironment":\["url"\]/);
});
