const { execFileSync } = require('node:child_process');

/** What an ES module prints when Node runs it. */
function runNode(source, cwd = __dirname) {
  const options = { cwd, encoding: 'utf8', env: { ...process.env, NODE_PATH: '' } };
  return execFileSync(process.execPath, ['--input-type=module', '-e', source], options).trimEnd();
}

module.exports = { runNode };
