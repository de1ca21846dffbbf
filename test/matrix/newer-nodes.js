const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

// The first versions that can hook imports without a second thread, which the tests count on.
const VERSIONS = { 22: '>=22.22.3,<23', 24: '>=24.11.1,<25', 26: '>=26,<27' };

const folderOf = (major) => path.join(__dirname, '../../node_modules/.nodes', String(major));
const chosenNode = (major) => process.env[`NODE_${major}`];

/** The program that a variable such as `NODE_22` names, or else the one that is installed here. */
function newerNode(major) {
  return path.resolve(chosenNode(major) || path.join(folderOf(major), 'bin/node'));
}

function install(major) {
  const from = ['--override-channels', '--channel', 'conda-forge'];
  const args = ['create', '--yes', '--quiet', '--prefix', folderOf(major), ...from];
  const { error, status } = spawnSync('micromamba', [...args, `nodejs${VERSIONS[major]}`], {
    stdio: 'inherit',
  });
  if (status === 0) return;
  const cause = error?.code === 'ENOENT' ? 'is not on the PATH' : 'failed';
  throw new Error(
    `These tests need Node ${VERSIONS[major]}, and micromamba, which would install it, ${cause}. ` +
      `To use a Node of your own, set NODE_${major} to the path of its program.`,
  );
}

function installNewerNodes() {
  for (const major of Object.keys(VERSIONS)) {
    const node = newerNode(major);
    if (!chosenNode(major) && !fs.existsSync(node)) install(major);
    const { stdout } = spawnSync(node, ['--version'], { encoding: 'utf8' });
    if (!stdout?.startsWith(`v${major}.`)) {
      throw new Error(`${node} should be Node ${major}, but is ${stdout?.trim() || 'not Node'}.`);
    }
  }
}

module.exports = { installNewerNodes, newerNode };
