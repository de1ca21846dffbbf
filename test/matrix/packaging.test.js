const assert = require('node:assert');
const fs = require('node:fs');
const { createRequire } = require('node:module');
const path = require('node:path');
const { ROOT, runCommand } = require('../support/runners');
const { tool } = require('./toolchains');

const manifestOf = (folder) => JSON.parse(fs.readFileSync(path.join(ROOT, folder, 'package.json')));
const PACKAGES = fs.readdirSync(path.join(ROOT, 'packages')).map((name) => `packages/${name}`);

async function assertAccepts(name, args, folder) {
  // Packing the root would otherwise build it again, under the feet of the other tests.
  const env = { npm_config_ignore_scripts: 'true' };
  const { status, output } = await runCommand(tool(name), args, {
    cwd: path.join(ROOT, folder),
    env,
  });
  if (status !== 0) assert.fail(output);
}

describe.each(PACKAGES)('%s', (folder) => {
  test('publint', () => assertAccepts('publint', ['--strict', '--pack=npm'], folder));
  test('attw', () => assertAccepts('attw', ['--pack', '--no-definitely-typed'], folder));
});

test('the root, which a git URL installs, stands in for the plugin', () => {
  const folder = 'packages/babel-plugin-assert-hook';
  const root = JSON.parse(JSON.stringify(manifestOf('.')).replaceAll(`./${folder}/`, './'));
  const plugin = manifestOf(folder);
  for (const field of ['version', 'main', 'exports', 'typesVersions']) {
    assert.deepStrictEqual(root[field], plugin[field]);
  }
  const peers = { ...root.peerDependencies, 'assert-runtime': plugin.version };
  assert.deepStrictEqual(peers, plugin.peerDependencies);
  // npm installs no dependency of a package that is nested in a git dependency.
  const expected = Object.assign({}, ...PACKAGES.map((each) => manifestOf(each).dependencies));
  for (const each of PACKAGES.filter((other) => other !== folder)) {
    expected[path.basename(each)] = `file:${each}`;
  }
  assert.deepStrictEqual(root.dependencies, expected);
});

test.each(PACKAGES)('%s has a file for each entry, for tools that ignore "exports"', (folder) => {
  const entries = Object.keys(manifestOf(folder).exports).filter((entry) => entry !== '.');
  const load = createRequire(path.join(ROOT, folder, 'package.json'));
  for (const entry of entries.filter((name) => !name.endsWith('.json'))) {
    const [, target] = /require\('(.*)'\)/.exec(
      fs.readFileSync(load.resolve(`${entry}.js`), 'utf8'),
    );
    assert.strictEqual(load.resolve(target), load.resolve(path.basename(folder) + entry.slice(1)));
  }
});

// Yarn looks a dependency up on the registry even if the project has it, but never a peer.
test.each(PACKAGES)('%s needs our other packages only as peers', (folder) => {
  const { dependencies = {} } = manifestOf(folder);
  assert(PACKAGES.every((other) => !(path.basename(other) in dependencies)));
});
