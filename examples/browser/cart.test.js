import { assert } from 'chai';
import { Cart } from './cart.js';

export function addsTheTax() {
  const cart = new Cart(100);
  const rate = 0.2;
  const expected = 118;
  assert(cart.total(rate) === expected);
}
