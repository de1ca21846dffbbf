// @assert-hook off
const assert = require('node:assert');
const path = require('node:path');
const { compile, instrumentedIn } = require('../../../test/support/snippets');

const root = path.resolve('/projects/test/shop');
const isInstrumented = (code, file, options = {}) =>
  compile(code, { options, root, filename: file && path.join(root, file) }).includes('.failed(');

describe('files', () => {
  test.each([
    ['a.test.js', true],
    ['src/a.spec.tsx', true],
    ['test/helper.js', true],
    ['packages/x/tests/deep/a.js', true],
    ['src/__tests__/a.js', true],
    ['src/__test__/a.js', true],
    ['test.js', true],
    ['lib/spec.mjs', true],
    ['a_test.js', true],
    ['a-test.cjs', true],
    ['a_spec.ts', true],
    ['src/test-a.js', true],
    ['spec/deep/aSpec.js', true],
    ['spec/helpers/a.js', true],
    ['a.e2e-spec.ts', true],
    ['a.cy.js', true],
    [undefined, true],
    ['src/latest.js', false],
    ['src/openapi-spec.js', false],
    ['src/spec/schema.js', false],
    ['test-data/a.js', false],
    ['src/a.js', false],
    ['src/latest/contest.js', false],
    ['a.test.d/index.js', false],
    ['node_modules/x/test/a.test.js', false],
  ])('by default, %s: %s', (file, expected) => {
    assert.strictEqual(isInstrumented('assert(x)', file), expected);
  });

  test.each([
    ['checks/**', 'checks/deep/a.js', true],
    ['./checks/*.{js,ts}', 'checks/a.ts', true],
    ['checks/**', 'a.test.js', false],
    [['tests', 'checks/**'], 'a.test.js', true],
    [['**/*.js', '!src/**'], 'src/a.js', false],
    [['**/*.js'], 'node_modules/x/a.js', false],
    [['!test/fixtures/**'], 'test/fixtures/a.js', false],
    [['!test/fixtures/**'], 'test/a.js', true],
    [['!test/fixtures/**'], 'src/a.js', false],
  ])('%j takes %s: %s', (files, file, expected) => {
    assert.strictEqual(isInstrumented('assert(x)', file, { files }), expected);
  });

  test("'all' takes any file, and 'pragma' none without the comment", () => {
    assert(isInstrumented('assert(x)', 'node_modules/x/a.js', { files: 'all' }));
    assert(!isInstrumented('assert(x)', 'a.test.js', { files: 'pragma' }));
  });

  test('the output holds no absolute path', () => {
    const output = compile('assert(x)', { root, filename: path.join(root, 'test/a.js') });
    assert(output.includes('"test/a.js"') && !output.includes('projects'));
  });
});

describe('pragmas', () => {
  test.each([
    '// @assert-hook\n',
    '/* @assert-hook */',
    '/**\n * @jest-environment node\n * @assert-hook\n */',
    '/** @jest-environment node @assert-hook */',
    '// @assert-hook -- shared checks\n',
    '#!/usr/bin/env node\n// @assert-hook\n',
    '\uFEFF// @assert-hook\r\n',
    "'use strict';\n// @assert-hook\n",
    "// @assert-hook\n'use strict';",
  ])('%j opts in', (header) => {
    assert(isInstrumented(`${header} assert(x)`, 'src/a.js', { files: 'pragma' }));
  });

  test.each([
    'f();\n// @assert-hook\n',
    '// see @assert-hook\n',
    '// @assert-hooks\n',
    '// @assert-hook is not used here\n',
    '// @assert-hook ignore\nf();',
    "'@assert-hook';",
  ])('%j does not opt in', (header) => {
    assert(!isInstrumented(`${header} assert(x)`, 'src/a.js'));
  });

  test('off opts out', () => {
    assert(!isInstrumented('/* @assert-hook off */ assert(x)', 'a.test.js', { files: 'all' }));
  });

  test('a misspelt one is an error with a code frame', () => {
    assert.throws(
      () => compile('// @assert-hook of\nassert(x)'),
      /Unknown pragma "@assert-hook of"[^]*1 \|/,
    );
  });

  test.each([
    '// @assert-hook ignore\nassert(a);',
    'f();\n// @assert-hook ignore\nif (f) { assert(a); }',
    '/** @assert-hook ignore */ export function f() { assert(a); }',
    'page.evaluate(/* @assert-hook ignore */ () => assert(a));',
    'class A { /* @assert-hook ignore */ m() { assert(a); } }',
  ])('ignore skips only what follows it: %j', (code) => {
    const sources = instrumentedIn(compile(`${code}\nassert(b);`));
    assert.deepStrictEqual(sources, ['assert(b)']);
  });
});

describe('a wrong option is named', () => {
  test.each([
    [{ file: 'all' }, 'unknown option "file".'],
    [{ patterns: [] }, `unknown option "patterns". power-assert's "patterns" go in "callees".`],
    [
      { files: 'test' },
      `must be 'tests', 'pragma', 'all', or globs such as ['checks/**'], but got 'test'.`,
    ],
    [{ files: ['all', 'a/*'] }, `but got [ 'all', 'a/*' ].`],
    [{ modules: 'x' }, `option "modules" must be an array of module names, but got 'x'.`],
    [{ callees: [1] }, 'option "callees" must be an array of names, but got [ 1 ].'],
    [{ callees: ['t.('] }, `option "callees" has 't.(', which is not of the form`],
    [{ expect: 'yes' }, `option "expect" must be true or false, but got 'yes'.`],
    [{ runtime: '' }, `option "runtime" must be a module name, but got ''.`],
  ])('%j', (options, problem) => {
    assert.throws(
      () => compile('1', { options }),
      ({ message }) =>
        message.includes(problem) &&
        message.includes('Valid options: files, modules, callees, expect, runtime, context.'),
    );
  });
});

test('DEBUG=assert-hook says what was done, and why not', () => {
  const write = jest.spyOn(process.stderr, 'write').mockImplementation(() => true);
  const env = jest.replaceProperty(process, 'env', { DEBUG: 'other,assert-hook' });
  isInstrumented('assert(x)', 'src/a.js');
  isInstrumented('assert(x);\nassert(...y)', 'a.test.js');
  const lines = [...write.mock.calls.flat()];
  env.restore();
  write.mockRestore();
  assert.deepStrictEqual(lines, [
    'assert-hook src/a.js skipped: it is not a test file and has no @assert-hook comment\n',
    'assert-hook a.test.js:1 instrumented: assert(x)\n',
    'assert-hook a.test.js:2 left alone: its arguments are spread: assert(...y)\n',
  ]);
});
