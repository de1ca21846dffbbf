const assert = require('node:assert');
const fs = require('node:fs');
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const {
  HOOK,
  IMPORT,
  REQUIRE,
  assertCartFailure,
  assertPrints,
  assertReport,
  example,
  failingScript,
} = require('../runners/suites/expectations');
const { ROOT, runCommand, runJest, runNode, temporaryProject } = require('../support/runners');
const { NODE_24, YARN_1, YARN_4, tool } = require('./toolchains');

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
  'script.mjs': failingScript(`/* @assert-hook */ ${IMPORT}`, 1),
  'script.cjs': failingScript(`/* @assert-hook */ ${REQUIRE}`, 1),
};

async function succeed(cwd, command, ...args) {
  const { status, output } = await runCommand(command, args, { cwd });
  if (status !== 0) assert.fail(`${command} ${args.join(' ')}\n${output}`);
  return output;
}

const emptyProject = (files = {}) => temporaryProject(files, { modules: false });

async function assertScriptWorks(cwd, node, ...launcher) {
  for (const script of ['script.mjs', 'script.cjs']) {
    const { output } = await runNode([...launcher, ...HOOK, script], { cwd, node });
    assertReport(output, '→ assert(1 > 100)', `${script}:3`);
  }
}

async function assertWorks(cwd) {
  const result = await runJest(cwd, [], { jest: path.join(cwd, 'node_modules/jest/bin/jest.js') });
  assertCartFailure(result, 'cart.test.ts:8');
  assertPrints(result.output, "assert(text === 'one\\nthree\\n')\n→", '2 failed, 4 passed');
  await assertScriptWorks(cwd, process.execPath);
}

describe('from tarballs', () => {
  const folder = emptyProject();
  beforeAll(() => succeed(folder, process.execPath, path.join(ROOT, 'scripts/pack.js'), 'vendor'));

  async function install(files, command, ...args) {
    const cwd = emptyProject({ ...PROJECT, ...files });
    fs.cpSync(path.join(folder, 'vendor'), path.join(cwd, 'vendor'), { recursive: true });
    const tarballs = fs.readdirSync(path.join(cwd, 'vendor')).map((name) => `./vendor/${name}`);
    await succeed(cwd, command, ...args, ...tarballs);
    return cwd;
  }

  const registry = async () => (await succeed(ROOT, 'npm', 'config', 'get', 'registry')).trim();

  function assertNoneFromRegistry(cwd) {
    const entries = fs.readFileSync(path.join(cwd, 'yarn.lock'), 'utf8').split('\n');
    const ours = entries.filter((line) =>
      /^"?(babel-plugin-)?assert-(hook|runtime|web|fluent)@/.test(line),
    );
    assert(ours.length === 4 && ours.every((line) => /vendor/.test(line) && !line.includes(',')));
  }

  test('npm, with the code and the public types of a full build', async () => {
    const cwd = await install({}, 'npm', ...NPM_INSTALL, ...PEERS);
    await assertWorks(cwd);
    for (const name of fs.readdirSync(path.join(ROOT, 'packages'))) {
      const [packed, built] = [`${cwd}/node_modules`, `${ROOT}/packages`].map(
        (parent) => (file) => fs.readFileSync(path.join(parent, name, 'dist', file), 'utf8'),
      );
      const files = fs.readdirSync(path.join(cwd, 'node_modules', name, 'dist'), {
        recursive: true,
      });
      const differing = files.filter(
        (file) => /\.[jt]s$/.test(file) && packed(file) !== built(file),
      );
      assert.strictEqual(differing.join(), '');
    }
  });

  test('pnpm', async () => {
    await assertWorks(
      await install({}, tool('pnpm'), 'add', '--save-dev', '--prefer-offline', ...PEERS),
    );
  });

  test('Yarn 1', async () => {
    const yarnrc = `registry "${await registry()}"\ndisable-self-update-check true\n`;
    const args = ['add', '--dev', '--cache-folder', emptyProject(), '@babel/core@7'];
    const cwd = await install({ '.yarnrc': yarnrc }, process.execPath, YARN_1, ...args);
    assertNoneFromRegistry(cwd);
    await assertScriptWorks(cwd, process.execPath);
  });

  test("Yarn 4, with Plug'n'Play", async () => {
    const address = await registry();
    const settings = {
      npmRegistryServer: address,
      unsafeHttpWhitelist: [new URL(address).hostname],
      enableTelemetry: false,
      enableImmutableInstalls: false,
      enableGlobalCache: false,
      globalFolder: emptyProject(),
    };
    const files = { '.yarnrc.yml': settings, 'yarn.lock': '' };
    const cwd = await install(files, process.execPath, YARN_4, 'add', '--dev', '@babel/core@7');
    assertNoneFromRegistry(cwd);
    for (const node of [process.execPath, NODE_24])
      await assertScriptWorks(cwd, node, YARN_4, 'node');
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
  assert(fs.existsSync(path.join(cwd, 'node_modules/babel-plugin-assert-hook/register.js')));
});
