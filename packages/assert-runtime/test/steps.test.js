const assert = require('node:assert');
const { messageOf } = require('../../../test/support/snippets');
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
    const message = await messageOf(wrap(`${given}\n${assertion};`), settings);

    const [title, , source] = message.split('\n');
    assert.strictEqual(title, /, '(sold out)'\)$/.exec(assertion)?.[1] ?? 'Assertion failed');
    assert.strictEqual(source, `    ${assertion}`);
    assert.deepStrictEqual(linesAfter('  → ', message), steps);
    assert.deepStrictEqual(
      linesAfter('  where ', message),
      Object.entries(where).map(([name, value]) => `${name} = ${value}`),
    );
  });
});
