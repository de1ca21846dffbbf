// The cases in ./web run in a project of their own, where the libraries and assert-web find one
// another as they do in a user's.
const assert = require('node:assert');
const fs = require('node:fs');
const path = require('node:path');
const { ROOT, runNode, temporaryProject } = require('../support/runners');
const { usePostgres } = require('./postgres-server');
const { NODE_24 } = require('./toolchains');

const CASES = path.join(__dirname, 'web');
const modules = path.join(__dirname, 'fixtures/web/node_modules');
const names = fs.readdirSync(CASES);
const files = Object.fromEntries(
  names.map((name) => [name, fs.readFileSync(path.join(CASES, name), 'utf8')]),
);

const env = usePostgres();
const cwd = temporaryProject(files, { modules });

async function assertPasses(args, options) {
  const { status, output } = await runNode(args, { cwd, env, ...options });
  if (status !== 0) assert.fail(output);
  return output;
}

// Node 24 keeps async contexts in another way.
describe.each([
  ['this Node', process.execPath],
  ['Node 24', NODE_24],
])('on %s', (_, node) => {
  test.each(names.filter((name) => name.endsWith('.cases.js')))('%s', async (name) => {
    const output = await assertPasses(['--test-reporter=spec', name], { node });
    assert.match(output, /pass [1-9]/);
    assert.doesNotMatch(output, /MaxListenersExceededWarning/);
  });
});

test('the declarations fit the real libraries', () => {
  const flags = ['--noEmit', '--strict', '--skipLibCheck', '--module', 'node16', '--types', 'node'];
  return assertPasses([path.join(ROOT, 'node_modules/typescript/bin/tsc'), ...flags, 'types.mts']);
});

test('assert-web/supertest works with supertest 6', async () => {
  const project = temporaryProject({
    'run.js': `require('assert-web/supertest');
      require('supertest')((request, response) => response.writeHead(500).end('db down'))
        .get('/a').expect(200, (error) => console.log(error.message));`,
  });
  const link = path.join(project, 'node_modules/supertest');
  fs.unlinkSync(link);
  fs.symlinkSync(path.join(modules, 'supertest6'), link, 'junction');
  const output = await assertPasses(['run.js'], { cwd: project });
  assert.match(output, /GET \/a → 500 Internal Server Error\n {2}│ db down\n/);
});
