const assert = require('node:assert');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { runNode } = require('./support/node');

test('exports the same four functions to require and to import', () => {
  const names = ['assertThat', 'createAssertThat', 'fail', 'softly'];
  assert.deepStrictEqual(Object.keys(require('assert-fluent')).sort(), names);
  const output = runNode(
    `import { ${names} } from 'assert-fluent'; console.log([${names}].map((f) => f.name).join())`,
  );
  assert.strictEqual(output, names.join());
});

test('passing checks load no code that prints, diffs or explains', () => {
  const output = runNode(`
    import { createRequire } from 'node:module';
    import { assertThat, softly } from 'assert-fluent';
    assertThat([{ a: '[1]' }]).containsExactly({ a: '[1]' }).inOrder().extracting('a').not.isEmpty();
    softly((assertThat) => assertThat('1').not.isUuid().json().isBetween(0, 1));
    await assertThat(Promise.reject(new Error())).rejects(Error);
    const files = Object.keys(createRequire(import.meta.url).cache);
    const isNeeded = /assert-fluent.dist.(?!report)|assert-runtime.dist.(values|failure.awaiting)/;
    console.log(files.length > 0, files.filter((file) => !isNeeded.test(file)));
  `);
  assert.strictEqual(output, 'true []');
});

test('a missing parser is named, under .not too', () => {
  const project = fs.mkdtempSync(path.join(os.tmpdir(), 'assert-fluent-'));
  try {
    for (const name of ['assert-fluent', 'assert-runtime']) {
      for (const entry of ['package.json', 'dist']) {
        const target = path.join(project, 'node_modules', name, entry);
        fs.cpSync(path.join(__dirname, '../..', name, entry), target, { recursive: true });
      }
    }
    const output = runNode(
      `import { assertThat } from 'assert-fluent';
      const text = assertThat('<a/>');
      for (const use of [() => text.not.isYaml(), () => text.isXml(), () => text.css('a')]) {
        try { use(); } catch (error) { console.log(error.message); }
      }`,
      project,
    );
    assert.deepStrictEqual(output.split('\n'), [
      'isYaml() needs the package "yaml". Install it with: npm install --save-dev yaml',
      'isXml() needs the package "slimdom". Install it with: npm install --save-dev slimdom',
      'css() needs the package "cheerio". Install it with: npm install --save-dev cheerio',
    ]);
  } finally {
    fs.rmSync(project, { recursive: true });
  }
});

test('a browser bundle works with nothing of Node', () => {
  const output = runNode(`
    import { createRequire } from 'node:module';
    import { runInNewContext } from 'node:vm';
    import { build } from 'vite';
    const entry = createRequire(import.meta.url).resolve('assert-fluent');
    const lib = { entry, name: 'fluent', formats: ['iife'] };
    const [{ output }] = await build({ configFile: false, logLevel: 'warn', build: { lib, write: false } });
    const page = { log: console.log };
    runInNewContext(output[0].code + \`
      for (const use of [(text) => text.isEmpty(), (text) => text.isYaml()]) {
        try { use(fluent.assertThat('a')); } catch (error) { log(String(error)); }
      }\`, page);
  `);
  assert.deepStrictEqual(output.split('\n'), [
    "AssertionError: Expected 'a' to be empty",
    'TypeError: isYaml() needs Node.js, to load the package "yaml"',
  ]);
});

test('what is loaded late works after jest.resetModules()', () => {
  jest.resetModules();
  const { assertThat } = require('assert-fluent');
  jest.resetModules();
  assert.throws(() => assertThat('<a>').css(''), { name: 'TypeError', message: /^css\(\) needs/ });
  assert.throws(() => assertThat([2, 1]).isSorted(), { message: /out of order: 1 at index 1/ });
});
