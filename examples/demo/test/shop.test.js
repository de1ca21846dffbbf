import assert from 'node:assert';
import { Cart, rolesOf, shippingLabel, splitOrder, stockOf } from '../src/shop';

test('adds the tax', () => {
  const cart = new Cart(100);
  const rate = 0.2;
  const expected = 118;
  assert(cart.total(rate) === expected);
});

test('lets the platform team in', () => {
  const user = { team: 'platform' };
  assert(rolesOf(user).includes('admin'));
});

test('ships no empty box', () => {
  const boxes = splitOrder(12, 6);
  assert(boxes.every((box) => box.qty > 0));
});

test('prints the label', () => {
  const address = { name: 'Reception', street: '1 Main Street', zip: '0150', city: 'Oslo' };
  const expected = { name: 'Reception', lines: ['1 Main Street', '0150 Oslo'], express: false };
  assert.deepStrictEqual(shippingLabel(address), expected);
});

test('knows the stock', () => {
  assert(stockOf('tea') === 12);
});
