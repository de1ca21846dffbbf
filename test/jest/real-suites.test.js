const assert = require('node:assert');
const fs = require('node:fs');
const path = require('node:path');
const { ROOT, runJest, temporaryProject } = require('../support/runners');

const LIBRARIES = ['hash.js', 'des.js', 'hpack.js'];

/** Runs the tests that the libraries ship, from a copy that `edit` may change first. */
async function runSuites(libraries, plugins, edit = () => {}) {
  const cwd = temporaryProject({
    'babel.config.json': { plugins },
    'jest.config.json': { testMatch: ['**/test/*-test.js'] },
  });
  for (const name of libraries) {
    fs.cpSync(path.join(ROOT, 'node_modules', name), path.join(cwd, name), { recursive: true });
  }
  edit(cwd);
  const { output } = await runJest(cwd, ['--runInBand', '--json', '--outputFile=out.json'], {
    // DES is among the ciphers that OpenSSL 3 has switched off.
    nodeArgs: ['--openssl-legacy-provider'],
    env: { DEBUG: 'assert-hook' },
  });
  const { testResults } = JSON.parse(fs.readFileSync(path.join(cwd, 'out.json'), 'utf8'));
  const results = testResults
    .flatMap(({ assertionResults }) => assertionResults)
    .map(({ fullName, status }) => `${status}: ${fullName}`);
  return { output, results: results.sort() };
}

test('the results equal those without the plugin', async () => {
  const [plain, ours] = await Promise.all([
    runSuites(LIBRARIES, []),
    runSuites(LIBRARIES, ['assert-hook']),
  ]);
  assert(plain.results.filter((result) => result.startsWith('passed')).length > 80);
  assert(ours.output.match(/ instrumented: /g).length > 80);
  assert.deepStrictEqual(ours.results, plain.results);
});

test('a planted bug is explained with the real values', async () => {
  const { output } = await runSuites(['hpack.js'], ['assert-hook'], (cwd) => {
    const file = path.join(cwd, 'hpack.js/lib/hpack/decoder.js');
    fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace('res += max;', 'res += max + 1;'));
  });
  assert.match(
    output,
    /1338\n\s+assert\.equal\(decoder\.decodeInt\(\), 1337\)\n\s+where decoder = Decoder \{ /,
  );
});
