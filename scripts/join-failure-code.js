// The first failure in a process or a Jest file loads the code that explains it, while the test's
// clock is running. As 160 modules that takes about four times as long as it does in one file.
//
// That code must have no `import * as`. A bundler makes such an object with `for…in`, which throws
// once a test has polluted `Object.prototype`.
const path = require('node:path');
const { build } = require('rolldown');

const RUNTIME = path.resolve(__dirname, '../packages/assert-runtime');

build({
  cwd: RUNTIME,
  input: 'src/failure/entry.ts',
  external: /^diff\b/,
  platform: 'node',
  // Some calls are there only to see whether they throw, and an optimiser would drop them.
  treeshake: false,
  output: {
    file: 'dist/failure/entry.js',
    format: 'cjs',
    strict: true,
    minify: false,
    comments: false,
  },
});
