export class Cart {
  net: number;

  constructor(net: number) {
    this.net = net;
  }

  total(rate: number): number {
    return this.net * (1 + rate);
  }
}
