const { execFileSync } = require('node:child_process');
const os = require('node:os');

const PARTS = ['passing', 'compiling', 'failing', 'jest-run', 'whole-runs', 'fluent'];

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !PARTS.includes(name));
if (unknown)
  throw new Error(`There is no benchmark "${unknown}". Choose from: ${PARTS.join(', ')}.`);

console.log(`Node ${process.version}, ${os.availableParallelism()} cores, ${os.cpus()[0]?.model}`);
for (const name of asked.length > 0 ? asked : PARTS) {
  console.log();
  // A process each, so that no part inherits another's heap or compiled code.
  execFileSync(process.execPath, [require.resolve(`./${name}.js`)], { stdio: 'inherit' });
}
