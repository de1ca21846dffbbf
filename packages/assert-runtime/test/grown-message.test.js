// @assert-hook off
const assert = require('node:assert');
const { getRecord } = require('assert-runtime');
const { failureOf, run } = require('../../../test/support/snippets');

const HELPER = `function check(code) {
  assert.equal(code, 'B');
}
const messageOf = (work) => { try { work(); } catch (error) { return error.message; } };`;
const HINT =
  'This fails because the message has gained a report. Put `// @assert-hook ignore` above line 2.';
const settings = { options: { expect: true }, globals: { expect } };

async function hintsOf(code) {
  const { hints } = getRecord(await failureOf(`${HELPER}\n${code}`, settings));
  return hints.filter((hint) => hint.includes('gained a report'));
}

test.each([
  `assert.throws(() => check('A'), { message: "'A' == 'B'" })`,
  `assert.throws(() => check('A'), /'B'$/)`,
  `assert.strictEqual(messageOf(() => check('A')), "'A' == 'B'")`,
  `expect(messageOf(() => check('A'))).toBe("'A' == 'B'")`,
  `expect(() => check('A')).toThrow(new Error("'A' == 'B'"))`,
])('a test that only the report has broken is told how to mend it: %s', async (code) => {
  assert.deepStrictEqual(await hintsOf(code), [HINT]);
  const mended = HELPER.replace('  assert.equal', '// @assert-hook ignore\n$&');
  await run(`${mended}\n${code}`, settings);
});

test.each([
  `assert.throws(() => check('A'), { message: 'another' })`,
  `assert.throws(() => check('A'), { message: /'B'/, code: 7 })`,
  `messageOf(() => check('A')); assert.equal('other', "'A' == 'B'")`,
])('a test that would fail anyway is not: %s', async (code) => {
  assert.deepStrictEqual(await hintsOf(code), []);
});
