import { checkout, parsePrice } from '../src/shop';

const PRICES = { '2.50': 250, 19: 1900, '1,200.00': 120000 };

test('reads prices', () => {
  for (const [text, expected] of Object.entries(PRICES)) {
    const cents = parsePrice(text);
    expect(cents).toBe(expected);
  }
});

test('refuses what is no price', () => {
  const text = 'free';
  expect(() => parsePrice(text)).toThrow();
});

test('takes an order', async () => {
  const order = { items: ['tea', 'milk'] };
  const response = await checkout(order);
  expect(response.status).toBe(201);
});
