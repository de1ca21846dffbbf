const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { installNewerNodes } = require('./newer-nodes');

const FIXTURES = path.join(__dirname, 'fixtures');

function changedAt(...parts) {
  return fs.statSync(path.join(...parts), { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

module.exports = function installFixtures() {
  installNewerNodes();
  for (const name of fs.readdirSync(FIXTURES)) {
    const cwd = path.join(FIXTURES, name);
    const installedAt = changedAt(cwd, 'node_modules/.package-lock.json');
    if (installedAt >= changedAt(cwd, 'package-lock.json')) continue;
    execFileSync('npm', ['ci', '--no-audit', '--no-fund', '--loglevel=error'], {
      cwd,
      stdio: 'inherit',
    });
  }
};
