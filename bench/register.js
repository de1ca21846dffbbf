const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { temporaryProject } = require('../test/support/runners');
const { interleave, milliseconds, printRatio, ratio } = require('./support/measure');

const FILES = 6;
const TESTS = 20;
const HOOK = ['--import', 'babel-plugin-assert-hook/register'];

const IMPORTS = {
  cjs: (binding, module) => `const ${binding} = require('${module}');`,
  mjs: (binding, module) => `import ${binding} from '${module}';`,
};

// The tests do next to nothing, which makes the hook's share as large as it can be.
const BODY = Array.from(
  { length: TESTS },
  (_, index) => `it('test ${index}', () => {
  const items = [${index}, 2, 3];
  assert(items.length === 3 && items.includes(${index}));
  assert.strictEqual(items[0] + items[1], ${index + 2});
  assert.deepStrictEqual(items.slice(1), [2, 3]);
});`,
).join('\n');

const RUNNERS = {
  'node --test': { args: ['--test'], imports: { assert: 'node:assert', it: 'node:test' } },
  Mocha: { args: ['node_modules/mocha/bin/mocha.js'], imports: { assert: 'node:assert' } },
};

function measure(name, format) {
  const { args, imports } = RUNNERS[name];
  const head = Object.entries(imports).map((entry) => IMPORTS[format](...entry));
  const code = [...head, BODY].join('\n');
  const files = Array.from({ length: FILES }, (_, index) => [`test/${index}.${format}`, code]);
  const cwd = temporaryProject(Object.fromEntries(files));
  const time = (flags) =>
    milliseconds(() => {
      const { status, stderr } = spawnSync(process.execPath, [...flags, ...args], { cwd });
      if (status !== 0) throw new Error(`${name} failed:\n${stderr}`);
    });
  const cold = () => {
    fs.rmSync(path.join(cwd, 'node_modules/.cache'), { recursive: true, force: true });
    return time(HOOK);
  };
  // A cold run, which comes first, leaves the cache full for the warm one.
  const variants = { cold, plain: () => time([]), warm: () => time(HOOK) };
  const samples = interleave(variants, { rounds: 5 });
  fs.rmSync(cwd, { recursive: true });

  const label = `${name}, ${format === 'cjs' ? 'CommonJS' : 'ES modules'}`;
  printRatio(label, ratio(samples.warm, samples.plain), { aim: 1.3 });
  printRatio(`${label}, empty cache`, ratio(samples.cold, samples.plain));
}

console.log(
  `A whole run of ${FILES} files of ${TESTS} tests with register, against no hook (Node ${process.version})`,
);
for (const name of Object.keys(RUNNERS)) {
  for (const format of Object.keys(IMPORTS)) measure(name, format);
}
