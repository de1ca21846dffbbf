// @assert-hook off
const assert = require('node:assert');
const { SourceMap } = require('node:module');
const vm = require('node:vm');
const { getRecord } = require('assert-runtime');
const ts = require('typescript');
const { runNode, temporaryProject } = require('../../../test/support/runners');
const { splice } = require('../../../test/support/snippets');
const { lostSyntax } = require('./surviving-syntax');

const ENTRY = require.resolve('../dist/adapters/instrument-source');
const { instrumentSource } = require(ENTRY);

const instrument = (code) =>
  instrumentSource(
    { code, filename: '/shop/a.test.js', isModule: false },
    { root: '/shop', options: {} },
  ).result;

test.each([
  ['a shebang', '#!/usr/bin/env node\nassert(f(1) > 1)'],
  ['a byte order mark', '\uFEFFassert(f(1) > 1)'],
  ['a directive', `'use strict'\nassert(f(1) > (function () { return this ? 0 : 1; })())`],
  ['no semicolons', 'const g = f\nassert(g(2) > 1)\nassert(g(1) > 1)\n;[1].at(0)'],
  ['Windows line ends', 'f(1)\r\nassert(\r\n  f(1) > 1, // why\r\n)\r\n'],
  ['a trailing comma', `const ok = require('node:assert'); ok((f(1) > 1) /* , */, )`],
  ['parentheses', `const ok = require('node:assert'); (() => ((ok((0, f(1) > 1)))))()`],
  ['an `else`', 'if (f(1)) assert(f(1) > 1); else assert(f(2))'],
  ['no spaces', '(function(){return(typeof(f)),assert(f(1)>1)})()'],
  ['a line separator', `assert(f('\u2028') && f(1) > 1)`],
  [
    'a callback with a directive',
    `assert([1].some(function (x) { 'use strict'\nreturn x > 1 }) || f(1) > 1)`,
  ],
  ['a callback that starts at once', `assert([1].some((x) => {return(x>1)}) || f(1) > 1)`],
  ['two assertions in one arrow', '(() => [assert(f(2) > 1), assert(f(1) > 1)])()'],
])('no line moves, and the steps are shown, with %s', (_name, code) => {
  const output = splice(code);
  const lineCount = (text) => text.split(/\r\n?|[\n\u2028]/).length;
  assert.strictEqual(lineCount(output), lineCount(code));
  assert.throws(
    () => vm.runInNewContext(output, { assert, require, f: (x) => x }),
    (error) => getRecord(error).steps.some((step) => /1 ?> ?1/.test(step)),
  );
});

test("the source map leads each of the user's words back to its place, and has no names", () => {
  const source = `const first = 1;\r\n\tassert(\n  alpha.beta(gamma) > delta); epsilon(() => assert(zeta?.eta.theta));\nlast();`;
  const { code, map } = instrument(source);
  const positionOf = (text, word) => {
    const lines = text.slice(0, text.indexOf(word)).split('\n');
    return [lines.length - 1, lines.at(-1).length];
  };
  const sourceMap = new SourceMap(JSON.parse(map));
  for (const word of 'first alpha beta gamma delta epsilon zeta theta last'.split(' ')) {
    const { originalLine, originalColumn } = sourceMap.findEntry(...positionOf(code, word));
    assert.deepStrictEqual(
      [word, originalLine, originalColumn],
      [word, ...positionOf(source, word)],
    );
  }
  assert.deepStrictEqual(JSON.parse(map).names, []);
});

test('a mistake in the source is reported with its line', () => {
  assert.throws(() => instrument('\n// @assert-hook of\nassert(x)'), {
    name: 'SyntaxError',
    message:
      /a\.test\.js: Unknown pragma "@assert-hook of".*\n> 2 \| \/\/ @assert-hook of\n {4}\| \^$/,
  });
});

test.each([
  ['a.test.js', 'meriyah'],
  ['a.test.ts', '@babel/parser'],
])('for %s, the only library that is loaded is %s', async (name, library) => {
  const script = `require(${JSON.stringify(ENTRY)})
    .instrumentSource({ code: 'assert(x)', filename: '/${name}' }, { root: '/', options: {} });
    console.log(Object.keys(require.cache).flatMap((file) => /node_modules.((@.+?\\/)?[\\w-]+)/.exec(file)?.[1] ?? []).join());`;
  assert.strictEqual((await runNode(['-e', script])).output, `${library}\n`);
});

test("TypeScript finds the user's type errors and none of ours, and narrows constants", () => {
  const code = splice(
    `declare function require(name: string): any;
    const assert: { (value: unknown, message?: string): asserts value; equal(a: number, b: number): void } = require('node:assert');
    function check(text: string | undefined, rows: { id: number }[]) {
      assert(text !== undefined);
      assert(rows.every((row) => row.id > text.length));
      assert(rows.lenght > 0);
      assert.equal(text.trim(), 1);
    }`,
    { filename: 'a.test.ts' },
  );
  const file = `${temporaryProject({ 'a.ts': code }, { modules: false })}/a.ts`;
  const program = ts.createProgram([file], { strict: true, types: [], lib: ['lib.es5.d.ts'] });
  const problems = program.getSemanticDiagnostics(program.getSourceFile(file));
  assert.deepStrictEqual(
    problems.map(({ code: id, file: source, start }) => [
      source.getLineAndCharacterOfPosition(start).line + 1,
      id,
    ]),
    [
      [6, 2551],
      [7, 2345],
    ],
  );
});

describe('a statement without a semicolon still ends where it did', () => {
  test.each([
    'assert.throws(() => {\n  const scope = {}\n  parse(scope)\n})',
    "assert.throws(function () {\n  'use strict'\n  parse(scope)\n})",
    'expect(() => {\n  open()\n  new Parser(text)\n}).toThrow()',
    'assert.throws(() => {\n  open()\n  parse(text) as number\n})',
    'declare function open(): void\nassert(open())',
    'switch (a) {\n  case 1: open()\n  assert(f(a))\n}',
  ])('%j', (code) => {
    assert.deepStrictEqual(lostSyntax(code), []);
  });

  test('so a function that throws nothing still fails the test', () => {
    const code = splice('assert.throws(() => {\n  const scope = {}\n  f(scope)\n})');
    assert.throws(() => vm.runInNewContext(code, { assert, require, f: () => 1 }), {
      message: /^Missing expected exception[^]*returned 1/,
    });
  });
});
