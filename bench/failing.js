const { load } = require('./support/compile');
const { interleave, milliseconds, printRatio, ratio } = require('./support/measure');

const suite = (assertion, isExplained = true) => `
  const assert = require('node:assert');
  const isExplained = ${isExplained};
  const double = (n) => n * 2;
  module.exports = (order, expected) => {
    try { ${assertion}; } catch (error) {
      if (isExplained && !error.message.includes('\\n    assert')) throw new Error('A report was left out.');
      return error.stack;
    }
    throw new Error('The assertion was meant to fail.');
  };`;

const timing = (fail, args, repeats) => () =>
  milliseconds(() => {
    for (let run = 0; run < repeats; run++) fail(...args);
  });

// With a message, Node does not read the source file, which is its cheapest way to fail.
const ORDINARY = {
  'a comparison': `assert(double(order.quantity) === 5, 'why')`,
  'a predicate': `assert(order.tags.includes('void'), 'why')`,
  strictEqual: `assert.strictEqual(double(order.quantity), 5)`,
  deepStrictEqual: `assert.deepStrictEqual(order, expected)`,
};
const order = { id: 7, quantity: 2, tags: ['sale', 'new'], owner: { name: 'ann' } };

console.log("An ordinary failure, against node:assert's own failure");
for (const [name, assertion] of Object.entries(ORDINARY)) {
  const time = (tool) =>
    timing(load(suite(assertion, tool !== 'plain'), tool), [order, { ...order, quantity: 3 }], 500);
  const samples = interleave(
    { plain: time('plain'), ours: time('assert-hook') },
    { warmUp: 5, rounds: 15 },
  );
  printRatio(name, ratio(samples.ours, samples.plain), { must: 5 });
}

// The two values differ at the very end, so a diff has to compare all of them.
const LARGE = {
  'a text': (size, last) => `${'a line\n'.repeat(size)}${last}`,
  'an array of objects': (size, last) =>
    Array.from({ length: size }, (_, id) => ({ id: id + 1 < size ? id : last })),
  'a Map': (size, last) =>
    new Map(Array.from({ length: size }, (_, id) => [id, id + 1 < size ? id : last])),
};

const USES = {
  printed: { assertion: `assert(!order, 'why')`, repeats: 20 },
  diffed: { assertion: `assert(order === expected, 'why')`, repeats: 3 },
};

console.log('A failure on a value of 100,000 items, against one of 10,000');
for (const [use, { assertion, repeats }] of Object.entries(USES)) {
  for (const [name, make] of Object.entries(LARGE)) {
    // Each size has its own assertion, since one that fails without a break loses its slow reports.
    const fail = (size) => load(suite(assertion.replace('why', size)), 'assert-hook');
    const time = (size) => timing(fail(size), [make(size, -1), make(size, -2)], repeats);
    const samples = interleave(
      { small: time(10_000), large: time(100_000) },
      { warmUp: 2, rounds: 9 },
    );
    printRatio(`${name}, ${use}`, ratio(samples.large, samples.small), { must: 10 });
  }
}
