import assert from 'node:assert';
import { test } from 'node:test';
import { Cart } from './cart.js';

test('adds the tax', () => {
  const cart = new Cart(100);
  const rate = 0.2;
  const expected = 118;
  assert(cart.total(rate) === expected);
});
