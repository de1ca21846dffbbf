// @assert-hook off
const assert = require('node:assert');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { remember } = require('../dist/adapters/disk-cache');
const { createInstrumenter } = require('../dist/adapters/instrumenter');

let root;
let compilations;

beforeEach(() => {
  root = fs.mkdtempSync(path.join(os.tmpdir(), 'assert-hook-'));
  fs.mkdirSync(path.join(root, 'node_modules'));
  fs.writeFileSync(path.join(root, 'package.json'), '{}');
  compilations = 0;
});

afterEach(() => {
  fs.rmSync(root, { recursive: true });
  delete process.env.VITEST;
});

function instrument(code, name = 'a.test.js', tracing = 'both') {
  const counting = (job, work) => remember(job, () => (compilations++, work()));
  const host = { resolvesRuntime: true, remember: counting };
  const { selects, rewrite } = createInstrumenter({ root, options: {} }, host);
  const file = path.join(root, name);
  const result = selects(code, file) ? rewrite(code, file, { isModule: true, tracing }) : undefined;
  return result && { code: result.code, map: result.map, shifts: result.shifts };
}

test('a text comes back whole, whatever characters it has', () => {
  const code = `assert('é😀\u2028\0' > a);\r\n\n`;
  assert.deepStrictEqual(instrument(code), instrument(code));
  assert.strictEqual(compilations, 1);
});

test.each([
  ['map', 'shifts'],
  ['shifts', 'map'],
])('an entry for the %s alone has no %s', (tracing, other) => {
  const [made, read] = [0, 1].map(() => instrument('assert(a > b)', 'a.test.js', tracing));
  assert.deepStrictEqual([read, compilations, read[other]], [made, 1, undefined]);
  assert(read[tracing]);
});

test('half a surrogate pair stays what it is', () => {
  const code = `assert('\ud83d' > a)`;
  instrument(code);
  assert(instrument(code).code.includes(`'\ud83d' >`));
});

test('an entry that was cut short is not used', () => {
  const first = instrument('assert(a > b)');
  const folder = path.join(root, 'node_modules/.cache/assert-hook');
  const entry = path.join(folder, fs.readdirSync(folder)[0]);
  fs.truncateSync(entry, fs.statSync(entry).size - 5);
  assert.deepStrictEqual(instrument('assert(a > b)'), first);
});

test("a build does not get Vitest's text of a source file with tests in it", () => {
  const code = `export {};\n// @assert-hook ignore\nassert(a);\nif (import.meta.vitest) assert(b);`;
  process.env.VITEST = 'true';
  assert(instrument(code, 'cart.js'));
  delete process.env.VITEST;
  assert.strictEqual(instrument(code, 'cart.js'), undefined);
});
