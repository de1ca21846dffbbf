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

test('passing checks load nothing outside the package', () => {
  const output = runNode(`
    import { createRequire } from 'node:module';
    import { assertThat, softly } from 'assert-fluent';
    assertThat([{ a: '[1]' }]).containsExactly({ a: '[1]' }).inOrder().extracting('a').not.isEmpty();
    softly((assertThat) => assertThat('1').not.isUuid().json().isBetween(0, 1));
    await assertThat(Promise.reject(new Error())).rejects(Error);
    const files = Object.keys(createRequire(import.meta.url).cache);
    console.log(files.length > 0, files.filter((file) => !/assert-fluent.dist/.test(file)));
  `);
  assert.strictEqual(output, 'true []');
});

test('a missing parser is named, under .not too', () => {
  const project = fs.mkdtempSync(path.join(os.tmpdir(), 'assert-fluent-'));
  try {
    for (const entry of ['package.json', 'dist']) {
      const target = path.join(project, 'node_modules/assert-fluent', entry);
      fs.cpSync(path.join(__dirname, '..', entry), target, { recursive: true });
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
