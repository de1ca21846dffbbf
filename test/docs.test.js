// @assert-hook off
const assert = require('node:assert');
const fs = require('node:fs');
const path = require('node:path');
const { stripVTControlCharacters } = require('node:util');
const { unpackSite } = require('../packages/assert-runtime/dist/format/packed-site');
const { drawReport } = require('../scripts/draw-report');
const { ROOT, runJest, temporaryProject } = require('./support/runners');
const { compile, messageOf } = require('./support/snippets');

const read = (file) => fs.readFileSync(path.join(ROOT, file), 'utf8');
const blocks = (language, text) =>
  [...text.matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm'))].map(
    ([, body]) => body,
  );

describe.each(['docs/reports.md', 'docs/context.md', 'docs/runtime.md'])('%s', (page) => {
  const reports = blocks('text', read(page));

  // What one sample configures must not reach the next.
  afterEach(() => delete globalThis[Symbol.for('assert-hook.state')]);

  test.each([...blocks('js', read(page)).entries()])('sample %i is real', async (index, code) => {
    const message = await messageOf(code, { options: { expect: true }, globals: { expect } });
    assert.strictEqual(stripVTControlCharacters(message), reports[index]);
  });
});

test('the worked example of the architecture is real, from source to report', async () => {
  const page = read('docs/architecture.md');
  const [source, instrumented] = blocks('js', page);
  const output = compile(source);
  const [literal, text] = /'(\[2,.*?\])'/.exec(output);
  const unspaced = (code) => code.replace(/\s/g, '');
  assert(unspaced(output.replace(literal, 'SITE')).includes(unspaced(instrumented)), output);
  const { site } = unpackSite(text.replaceAll("\\'", "'"));
  assert.deepEqual(
    site.operands,
    blocks('json', page).map((json) => JSON.parse(json)),
  );
  assert.deepEqual([await messageOf(source)], blocks('text', page));
});

test("the README's reports are what Jest prints for the demo", async () => {
  const names = ['package.json', 'src/shop.js', 'test/shop.test.js', 'test/expect.test.js'];
  const files = Object.fromEntries(names.map((file) => [file, read(`examples/demo/${file}`)]));
  const { output } = await runJest(temporaryProject(files), ['-i']);
  const unindented = (text) => text.replace(/^ +/gm, '');
  const [code] = blocks('js', read('README.md'));
  assert(unindented(files['test/expect.test.js']).includes(unindented(code)));
  for (const report of blocks('text', read('README.md'))) {
    assert(unindented(output).includes(unindented(report)), output);
  }
});

test("the README's picture shows what Jest prints for the demo", () => {
  assert.strictEqual(read('docs/report.svg'), drawReport());
});

test('every link between the pages leads to a file', () => {
  const pages = [
    'README.md',
    'CONTRIBUTING.md',
    ...fs.readdirSync(path.join(ROOT, 'packages')).map((name) => `packages/${name}/README.md`),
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
