const assert = require('node:assert');
const fs = require('node:fs');
const path = require('node:path');
const { ROOT, runJest, runNode, temporaryProject } = require('../../../test/support/runners');

const EXAMPLE = path.join(ROOT, 'examples/web-app');
const bin = (file) => path.join(ROOT, 'node_modules', file);

/** No runner is told to exit, so each run also proves that nothing is left open. */
function suite({ imports, after, extra }) {
  return `
    import assert from 'node:assert';
    import { queries, testContext } from 'assert-web';
    import { openDatabase } from './database.cjs';
    ${imports}

    const knex = openDatabase(':memory:');
    await knex.migrate.latest();
    // A write in a hook must not be taken for a late one of the last test.
    ${after}(() => knex('authors').delete().finally(() => knex.destroy()));

    const app = async (request, response) => {
      if (request.url === '/') response.end(String(await knex('authors').pluck('name')));
      else response.write('and never an end');
    };
    const context = testContext({ app, db: knex, fixtures: { authors: [{ name: 'Ann' }] } });

    ${extra}
    it('leaves a response open', context(({ url }) => fetch(url + '/stream')));
    it('has a database to itself', context(async ({ client, db }) => {
      await queries(db, () => client.get('/').expect('Ann'), { count: 1 });
    }));`;
}

function runSuite(args, parts) {
  const database = JSON.stringify(path.join(EXAMPLE, 'src/database'));
  const cwd = temporaryProject({
    'database.cjs': `exports.openDatabase = require(${database}).openDatabase;`,
    'web.test.mjs': suite(parts),
  });
  return runNode(args, { cwd });
}

const HANG = 'context(() => new Promise(() => {}))';

test('Jest runs the example', async () => {
  const { status, output } = await runJest(EXAMPLE, ['--detectOpenHandles']);
  assert.match(output, /Tests: +6 passed, 6 total/);
  assert.doesNotMatch(output, /open handle/);
  assert.strictEqual(status, 0);
});

test('Mocha passes its this', async () => {
  const { status, output } = await runSuite([bin('mocha/bin/mocha.js'), '-t0', 'web.test.mjs'], {
    imports: '',
    after: 'after',
    extra: "it('skips', context(function () { this.skip(); }));",
  });
  assert.match(output, /2 passing.*\n +1 pending/);
  assert.strictEqual(status, 0);
});

test('node:test passes its context, and goes on after a test that hangs', async () => {
  const { output } = await runSuite(['--test-reporter=tap', 'web.test.mjs'], {
    imports: "import { after, it } from 'node:test';",
    after: 'after',
    extra: `
      it('named', context((_, t) => assert.strictEqual(t.name, 'named')));
      it('hangs', { timeout: 20 }, ${HANG});`,
  });
  assert.match(output, /# pass 3\n# fail 0\n# cancelled 1\n/);
});

test('Vitest passes its context, and goes on after a test that hangs', async () => {
  const { output } = await runSuite([bin('vitest/vitest.mjs'), 'run', '--test-timeout=0'], {
    imports: "import { afterAll, it } from 'vitest';",
    after: 'afterAll',
    extra: `
      it.extend({ unused: 1 })('named', context((_, t) => assert.strictEqual(t.task.name, 'named')));
      it('hangs', { timeout: 20 }, ${HANG});`,
  });
  assert.match(output, /Tests +1 failed \| 3 passed/);
  assert.match(output, /FAIL .* hangs\nError: Test timed out/);
});

describe('a failure that is easily lost', () => {
  const body = `
    require('assert-web/supertest');
    const { queries } = require('assert-web');
    const app = require('express')().set('env', 'test').get('/', function listOrders() {
      throw new Error('db down');
    });
    const silent = () => () => {};
    const never = () => new Promise(() => {});

    it('awaits later', async () => {
      const check = queries(silent, () => new Promise((done) => setTimeout(done, 20)), { count: 0 });
      await new Promise(setImmediate);
      await check;
    });
    it('forgets to await', () => void queries(silent, never, { count: 5 }));
    it('gets a 500', () => require('supertest')(app).get('/').expect(200));`;
  const cwd = temporaryProject({ 'lost.test.js': body });

  test.each([
    ['Jest', [bin('jest/bin/jest.js'), '--no-watchman'], /1 failed, 2 passed/],
    ['Vitest', [bin('vitest/vitest.mjs'), 'run', '--globals'], /1 failed \| 2 passed/],
    ['Mocha', [bin('mocha/bin/mocha.js'), '--exit', '-t0'], /2 passing.*\n +1 failing/],
  ])('reaches the output of %s', async (name, args, summary) => {
    const { output } = await runNode([...args, 'lost.test.js'], { cwd });
    assert.match(output, summary);
    assert.match(output, /nothing awaited queries.*\n.*lost\.test\.js:15/);
    assert.strictEqual(output.match(/nothing awaited/g).length, 1);
    const report =
      /GET \/ → 500 .*\n +│ Error: db down\n +│ +at listOrders \(lost.test.js:5:13\)\n/g;
    assert.strictEqual(output.match(report)?.length, 1, output);
    assert.match(output, /lost\.test\.js:16/);
  });

  test('is warned of when a process ends before a callback does', async () => {
    const script = `
      const { queries, settings, translation } = require('assert-web');
      const never = () => new Promise(() => {});
      queries(() => () => {}, never, { max: 1 });
      settings({}, { debug: true }, never);
      translation({ changeLanguage() {} }, 'de', never);`;
    const { output } = await runNode(['-e', script], { cwd });
    assert.deepStrictEqual(output.match(/(?<=nothing awaited )\w+|(?<=\[eval\]:)\d/g), [
      'queries',
      '4',
      'settings',
      '5',
      'translation',
      '6',
    ]);
  });
});

describe('without the optional peers', () => {
  const bare = temporaryProject({}, { modules: false });
  for (const name of ['package.json', 'dist']) {
    const copy = path.join(bare, 'node_modules/assert-web', name);
    fs.cpSync(path.join(__dirname, '..', name), copy, { recursive: true });
  }

  // The rest of the runtime is missing here too, which shows that only a failure loads it.
  for (const name of ['package.json', 'dist/failure/awaiting.js']) {
    const copy = path.join(bare, 'node_modules/assert-runtime', name);
    fs.cpSync(path.join(__dirname, '../../assert-runtime', name), copy);
  }

  test('passing checks work, and the default client says what to install', async () => {
    const script = `
      const web = require('assert-web');
      console.log(Object.keys(web).sort().join());
      web.redirects(Response.redirect('http://a.test/'), { path: '/' });
      web.testContext({ app: (request, response) => {} })(() => {})()
        .catch((error) => console.log(error.message));`;
    const { output } = await runNode(['-e', script], { cwd: bare });
    assert.strictEqual(
      output,
      'queries,redirects,settings,testContext,translation\n' +
        'testContext: the default client needs supertest. Run "npm install --save-dev supertest", ' +
        'or pass a client of your own: client: (url) => …\n',
    );
  });

  test('the declarations compile', async () => {
    fs.writeFileSync(path.join(bare, 'use.ts'), "export * from 'assert-web';");
    const args = ['--noEmit', '--strict', '--module', 'node16', '--lib', 'es2020', 'use.ts'];
    const result = await runNode([bin('typescript/bin/tsc'), ...args], { cwd: bare });
    assert.deepStrictEqual(result, { status: 0, output: '' });
  });
});

test('the declarations fit the real libraries', async () => {
  const project = path.join(__dirname, 'fixtures/types');
  const result = await runNode([bin('typescript/bin/tsc'), '-p', project]);
  assert.deepStrictEqual(result, { status: 0, output: '' });
});
