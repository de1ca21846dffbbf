import assert from 'node:assert';
import { Cart } from './cart';

test('adds the tax', () => {
  const cart = new Cart(100);
  const rate: number = 0.2;
  const expected: number = 118;
  assert(cart.total(rate) === expected);
});
