const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { temporaryProject } = require('../test/support/runners');
const { interleave, milliseconds, printRatio, ratio } = require('./support/measure');
const { TESTS_PER_FILE, shopSuite } = require('./support/shop-suite');

const ROUNDS = 7;
// A short run is thrown off more by a busy spell.
const ROUNDS_OF_MOCHA = 21;
const REGISTER = 'babel-plugin-assert-hook/register';
const MOCHA = 'node_modules/mocha/bin/mocha.js';
const CACHE = 'node_modules/.cache';

const nodeTest = (format) => ({
  suite: { files: 8, format, runner: 'node:test' },
  plain: { args: ['--test'] },
  ours: { args: ['--import', REGISTER, '--test'] },
  cold: { must: 1.5, aim: 1.2 },
  warm: { must: 1.2, aim: 1.05 },
});

const mocha = (format) => ({
  suite: { files: 40, format },
  rounds: ROUNDS_OF_MOCHA,
  plain: { args: [MOCHA] },
  ours: { args: [MOCHA, '--require', REGISTER] },
  cold: { must: 1.2, aim: 1.05 },
  warm: { aim: 1.05 },
});

const jest = (preset) => ({
  args: ['node_modules/jest/bin/jest.js', '--runInBand', '--no-watchman'],
  files: {
    'test/package.json': {},
    'babel.config.json': { presets: [['@babel/preset-env', { targets: { node: 'current' } }]] },
    'jest.config.json': { preset, cacheDirectory: `<rootDir>/${CACHE}` },
  },
});

const vitest = (head, plugins) => ({
  args: ['node_modules/vitest/vitest.mjs', 'run'],
  files: {
    'vitest.config.mjs': `${head} export default {
      plugins: [${plugins}],
      test: { experimental: { fsModuleCache: true, fsModuleCachePath: '${CACHE}' } },
    };`,
  },
});

const RUNS = {
  'node --test, CommonJS': nodeTest('cjs'),
  'node --test, ES modules': nodeTest('esm'),
  'Mocha, CommonJS': mocha('cjs'),
  'Mocha, ES modules': mocha('esm'),
  Jest: {
    suite: { files: 12, format: 'esm' },
    plain: jest(),
    ours: jest('babel-plugin-assert-hook'),
    cold: { must: 1.2, aim: 1.05 },
    warm: { aim: 1.05 },
  },
  Vitest: {
    suite: { files: 8, format: 'esm', runner: 'vitest' },
    plain: vitest('', ''),
    ours: vitest(`import assertHook from 'babel-plugin-assert-hook/vite';`, 'assertHook()'),
    cold: { must: 1.1, aim: 1.05 },
    warm: { must: 1.1, aim: 1.05 },
  },
};

/** A project, and how to time a run of it. Each run leaves the cache full for the next one. */
function prepare(suite, { args, files }) {
  const cwd = temporaryProject({ ...shopSuite(suite), ...files });
  const run = (env) => {
    const result = spawnSync(process.execPath, args, { cwd, env: { ...process.env, ...env } });
    const output = `${result.stdout}${result.stderr}`;
    if (result.status !== 0) throw new Error(`${args.join(' ')} failed:\n${output}`);
    return output;
  };
  const warm = () => milliseconds(run);
  const cold = () => {
    fs.rmSync(path.join(cwd, CACHE), { recursive: true, force: true });
    return warm();
  };
  return { cwd, run, warm, cold };
}

function measure(name, run) {
  const plain = prepare(run.suite, run.plain);
  const ours = prepare(run.suite, run.ours);
  if (!ours.run({ DEBUG: 'assert-hook' }).includes(' instrumented: ')) {
    throw new Error(`Nothing was instrumented under ${name}.`);
  }
  for (const [cache, label] of Object.entries({ cold: 'empty cache', warm: 'warm cache' })) {
    const { rounds = ROUNDS } = run;
    const samples = interleave({ plain: plain[cache], ours: ours[cache] }, { rounds });
    const title = `${name} (${run.suite.files}), ${label}`;
    printRatio(title, ratio(samples.ours, samples.plain), run[cache]);
  }
  for (const { cwd } of [plain, ours]) fs.rmSync(cwd, { recursive: true });
}

console.log(`Whole runs of (so many) files of ${TESTS_PER_FILE} tests, against runs without us`);
// `node bench/whole-runs.js Mocha` measures one runner.
for (const [name, run] of Object.entries(RUNS)) {
  if (name.startsWith(process.argv[2] ?? '')) measure(name, run);
}
