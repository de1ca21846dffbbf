const assert = require('node:assert');
const path = require('node:path');
const { count } = require('../runners/suites/expectations');
const { ROOT, runJest, runNode } = require('../support/runners');

const example = (name) => path.join(ROOT, 'examples', name);

test.concurrent('babel.config.js, in workers', async () => {
  // Without --no-cache, Jest would see that the files are quick and use no workers.
  const args = ['--maxWorkers=2', '--no-cache'];
  const { status, output } = await runJest(example('babel-config'), args);
  assert(status === 1 && output.includes('1 failed, 1 passed'), output);
  assert(count(output, '→ assert(stepDown(0) === 10)') === 1, output);
  assert(count(output, '→ assert(-2 === 10)') === 1, output);
  assert(output.includes('> 6 |   assert(stepDown(note) === 10);'), output);
});

test.concurrent('a babel-jest transform with no Babel config', async () => {
  const { output } = await runJest(example('babel-jest'));
  assert(count(output, '→ assert(Number.isInteger(5.5))') === 1, output);
  assert(output.includes('> 5 |   assert(Number.isInteger(parseFloat(input)));'), output);
});

test.concurrent.each([
  ["with files: 'pragma'", [], 0],
  [
    'with the default files',
    ['--transform={"js$":["babel-jest",{"configFile":false,"plugins":["assert-hook"]}]}'],
    1,
  ],
])('the pragma, %s', async (_files, args, unmarkedReports) => {
  const { output } = await runJest(example('pragma'), args);
  assert(output.includes('→ assert(4 <= 3)'), output);
  assert(output.includes('→ assert(70000 < 65536)'), output);
  assert(output.includes('> 5 |   assert(port > 0 && port < 65536);'), output);
  assert(count(output, '→ assert(9 <= 8)') === unmarkedReports, output);
});

test.concurrent('the demo shows its reports and exits with 0', async () => {
  const { status, output } = await runNode(['examples/demo/run.js']);
  assert(status === 0 && output.includes('every failed at index 2: { qty: 0 }'), output);
});
