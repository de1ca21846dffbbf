const assert = require('node:assert');
const fs = require('node:fs');
const path = require('node:path');
const { ROOT, runNode, temporaryProject } = require('../support/runners');
const { CART_REPORT, HOOK, assertPrints } = require('./suites/expectations');

function blocks(page, language) {
  const text = fs.readFileSync(path.join(ROOT, 'docs', page), 'utf8');
  const fence = new RegExp(`^\`\`\`${language}\\n([^]*?)\\n\`\`\`$`, 'gm');
  return [...text.matchAll(fence)].map(([, block]) => block);
}

test('runners.md shows the report of the examples, and the debug log even when cached', async () => {
  const [report, log] = blocks('runners.md', 'text');
  assert(report === CART_REPORT);

  const cwd = temporaryProject({
    'cart.js': 'exports.total = 120;',
    'cart.test.js': `const assert = require('node:assert');
      const { total } = require('./cart');
      assert(total > 0);`,
  });
  await runNode([...HOOK, 'cart.test.js'], { cwd });
  const { output } = await runNode([...HOOK, 'cart.test.js'], {
    cwd,
    env: { DEBUG: 'assert-hook' },
  });
  assert(output === `${log}\n`);
});

test('power-assert.md shows what its test and its options give', async () => {
  const [code] = blocks('power-assert.md', 'js').slice(-1);
  const [manifest] = blocks('power-assert.md', 'json').slice(-1);
  const [report] = blocks('power-assert.md', 'text');
  const cwd = temporaryProject({
    'package.json': manifest,
    'a.test.js': code,
    // The library is Node's assert with more, which is recognised by its name alone.
    'node_modules/power-assert/index.js': `module.exports = require('node:assert');`,
  });
  assertPrints((await runNode([...HOOK, 'a.test.js'], { cwd })).output, report);
});
