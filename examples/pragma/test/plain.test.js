const assert = require('node:assert');
const { assertPort } = require('../support/checks');

test('is explained, because the helper has the pragma', () => {
  assertPort(70000);
});

test('is left alone', () => {
  const workers = 9;
  assert(workers <= 8, 'too many workers');
});
