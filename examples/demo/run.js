const { spawnSync } = require('node:child_process');
const { stripVTControlCharacters } = require('node:util');

const FAILING_TESTS = 8;

const { stderr } = spawnSync(process.execPath, [require.resolve('jest/bin/jest')], {
  cwd: __dirname,
  encoding: 'utf8',
  env: { ...(process.stdout.isTTY && { FORCE_COLOR: '1' }), ...process.env },
});
process.stdout.write(stderr);

const reports = stripVTControlCharacters(stderr).match(
  /^ +(assert|expect).*\n\s+(→|where|from|returned) /gm,
);
if (reports?.length === FAILING_TESTS) {
  console.log(`\nAll ${FAILING_TESTS} tests failed on purpose, and each one says why.`);
} else {
  console.error(`\nExpected ${FAILING_TESTS} reports, but found ${reports?.length ?? 0}.`);
  process.exitCode = 1;
}
