const assert = require('node:assert');

test('a price in cents is whole', () => {
  const input = '5.5';
  assert(Number.isInteger(parseFloat(input)));
});
