// @assert-hook off
const assert = require('node:assert');
const fs = require('node:fs');
const path = require('node:path');
const { parseQuickly } = require('../dist/adapters/parse');
const { instrumentSource } = require('../dist/adapters/instrument-source');

// Only Babel's parser reads a .jsx file. The names are equally long, so that the maps agree.
const FOR_EITHER = 'ab.test.js';
const FOR_BABEL = 'a.test.jsx';

function instrument(code, name, options) {
  const source = { code, filename: `/shop/${name}`, isModule: false };
  const { result } = instrumentSource(source, { root: '/shop', options });
  return result && [result.code.replaceAll(name, 'NAME'), JSON.parse(result.map).mappings];
}

function assertSameOutput(code, options = { expect: true }) {
  assert(parseQuickly(code, false), 'the quick parser refused it');
  const output = instrument(code, FOR_EITHER, options);
  assert(output, 'nothing was instrumented');
  assert.deepStrictEqual(output, instrument(code, FOR_BABEL, options));
}

test.each([
  `assert(f(null, true, -1, 0x1f, 'a', /b+/g, \`c\${d}\n\`) === 10n)`,
  `assert(a.b?.c.d(e)?.[f].g); assert((a?.b).c); assert((a?.b.c)?.d()); assert(a?.().b)`,
  `assert(((a)) + (/* c */ (b), c) > (d))`,
  `assert(f({ a, b: 'x', [c]: d, e() { assert(g); }, get h() { assert(i); }, ...j }))`,
  `class A extends B { #a = assert(b); static c = assert(this.c); #d(e) { assert(this.#a && #a in e); }
     constructor(f = assert(g)) { super(); assert(super.h); } static { assert(i); } }`,
  `'use strict'; 'second'\nassert([1].every(function (a) { 'use strict'; return a; }))`,
  `// @assert-hook ignore\nassert(a);\nf(b /* @assert-hook ignore */, assert(c));\n/* @assert-hook ignore */ (assert(d));`,
  `const a = f(/* one */ b, { c: 1 /* two */ } // three\n); assert(a, /* four */)`,
  `const ok = require('assert'); ok(a, ); ok((a) /* , */); ok(a // ,\n)`,
  `import ok, * as all from 'node:assert'; import { 'ok' as is } from 'assert'; ok(a); all.ok(b); is(import.meta.url)`,
  `const { ok } = await import('node:assert'); ok(await a)`,
  `for (const [a, { b = 1 }] of await c) assert(a > b)`,
  `#!/usr/bin/env node\nif (a) return; with (b) assert(c); assert('😀' < d)`,
  `\uFEFF/* @assert-hook */ expect(() => { new A(b); }).toThrow(); a.should.equal(b)`,
])('both parsers give the same output for %s', (code) => {
  assertSameOutput(code);
});

const LIBRARIES = [
  ['luxon/src/datetime.js', ['this.*', 'DateTime.*', 'normalizeZone', 'clone']],
  ['mocha/lib/runner.js', ['this.*', 'self.*', 'debug']],
];

test.each(LIBRARIES)('both parsers give the same output for the calls in %s', (file, callees) => {
  const code = fs.readFileSync(path.join(__dirname, '../../../node_modules', file), 'utf8');
  assertSameOutput(code, { callees });
});

test("JSX in a .js file is left to Babel's parser", () => {
  const code = 'assert(render(<b>{a}</b>))';
  assert.strictEqual(parseQuickly(code, false), undefined);
  assert.match(instrument(code, FOR_EITHER, {})[0], /_assertHook\.failed/);
});
