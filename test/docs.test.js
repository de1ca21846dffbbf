// @assert-hook off
const assert = require('node:assert');
const fs = require('node:fs');
const path = require('node:path');
const { stripVTControlCharacters } = require('node:util');
const { ROOT, runJest, temporaryProject } = require('./support/runners');
const { messageOf } = require('./support/snippets');

const read = (file) => fs.readFileSync(path.join(ROOT, file), 'utf8');
const blocks = (language, text) =>
  [...text.matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm'))].map(
    ([, body]) => body,
  );

describe.each(['docs/reports.md', 'docs/runtime.md'])('%s', (page) => {
  const reports = blocks('text', read(page));

  // What one sample configures must not reach the next.
  afterEach(() => delete globalThis[Symbol.for('assert-hook.state')]);

  test.each([...blocks('js', read(page)).entries()])('sample %i is real', async (index, code) => {
    const message = await messageOf(code, { options: { expect: true }, globals: { expect } });
    assert.strictEqual(stripVTControlCharacters(message), reports[index]);
  });
});

test("the README's before and after are what Jest prints", async () => {
  const [before, after] = blocks('text', read('README.md'));
  const args = ['-t', 'adds the tax'];
  const files = Object.fromEntries(
    ['src/shop.js', 'test/shop.test.js'].map((file) => [file, read(`examples/demo/${file}`)]),
  );
  const withoutUs = {
    'babel.config.json': { plugins: ['@babel/plugin-transform-modules-commonjs'] },
  };
  const withUs = { 'jest.config.json': { preset: 'babel-plugin-assert-hook' } };
  const runs = [withoutUs, withUs].map((config) =>
    runJest(temporaryProject({ ...files, ...config }), args),
  );
  const outputs = (await Promise.all(runs)).map(({ output }) => output.replace(/^ {4}/gm, ''));
  assert(outputs[0].includes(before), outputs[0]);
  assert(outputs[1].includes(after), outputs[1]);
});

test('every link between the pages leads to a file', () => {
  const pages = [
    'README.md',
    ...fs.readdirSync(path.join(ROOT, 'docs')).map((name) => `docs/${name}`),
  ];
  const targets = pages.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!\w+:|#)([^)#]+)/g)].map(([, link]) =>
      path.join(path.dirname(page), link),
    ),
  );
  assert(targets.length > 20);
  assert.deepStrictEqual(
    targets.filter((target) => !fs.existsSync(path.join(ROOT, target))),
    [],
  );
});
