class Cart {
  constructor(net) {
    this.net = net;
  }

  total(rate) {
    return this.net * (1 + rate);
  }
}

module.exports = { Cart };
