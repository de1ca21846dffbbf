const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { ROOT, temporaryProject } = require('../test/support/runners');
const { interleave, printRatio, ratio } = require('./support/measure');

const FILES = 100;

const testFile = (file) => `
  import assert from 'node:assert';
  const makeCart = (n) => ({ items: [{ quantity: n + 1 }], total: (rate) => n * rate });
  ${Array.from(
    { length: 5 },
    (_, n) => `
    test('case ${file}.${n}', () => {
      const cart = makeCart(${n});
      assert(cart.total(2) === ${n * 2});
      assert(cart.items.length > 0 && cart.items[0].quantity > 0);
      assert.strictEqual(cart.items.length, 1);
      assert.deepStrictEqual(cart.items, [{ quantity: ${n + 1} }]);
    });`,
  ).join('')}`;

function project({ plugins = [], preset }) {
  return temporaryProject({
    ...Object.fromEntries(Array.from({ length: FILES }, (_, n) => [`${n}.test.js`, testFile(n)])),
    'babel.config.json': {
      presets: [['@babel/preset-env', { targets: { node: 'current' } }]],
      plugins,
    },
    'jest.config.json': { preset, cacheDirectory: '<rootDir>/node_modules/.cache/jest' },
    'peak.js': `process.on('exit', () => console.log(process.resourceUsage().maxRSS));`,
  });
}

/** In one process, so that its peak is that of the whole run. */
function run(cwd) {
  const jest = path.join(ROOT, 'node_modules/jest/bin/jest.js');
  // Left to itself, the collector's timing moves the peak by half from one run to the next.
  const args = ['--predictable-gc-schedule', '-r', './peak.js', jest, '--runInBand'];
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
  if (status !== 0) throw new Error(`The sample suite failed:\n${stderr}`);
  return { time: performance.now() - start, memory: Number(stdout) };
}

const projects = {
  plain: project({}),
  plugin: project({ plugins: ['assert-hook'] }),
  preset: project({ preset: 'babel-plugin-assert-hook' }),
};
const variants = Object.entries(projects).map(([name, cwd]) => [name, () => run(cwd)]);
const samples = interleave(Object.fromEntries(variants), { warmUp: 1, rounds: 15 });
const against = (name, key) =>
  ratio(...[name, 'plain'].map((each) => samples[each].map((sample) => sample[key])));

console.log(`A Jest run of ${FILES} passing files with a warm cache, against one without us`);
for (const name of ['plugin', 'preset']) {
  printRatio(`time, with the ${name}`, against(name, 'time'), { must: 1.05, aim: 1 });
  printRatio(`peak memory, with the ${name}`, against(name, 'memory'), { must: 1.1, aim: 1 });
}
for (const folder of Object.values(projects)) fs.rmSync(folder, { recursive: true });
