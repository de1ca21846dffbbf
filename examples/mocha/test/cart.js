const assert = require('node:assert');
const { Cart } = require('../cart');

it('adds the tax', () => {
  const cart = new Cart(100);
  const rate = 0.2;
  const expected = 118;
  assert(cart.total(rate) === expected);
});
