/**
 * A suite of the usual kind: each file loads a web framework and an app, and each of its tests
 * makes a request on loopback or calls the app's code, and checks three things.
 */
const APP = `const express = require('express');

exports.total = (items, rate) =>
  Math.round(items.reduce((sum, { price, quantity }) => sum + price * quantity, 0) * (1 + rate));

exports.createApp = () => {
  const orders = [];
  return express()
    .use(express.json())
    .post('/orders', ({ body }, response) => {
      orders.push({ id: orders.length + 1, ...body, total: exports.total(body.items, 0.2) });
      response.status(201).json(orders.at(-1));
    });
};`;

const requestTest = (n) => `
it('takes an order of ${n} items', async () => {
  const app = shop.createApp();
  const items = [{ sku: 'pen-${n}', price: 10, quantity: ${n} }];
  const response = await request(app)
    .post('/orders')
    .set('Accept', 'application/json')
    .send({ customer: 'customer-${n}', items });

  assert.strictEqual(response.status, 201);
  assert.deepStrictEqual(response.body.items, items);
  assert(response.body.total === ${n * 12} && response.type.endsWith('json'));
});`;

const unitTest = (n) => `
it('adds the tax to ${n} items', () => {
  const items = Array.from({ length: ${n} }, (_, index) => ({
    sku: 'ink-' + index,
    price: 5,
    quantity: 2,
  }));
  const total = shop.total(items, 0.2);

  assert.strictEqual(total, ${n * 12});
  assert.strictEqual(shop.total(items, 0), ${n * 10});
  assert(Number.isInteger(total));
});`;

const IMPORT = {
  cjs: (binding, module) => `const ${binding} = require('${module}');`,
  esm: (binding, module) => `import ${binding} from '${module}';`,
};

const TESTS_PER_FILE = 12;

/** The files of a suite. `runner` is the module that gives `it`, where that is no global. */
function shopSuite({ files, format, runner }) {
  const imports = {
    assert: 'node:assert',
    request: 'supertest',
    shop: '../src/shop.js',
    ...(runner && { '{ it }': runner }),
  };
  const head = Object.entries(imports).map((entry) => IMPORT[format](...entry));
  const tests = Array.from({ length: files }, (_, file) => {
    const body = Array.from({ length: TESTS_PER_FILE }, (_, index) =>
      (index % 2 ? unitTest : requestTest)(file + index + 1),
    );
    return [`test/${file}.test.js`, [...head, ...body].join('\n')];
  });
  return {
    'src/package.json': { type: 'commonjs' },
    'src/shop.js': APP,
    'test/package.json': { type: format === 'esm' ? 'module' : 'commonjs' },
    ...Object.fromEntries(tests),
  };
}

module.exports = { TESTS_PER_FILE, shopSuite };
