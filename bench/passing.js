const v8 = require('node:v8');
const { load } = require('./support/compile');
const { interleave, median, milliseconds, printRatio, ratio } = require('./support/measure');

const ASSERTIONS = `
  assert(item.price >= 0);
  assert(double(item.quantity) === item.quantity + item.quantity);
  assert(Number.isInteger(item.quantity));
  assert(item.quantity > 0 && item.quantity < limit);
  assert.ok(item.tags.includes('new'));
  assert.strictEqual(item.id, index);`;

const EXPECTATIONS = `
  expect(item.price).toBeGreaterThanOrEqual(0);
  expect(double(item.quantity)).toBe(item.quantity + item.quantity);
  expect(Number.isInteger(item.quantity)).toBe(true);
  expect(item.quantity > 0 && item.quantity < limit).toBe(true);
  expect(item.tags).toContain('new');
  expect(item.id).toBe(index);`;

const DEEP = `
  assert.deepStrictEqual(item.tags, ['sale', 'new']);
  assert.deepStrictEqual({ id: item.id }, { id: index });`;

const CHAI = `
  assert.isAtLeast(item.price, 0);
  assert.strictEqual(double(item.quantity), item.quantity + item.quantity);
  assert(item.quantity > 0 && item.quantity < limit);
  assert.include(item.tags, 'new');`;

const items = Array.from({ length: 1000 }, (_, id) => ({
  id,
  price: id / 7,
  quantity: 1 + (id % 9),
  tags: ['sale', 'new'],
}));

const loop = (header, body) => `${header}
  const double = (n) => n * 2;
  module.exports = (items, limit) => {
    for (let index = 0; index < items.length; index++) {
      const item = items[index];
      ${body}
    }
  };`;

const nodeLoop = loop(`const assert = require('node:assert');`, ASSERTIONS);
const plain = load(nodeLoop, 'plain');
const hooked = load(nodeLoop, 'assert-hook');
const importing = loop(`import assert from 'node:assert';`, ASSERTIONS);
const [plainImport, hookedImport] = ['plain', 'assert-hook'].map((tool) => load(importing, tool));
const powered = load(loop(`const assert = require('power-assert');`, ASSERTIONS), 'power-assert');
const expecting = load(loop(`const { expect } = require('expect');`, EXPECTATIONS), 'plain');

const timePerPass = (check, passes) => () =>
  milliseconds(() => {
    for (let pass = 0; pass < passes; pass++) check(items, 100);
  }) / passes;

/** Few enough passes that no collection falls into most samples, whatever they allocate. */
function bytesPerAssertion(check) {
  const used = () => v8.getHeapStatistics().used_heap_size;
  const samples = Array.from({ length: 51 }, () => {
    const before = used();
    for (let pass = 0; pass < 10; pass++) check(items, 100);
    return (used() - before) / (10 * items.length * 6);
  });
  return median(samples).toFixed(1);
}

// Apart from the peers, whose garbage would be collected on our time.
const ours = interleave(
  {
    plain: timePerPass(plain, 1000),
    hooked: timePerPass(hooked, 1000),
    plainImport: timePerPass(plainImport, 1000),
    hookedImport: timePerPass(hookedImport, 1000),
  },
  { warmUp: 5, rounds: 41 },
);
const [deep, chai] = [
  loop(`const assert = require('node:assert');`, DEEP),
  loop(`const { assert } = require('chai');`, CHAI),
].map((code) => {
  const [plain, hooked] = ['plain', 'assert-hook'].map((tool) => timePerPass(load(code, tool), 5));
  const samples = interleave({ plain, hooked }, { warmUp: 10, rounds: 41 });
  return ratio(samples.hooked, samples.plain);
});
const bytes = `${bytesPerAssertion(hooked)} (plain: ${bytesPerAssertion(plain)})`;
const peers = interleave(
  {
    plain: timePerPass(plain, 1000),
    powered: timePerPass(powered, 5),
    expecting: timePerPass(expecting, 1),
  },
  { warmUp: 2, rounds: 5 },
);

console.log('A passing assertion in a hot loop, against plain node:assert');
const TARGETS = { must: 1.15, aim: 1 };
printRatio('assert-hook, with require', ratio(ours.hooked, ours.plain), TARGETS);
printRatio('assert-hook, with import', ratio(ours.hookedImport, ours.plainImport), TARGETS);
printRatio('assert-hook, with deepStrictEqual', deep, TARGETS);
printRatio('assert-hook, with Chai, against plain Chai', chai, TARGETS);
printRatio('power-assert', ratio(peers.powered, peers.plain));
printRatio("Jest's expect", ratio(peers.expecting, peers.plain));
console.log(`  bytes allocated per assertion: ${bytes}`);
