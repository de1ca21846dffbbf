const assert = require('node:assert');
const { getRecord } = require('assert-runtime');
const { failureOf } = require('../../../test/support/snippets');
const cases = require('./fixtures/steps.json');

const linesAfter = (marker, message) =>
  message
    .split('\n')
    .filter((line) => line.startsWith(marker))
    .map((line) => line.slice(marker.length));

const FORMS = {
  'as it is': [(code) => code],
  'compiled to ES5': [(code) => `return (async () => {\n${code}\n})();`, { presets: ['es5'] }],
  'as TypeScript': [(code) => code, { presets: ['typescript'], filename: 'a.test.ts' }],
  'with a BOM, CRLF and tabs': [(code) => `\uFEFF${code.replaceAll('\n', '\r\n\t')}`],
};

describe.each(Object.entries(FORMS))('%s', (_form, [wrap, settings]) => {
  test.each(cases)('$name', async ({ given, assertion, steps, where }) => {
    const error = await failureOf(wrap(`${given}\n${assertion};`), settings);
    const { message } = error;

    // Node's message has both operands of `strictEqual`, so the text leaves out the last step.
    const isMethod = assertion.startsWith('assert.strictEqual');
    const title = /, '(sold out)'\)$/.exec(assertion)?.[1] ?? 'Assertion failed';
    assert(message.startsWith(isMethod ? 'Expected values' : `${title}\n\n`), message);
    assert(message.includes(`\n\n    ${assertion}\n`), message);
    assert.deepStrictEqual(getRecord(error).steps, steps);
    assert.deepStrictEqual(linesAfter('  → ', message), isMethod ? steps.slice(0, -1) : steps);
    assert.deepStrictEqual(
      linesAfter('  where ', message),
      Object.entries(where).map(([name, value]) => `${name} = ${value}`),
    );
  });
});
