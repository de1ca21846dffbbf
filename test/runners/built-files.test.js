// @assert-hook off
const assert = require('node:assert');
const ts = require('typescript');
const { runNode, temporaryProject } = require('../support/runners');
const { compile } = require('../support/snippets');

const SOURCE = `import assert from 'node:assert';
interface Order {
  price: number;
  count: number;
}
const total = ({ price, count }: Order) => price + count;
try {
  const sum = total({ price: 2, count: 3 });
  assert.equal(sum, 6);
} catch (error) {
  console.log(error.stack, JSON.stringify(require('assert-runtime').getRecord(error).location));
}
`;

const { outputText: BUILT } = ts.transpileModule(SOURCE, {
  fileName: 'order.test.ts',
  compilerOptions: { module: 'commonjs', target: 'es2022', inlineSourceMap: true },
});

function assertPlacedInSource(output) {
  assert.match(output, /from line 8: sum = total/);
  assert.match(output, /"file":"order\.test\.ts","line":9,/);
}

describe("a compiler's output that has a source map is reported with the lines of its source", () => {
  test('under the entry for Node, as its stack is', async () => {
    const cwd = temporaryProject({ 'order.test.js': BUILT });
    const args = ['--import', 'babel-plugin-assert-hook/register', 'order.test.js'];
    const { output } = await runNode(args, { cwd });
    assertPlacedInSource(output);
    assert.match(output, /order\.test\.ts:9:/);
  });

  test('under Babel', async () => {
    const code = compile(BUILT, { filename: 'order.test.js', sourceType: 'script' });
    const cwd = temporaryProject({ 'run.js': code });
    assertPlacedInSource((await runNode(['run.js'], { cwd })).output);
  });
});
