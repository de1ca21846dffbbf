const { compile } = require('./support/compile');
const { interleave, milliseconds, printRatio, ratio } = require('./support/measure');

/** Tests of one line of set-up and five assertions each. */
function testFile(assertions, header, call) {
  const tests = Array.from(
    { length: assertions / 5 },
    (_, n) => `
      test('case ${n}', () => {
        const cart = makeCart(${n}), expected = ${n} * 2;
        ${call}(cart.total(rate) === expected);
        ${call}(cart.items.length > 0 && cart.items[0].quantity < ${n});
        ${call}(Number.isInteger(cart.count));
        ${call}.ok(!cart.tags.includes('void'));
        ${call}.strictEqual(format(cart.owner), 'customer ${n}');
      });`,
  );
  return `${header}\nconst rate = 0.2;\n${tests.join('')}`;
}

/** A sample is a batch, so that each tool pays for the collection of its own garbage. */
function compare(code, tool, { rounds, batch }) {
  const time = (name) => () =>
    milliseconds(() => {
      for (let run = 0; run < batch; run++) compile(code, name);
    });
  const warmUp = Math.ceil(rounds / 4);
  const samples = interleave({ plain: time('plain'), tool: time(tool) }, { warmUp, rounds });
  return ratio(samples.tool, samples.plain);
}

console.log('Compiling with preset-env for current Node and source maps, against Babel alone');
const dense = (size) => testFile(size, `const assert = require('node:assert');`, 'assert');
const TARGETS = { must: 1.8, aim: 1.3 };
printRatio(
  '200 assertions',
  compare(dense(200), 'assert-hook', { rounds: 31, batch: 10 }),
  TARGETS,
);
printRatio(
  '2,000 assertions',
  compare(dense(2000), 'assert-hook', { rounds: 11, batch: 2 }),
  TARGETS,
);
const imported = testFile(200, `import assert from 'node:assert';`, 'assert');
printRatio(
  '200 assertions, with import',
  compare(imported, 'assert-hook', { rounds: 31, batch: 10 }),
  TARGETS,
);
const none = testFile(200, `const verify = require('./verify');`, 'verify');
printRatio('no assertions', compare(none, 'assert-hook', { rounds: 101, batch: 6 }), {
  must: 1.05,
  aim: 1,
});
for (const size of [200, 2000]) {
  const peer = compare(dense(size), 'power-assert', { rounds: 3, batch: size === 200 ? 5 : 1 });
  printRatio(`${size.toLocaleString('en')} assertions, power-assert`, peer);
}
