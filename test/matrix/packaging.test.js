const assert = require('node:assert');
const fs = require('node:fs');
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
  for (const field of ['version', 'main', 'exports', 'typesVersions', 'peerDependencies']) {
    assert.deepStrictEqual(root[field], plugin[field]);
  }
  // npm installs no dependency of a package that is nested in a git dependency.
  const expected = Object.assign({}, ...PACKAGES.map((each) => manifestOf(each).dependencies));
  for (const each of PACKAGES.filter((other) => other !== folder)) {
    expected[path.basename(each)] = `file:${each}`;
  }
  assert.deepStrictEqual(root.dependencies, expected);
});
