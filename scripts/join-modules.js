// Three parts of the product are loaded while somebody waits, and load faster from one file: the
// two large ones two to four times as fast. So their output from `tsc` is replaced by one that
// holds its imports too.
//
// They must have no `import * as`. A bundler makes such an object with `for…in`, which throws once a
// test has polluted `Object.prototype`.
const path = require('node:path');
const { build } = require('rolldown');

function join(packageName, entry, shared = []) {
  return build({
    cwd: path.resolve(__dirname, '../packages', packageName),
    input: `src/${entry}.ts`,
    platform: 'node',
    external: (id, importer, isResolved) => !!importer && !isResolved && !id.startsWith('.'),
    plugins: [
      {
        name: 'shared modules',
        resolveId: (id) => {
          const kept = shared.find((each) => path.basename(each) === path.basename(id));
          return kept && { id: kept, external: 'absolute' };
        },
      },
    ],
    // Some calls are there only to see whether they throw, and an optimiser would drop them.
    treeshake: false,
    makeAbsoluteExternalsRelative: false,
    output: {
      file: `dist/${entry}.js`,
      format: 'cjs',
      strict: true,
      minify: false,
      comments: false,
    },
  });
}

// Jest loads this anew for every test file.
join('assert-runtime', 'hooks', ['./failure/entry']);
// The first failure in a process or a Jest file loads this, while the test's clock is running.
join('assert-runtime', 'failure/entry');
// With an empty cache, node:test loads this once for each file. The debug log has state, so there
// must be only one copy of it.
join('babel-plugin-assert-hook', 'adapters/instrument-source', ['../debug']);
