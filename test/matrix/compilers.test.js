// @assert-hook off
const assert = require('node:assert');
const fs = require('node:fs');
const path = require('node:path');
const { assertOmits, assertPrints } = require('../runners/suites/expectations');
const { runJest, runNode, temporaryProject } = require('../support/runners');
const { COMPILERS, NODE_24 } = require('./toolchains');

const REGISTER = ['--import', 'babel-plugin-assert-hook/register'];
const ENV = ['@babel/preset-env', { targets: { node: 'current' } }];
const project = (files) => temporaryProject(files, { modules: COMPILERS });

/** The ways in which our plugin and another one can meet under Jest. */
const orders = (other) => [
  ['before it', { 'babel.config.json': { presets: [ENV], plugins: ['assert-hook', other] } }],
  ['after it', { 'babel.config.json': { presets: [ENV], plugins: [other, 'assert-hook'] } }],
  [
    'in front of babel-jest',
    {
      'babel.config.json': { presets: [ENV], plugins: [other] },
      'jest.config.json': {
        transform: {
          '\\.js$': ['babel-plugin-assert-hook/jest-transformer', { transformer: 'babel-jest' }],
        },
      },
    },
  ],
];

test.each(orders('react-compiler'))('React Compiler, with us %s', async (name, config) => {
  const cwd = project({
    ...config,
    'a.test.js': `import assert from 'node:assert';
      import React, { useState } from 'react';
      function Checkout({ cart }) {
        useState(0);
        const onClick = () => { assert(cart.total() > 0); };
        return React.createElement('button', { onClick });
      }
      function click(total) {
        React.__CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE.H = {
          useState: (value) => [value],
          useMemoCache: (size) => (console.log('memoised'), Array(size)),
        };
        Checkout({ cart: { total: () => total } }).props.onClick();
      }
      test('passes', () => click(1));
      test('fails', () => click(-1));`,
  });
  const { output } = await runJest(cwd, ['-i']);
  assertPrints(output, '→ assert(-1 > 0)', '1 failed, 1 passed');
  // Given instrumented text, it leaves a component with a `try` block as it is.
  if (name !== 'in front of babel-jest') assertPrints(output, 'memoised');
});

test.each(orders('lodash'))('babel-plugin-lodash, with us %s', async (_name, config) => {
  const cwd = project({
    ...config,
    'a.test.js': `import assert from 'node:assert';
      import _ from 'lodash';
      const a = [1], b = [2];
      test('passes', () => assert(_.isEqual(a, [1])));
      test('fails', () => assert(_.isEqual(a, b)));`,
  });
  const { output } = await runJest(cwd, ['-i']);
  assertPrints(output, '→ assert(_.isEqual([ 1 ], [ 2 ]))', '1 failed, 1 passed');
});

test("tape locates a failure at the user's line", async () => {
  const cwd = project({
    'package.json': { 'assert-hook': { callees: ['t.ok'] } },
    'a.test.js': `require('tape')('t', (t) => {
      const n = 1;
      t.ok(n > 2);
      t.end();
    });`,
  });
  const { output } = await runNode([...REGISTER, 'a.test.js'], { cwd });
  assert.match(output, /^ +at: .*a\.test\.js:3:9\)$/m);
  assertOmits(output, 'hooks.js');
});

describe("V8's coverage counts what it counts without us", () => {
  const source = (head) => `// @assert-hook
    ${head}
    function listen(port, hosts, why) {
      assert(port > 0 && hosts.every((host) => host.length > 0), why);
      assert.deepStrictEqual(hosts.slice(), ['a']);
      if (port === 1) { assert(hosts.some(Boolean)); }
      return [port].map((each) => assert(each < 9999));
    }`;
  const commonJs = {
    'listen.js': `${source("const assert = require('node:assert');")}\nmodule.exports = listen;`,
  };
  const calls = `listen(1, ['a']); listen(2, ['a']);`;
  const missed = (cwd) => {
    const { total } = JSON.parse(
      fs.readFileSync(path.join(cwd, 'coverage/coverage-summary.json'), 'utf8'),
    );
    return ['lines', 'statements', 'functions', 'branches'].map(
      (kind) => total[kind].total > 0 && total[kind].total - total[kind].covered,
    );
  };

  test('Vitest', async () => {
    const cwd = project({
      'listen.js': `${source("import assert from 'node:assert';")}\nexport default listen;`,
      'a.test.js': `import { test } from 'vitest'; import listen from './listen.js'; test('t', () => { ${calls} });`,
      'vitest.config.mjs': `import assertHook from 'babel-plugin-assert-hook/vite';
        export default ({ mode }) => ({ plugins: mode === 'plain' ? [] : [assertHook()] });`,
    });
    const vitest = [
      'node_modules/vitest/vitest.mjs',
      'run',
      '--coverage',
      '--coverage.reporter=json-summary',
    ];
    const summary = async (...args) => {
      const { status, output } = await runNode([...vitest, ...args], { cwd });
      assert.strictEqual(status, 0, output);
      return JSON.parse(fs.readFileSync(path.join(cwd, 'coverage/coverage-summary.json'), 'utf8'))
        .total;
    };
    assert.deepStrictEqual(await summary(), await summary('--mode=plain'));
  });

  test('Jest', async () => {
    const cwd = project({
      ...commonJs,
      'jest.config.json': { preset: 'babel-plugin-assert-hook' },
      'a.test.js': `const listen = require('./listen'); test('t', () => { ${calls} });`,
    });
    await runJest(cwd, [
      '-i',
      '--coverage',
      '--coverageProvider=v8',
      '--coverageReporters=json-summary',
    ]);
    assert.deepStrictEqual(missed(cwd), [0, 0, 0, 0]);
  });

  test('c8', async () => {
    const cwd = project({
      ...commonJs,
      'a.test.js': `const listen = require('./listen'); ${calls}`,
    });
    const c8 = ['node_modules/c8/bin/c8.js', '--reporter=json-summary', '--include=listen.js'];
    await runNode([...c8, process.execPath, ...REGISTER, 'a.test.js'], { cwd });
    assert.deepStrictEqual(missed(cwd), [0, 0, 0, 0]);
  });

  test("Node's own", async () => {
    const cwd = project({
      ...commonJs,
      'a.test.js': `const listen = require('./listen'); ${calls}`,
    });
    const flags = ['--enable-source-maps', '--test', '--experimental-test-coverage'];
    const { output } = await runNode([...REGISTER, ...flags], { cwd, node: NODE_24 });
    assert.match(output, /listen\.js +\| +100\.00 \| +100\.00 \| +100\.00/);
  });
});
