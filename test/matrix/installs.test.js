const assert = require('node:assert');
const fs = require('node:fs');
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const {
  assertCartFailure,
  assertPrints,
  assertReport,
  example,
} = require('../runners/suites/expectations');
const { ROOT, runCommand, runJest, runNode, temporaryProject } = require('../support/runners');
const { tool } = require('./toolchains');

const PEERS = ['jest@30', 'supertest@7'];
const NPM_INSTALL = ['install', '--save-dev', '--prefer-offline', '--no-audit', '--no-fund'];

const PROJECT = {
  ...example('jest-preset'),
  'others.test.js': `const assert = require('node:assert');
    const { getRecord } = require('assert-runtime');
    const { assertThat } = require('assert-fluent');
    test('assert-web', () => assert(Object.keys(require('assert-web')).length > 0));
    test('assert-web/supertest', () => {
      require('assert-web/supertest');
      const app = (request, response) => response.writeHead(500).end('db down');
      return assert.rejects(require('supertest')(app).get('/').expect(200), /db down/);
    });
    test('assert-runtime', () => assert.throws(() => assert(process.pid < 0), (e) => !!getRecord(e)));
    test('assert-fluent', () => assert(typeof assertThat(1) === 'object'));
    test('diff', () => { const text = 'one\\ntwo\\n'; assert(text === 'one\\nthree\\n'); });`,
  'script.mjs': `// @assert-hook
    import assert from 'node:assert';
    const left = 1;
    assert(left > 100);`,
};

async function succeed(cwd, command, ...args) {
  const { status, output } = await runCommand(command, args, { cwd });
  if (status !== 0) assert.fail(`${command} ${args.join(' ')}\n${output}`);
  return output;
}

const emptyProject = (files = {}) => temporaryProject(files, { modules: false });

async function assertWorks(cwd) {
  const result = await runJest(cwd, [], { jest: path.join(cwd, 'node_modules/jest/bin/jest.js') });
  assertCartFailure(result, 'cart.test.ts:8');
  assertPrints(result.output, "assert(text === 'one\\nthree\\n')\n→", '2 failed, 4 passed');
  const args = ['--import', 'babel-plugin-assert-hook/register', 'script.mjs'];
  assertReport((await runNode(args, { cwd })).output, '→ assert(1 > 100)', 'script.mjs:4');
}

describe('from tarballs', () => {
  const folder = emptyProject();
  beforeAll(() => succeed(ROOT, 'npm', 'pack', '--workspaces', '--pack-destination', folder));

  async function assertInstalls(files, command, ...args) {
    const cwd = emptyProject(files);
    fs.cpSync(folder, path.join(cwd, 'vendor'), { recursive: true });
    const tarballs = fs.readdirSync(folder).filter((name) => name.endsWith('.tgz'));
    await succeed(cwd, command, ...args, ...PEERS, ...tarballs.map((name) => `./vendor/${name}`));
    await assertWorks(cwd);
  }

  test('npm', () => assertInstalls(PROJECT, 'npm', ...NPM_INSTALL));

  test('pnpm, with the settings in install.md', () => {
    const page = fs.readFileSync(path.join(ROOT, 'docs/install.md'), 'utf8');
    const files = { ...PROJECT, 'pnpm-workspace.yaml': /```yaml\n([^`]*)```/.exec(page)[1] };
    return assertInstalls(files, tool('pnpm'), 'add', '--save-dev', '--prefer-offline');
  });
});

test('from a git URL', async () => {
  // A repository of the files as they are now, committed or not.
  const repository = emptyProject();
  const listing = await succeed(ROOT, 'git', 'ls-files', '-z', '-co', '--exclude-standard');
  for (const file of listing.split('\0')) {
    const source = path.join(ROOT, file);
    if (file && fs.existsSync(source)) fs.cpSync(source, path.join(repository, file));
  }
  const git = (...args) => succeed(repository, 'git', ...args);
  await git('init');
  await git('add', '.');
  await git(
    '-c',
    'user.name=Test',
    '-c',
    'user.email=test@example.invalid',
    'commit',
    '-m',
    'Test',
  );

  const cwd = emptyProject(PROJECT);
  await succeed(cwd, 'npm', ...NPM_INSTALL, ...PEERS, `git+${pathToFileURL(repository)}`);
  await assertWorks(cwd);
});
