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
