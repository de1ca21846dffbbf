// The tests of this shop fail on purpose.

export class Cart {
  constructor(net) {
    this.net = net;
  }

  total(rate) {
    return this.net * (1 + rate);
  }
}

export function rolesOf(user) {
  return user.team === 'platform' ? ['dev', 'ops'] : ['dev'];
}

export function splitOrder(quantity, boxSize) {
  const fullBoxes = Array.from({ length: quantity / boxSize }, () => ({ qty: boxSize }));
  return [...fullBoxes, { qty: quantity % boxSize }];
}

export function shippingLabel({ name, street, zip, city }) {
  return { name, lines: [street, `${city} ${zip}`], express: false };
}

export async function stockOf(product) {
  return product === 'tea' ? 12 : 0;
}

export function parsePrice(text) {
  return Math.round(parseFloat(text) * 100);
}

export async function checkout({ items }) {
  return items.length > 1
    ? { status: 500, body: { error: 'no stock for "milk"' } }
    : { status: 201, body: { id: 1 } };
}
