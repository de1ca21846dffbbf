const assert = require('node:assert');
const fs = require('node:fs');
const path = require('node:path');
const { ROOT } = require('../../support/runners');

const CART_REPORT = `Assertion failed

    assert(cart.total(rate) === expected)
  → assert(cart.total(0.2) === 118)
  → assert(120 === 118)

  where cart = Cart { net: 100 }`;

const HOOK = ['--import', 'babel-plugin-assert-hook/register'];
const REQUIRE = `const assert = require('node:assert');`;
const IMPORT = `import assert from 'node:assert';`;

/** A script whose third line fails with the step `assert(<left> > 100)`. */
const failingScript = (head, left) => `${head}\nconst left = ${left};\nassert(left > 100);`;

/** A test file that fails with the same step, in the line after `head`. */
const failingTest = (head, left) =>
  `${head}\ntest('t', () => { const left = ${left}; assert(left > 100); });`;

/** The files of a project under examples/. */
function example(name) {
  const folder = path.join(ROOT, 'examples', name);
  const names = fs
    .readdirSync(folder, { recursive: true })
    .filter((file) => !/node_modules|dist/.test(file) && path.extname(file));
  return Object.fromEntries(
    names.map((file) => [file, fs.readFileSync(path.join(folder, file), 'utf8')]),
  );
}

// Each runner indents a message in its own way.
const unindented = (text) => text.replace(/^[ #]+/gm, '');

function count(output, text) {
  return unindented(output).split(unindented(text)).length - 1;
}

function assertPrints(output, ...texts) {
  for (const text of texts) {
    if (count(output, text) === 0) assert.fail(`Missing:\n${text}\n\nfrom:\n${output}`);
  }
}

function assertOmits(output, ...texts) {
  for (const text of texts) {
    if (count(output, text) > 0) assert.fail(`Unwanted:\n${text}\n\nin:\n${output}`);
  }
}

/** Checks that a report is printed, and that the first stack frame below it is at `position`. */
function assertReport(output, text, position) {
  assertPrints(output, text);
  const below = unindented(output).split(unindented(text))[1];
  const [frame] = /\S+:\d+:\d+/.exec(below) ?? [''];
  if (!frame.includes(`${position}:`))
    assert.fail(`Not at ${position}:\n${text}\n\nin:\n${output}`);
}

/** Checks the failure that every example has. */
function assertCartFailure({ status, output }, position) {
  assertReport(output, CART_REPORT, position);
  assertOmits(output, 'Expected value to', '+ expected', '- Expected');
  assert.strictEqual(status, 1);
}

module.exports = {
  CART_REPORT,
  HOOK,
  IMPORT,
  REQUIRE,
  assertCartFailure,
  assertOmits,
  assertPrints,
  assertReport,
  count,
  example,
  failingScript,
  failingTest,
};
