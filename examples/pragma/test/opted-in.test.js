// @assert-hook
const assert = require('node:assert');

test('is explained, because this file has the pragma', () => {
  const retries = 4;
  assert(retries <= 3);
});
