const assert = require('node:assert');
const { ROOT, runJest } = require('../support/runners');
const { NODE_22, NODE_24 } = require('./toolchains');

// The runtime reads V8's messages, Node's errors and Node's internal fields, which change by version.
test.each([
  [22, NODE_22],
  [24, NODE_24],
])("the runtime's own tests pass on Node %i", async (_version, node) => {
  const { status, output } = await runJest(ROOT, ['-i', 'packages/assert-runtime'], { node });
  if (status !== 0) assert.fail(output);
});
