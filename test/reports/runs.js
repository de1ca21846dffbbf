const { runJest, runNode, temporaryProject } = require('../support/runners');
const { PRELUDE } = require('./failures');

const REGISTER = 'babel-plugin-assert-hook/register';
const MOCHA = 'node_modules/mocha/bin/mocha.js';
const VITEST = 'node_modules/vitest/vitest.mjs';

const IMPORTS = `import assert, { strict } from 'node:assert';
import { assert as chai, expect as must, should, use } from 'chai';
import chaiAsPromised from 'chai-as-promised';
import Decimal from 'decimal.js';
import { produce } from 'immer';
import sinon from 'sinon';
import sinonChai from 'sinon-chai';
use(chaiAsPromised).use(sinonChai);`;

function testFile(cases, head = '') {
  const tests = Object.values(cases).map(
    ({ code }, index) => `it('case ${index} of ours', async () => {\n${code}\n});`,
  );
  // Apart, so that the lines which a runner prints around a failure are those of its own test.
  return [head, IMPORTS, PRELUDE, ...tests].join('\n\n\n\n');
}

function jestRun(withUs) {
  return (cases, isInstrumented, args = []) => {
    const commonJs = { plugins: ['@babel/plugin-transform-modules-commonjs'] };
    const config = isInstrumented ? withUs : { transform: { '\\.js$': ['babel-jest', commonJs] } };
    // Chai is an ES module, which Jest has to compile.
    const transformIgnorePatterns = ['/node_modules/(?!(sinon-)?chai|check-error)'];
    const cwd = temporaryProject({
      'package.json': {
        'assert-hook': { expect: true },
        jest: { ...config, transformIgnorePatterns },
      },
      'a.test.js': testFile(cases),
    });
    return runJest(cwd, args);
  };
}

function nodeRun(argsFor, { head, files } = {}) {
  return (cases, isInstrumented, args = []) => {
    const cwd = temporaryProject({
      'package.json': { type: 'module', 'assert-hook': { expect: true } },
      'a.test.js': testFile(cases, head),
      ...(isInstrumented && files),
    });
    return runNode([...argsFor(isInstrumented), ...args], { cwd });
  };
}

const mochaRun = (...flags) =>
  nodeRun((isInstrumented) => [
    MOCHA,
    ...flags,
    ...(isInstrumented ? ['--require', REGISTER] : []),
    'a.test.js',
  ]);

/** Each runs a set of cases, with or without us. `title` starts the account of one failure. */
const RUNNERS = {
  'the Jest preset': {
    run: jestRun({ preset: 'babel-plugin-assert-hook' }),
    title: /● case (\d+) of ours/,
    hasExpect: true,
  },
  'babel-jest': {
    run: jestRun({
      transform: {
        '\\.js$': [
          'babel-jest',
          {
            plugins: [
              ['assert-hook', { expect: true }],
              '@babel/plugin-transform-modules-commonjs',
            ],
          },
        ],
      },
    }),
    title: /● case (\d+) of ours/,
    hasExpect: true,
  },
  Vitest: {
    run: nodeRun(() => [VITEST, 'run'], {
      head: `import { expect, it } from 'vitest';`,
      files: {
        'vitest.config.js': `import assertHook from 'babel-plugin-assert-hook/vite';
          export default { plugins: [assertHook()] };`,
      },
    }),
    title: /FAIL .* case (\d+) of ours/,
    hasExpect: true,
  },
  Mocha: { run: mochaRun(), title: /\) case (\d+) of ours:/ },
  'Mocha in parallel': { run: mochaRun('--parallel', '--jobs=2'), title: /\) case (\d+) of ours:/ },
  'node:test': {
    run: nodeRun(
      (isInstrumented) => [...(isInstrumented ? ['--import', REGISTER] : []), '--test'],
      {
        head: `import { it } from 'node:test';`,
      },
    ),
    args: ['--test-reporter=spec'],
    title: /✖ case (\d+) of ours/,
  },
};

/** The account of each failure, by the number of its case. */
function accountsIn(output, title) {
  const [, ...pieces] = output.split(title);
  const accounts = [];
  for (let at = 0; at < pieces.length; at += 2) accounts[pieces[at]] ??= pieces[at + 1];
  return accounts;
}

module.exports = { RUNNERS, accountsIn };
