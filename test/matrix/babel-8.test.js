const assert = require('node:assert');
const path = require('node:path');
const { runJest } = require('../support/runners');
const { BABEL_8, NODE_24 } = require('./toolchains');

test("the plugin's own tests pass on Babel 8", async () => {
  const config = require.resolve('./babel-8/jest.config');
  // Babel finds presets from the working directory.
  const cwd = path.dirname(BABEL_8);
  const { status, output } = await runJest(cwd, ['-i', '--config', config], { node: NODE_24 });
  if (status !== 0) assert.fail(output);
});
