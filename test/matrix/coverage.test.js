// @assert-hook off
// An assertion that never ran must count as missed, wherever it stands.
const assert = require('node:assert');
const fs = require('node:fs');
const path = require('node:path');
const { runJest, runNode, temporaryProject } = require('../support/runners');
const { HOOK } = require('../runners/suites/expectations');
const { COMPILERS, NODE_24 } = require('./toolchains');

const project = (files) => temporaryProject(files, { modules: COMPILERS });

const BODIES = {
  lastCase: `switch (n) {\n case 1: break;\n default:\n assert.fail('bad');\n }\n return 1;`,
  elseBranch: `if (n) assert(n > 0);\n else\n assert.equal(n, 0);\n return 1;`,
  severalLines: `if (!n) assert.equal(\n n + 1,\n 1,\n );\n return 1;`,
  inARow: `if (!n) {\n assert(n < 1);\n assert(n > -1);\n }\n assert(n);\n assert(n > 0);\n return 1;`,
  afterReturn: `if (n) return 1;\n assert(n < 1);`,
  returned: `assert(n > 0);\n if (n) return assert.ok(n);\n return assert.ok(!n);`,
};
const NAMES = Object.keys(BODIES);

const sources = (head, exporting) =>
  Object.fromEntries(
    NAMES.map((name) => [
      `src/${name}.js`,
      `// @assert-hook\n${head}\n${exporting} function (n) {\n ${BODIES[name]}\n};\n`,
    ]),
  );
const COMMON_JS = {
  ...sources(`const assert = require('node:assert');`, 'module.exports ='),
  'a.test.js': `(globalThis.test ?? require('node:test'))('t', () => {
    for (const name of ${JSON.stringify(NAMES)}) require('./src/' + name)(1);
  });`,
};

/** For each file, the first line that is reported as missed, and the number of missed branches. */
function missed(cwd) {
  const records = fs.readFileSync(path.join(cwd, 'coverage/lcov.info'), 'utf8').split('SF:');
  return NAMES.map((name) => {
    const record = records.find((text) => text.split('\n', 1)[0].endsWith(`${name}.js`));
    const [, line] = /^DA:(\d+),0$/m.exec(record) ?? [];
    return { name, line, branches: record.match(/^BRDA:.*,[0-]$/gm)?.length };
  });
}

/** `run` is given the project, and whether to switch the product on. */
async function assertSameMisses(files, run) {
  const cwd = project({ ...files, 'coverage/lcov.info': '' });
  await run(cwd, false);
  const plain = missed(cwd);
  assert(plain.every(({ line, branches }) => line || branches));
  fs.writeFileSync(path.join(cwd, 'coverage/lcov.info'), '');
  await run(cwd, true);
  assert.deepStrictEqual(missed(cwd), plain);
}

const SWC = { transform: { '\\.js$': '@swc/jest' } };
const TRANSFORMER = 'babel-plugin-assert-hook/jest-transformer';
const OUR_SWC = { transform: { '\\.js$': [TRANSFORMER, { transformer: '@swc/jest' }] } };

test.each([
  ['the preset', 'v8', {}, { preset: 'babel-plugin-assert-hook' }],
  ['swc', 'v8', SWC, OUR_SWC],
  ['swc', 'babel', SWC, OUR_SWC],
])("Jest with %s, and the provider '%s'", (_name, coverageProvider, plain, ours) =>
  assertSameMisses(COMMON_JS, (cwd, isOn) => {
    const config = { ...(isOn ? ours : plain), coverageProvider, coverageReporters: ['lcovonly'] };
    return runJest(cwd, ['-i', '--coverage', '--config', JSON.stringify(config)]);
  }),
);

test('c8', () =>
  assertSameMisses(COMMON_JS, (cwd, isOn) => {
    const c8 = ['node_modules/c8/bin/c8.js', '--reporter=lcovonly', process.execPath];
    return runNode([...c8, ...(isOn ? HOOK : []), 'a.test.js'], { cwd });
  }));

test("Node's own", () =>
  assertSameMisses(COMMON_JS, (cwd, isOn) => {
    const flags = ['--enable-source-maps', '--test', '--experimental-test-coverage'];
    const lcov = ['--test-reporter=lcov', '--test-reporter-destination=coverage/lcov.info'];
    return runNode([...(isOn ? HOOK : []), ...flags, ...lcov], { cwd, node: NODE_24 });
  }));

test('Vitest', () => {
  const files = {
    ...sources(`import assert from 'node:assert';`, 'export default'),
    'a.test.js': `import { test } from 'vitest';
      const checks = Object.values(import.meta.glob('./src/*.js', { eager: true }));
      test('t', () => checks.forEach((check) => check.default(1)));`,
    'vitest.config.mjs': `import assertHook from 'babel-plugin-assert-hook/vite';
      export default ({ mode }) => ({ plugins: mode === 'on' ? [assertHook()] : [] });`,
  };
  const vitest = [
    'node_modules/vitest/vitest.mjs',
    'run',
    '--coverage',
    '--coverage.reporter=lcovonly',
  ];
  return assertSameMisses(files, (cwd, isOn) =>
    runNode([...vitest, `--mode=${isOn ? 'on' : 'off'}`], { cwd }),
  );
});
