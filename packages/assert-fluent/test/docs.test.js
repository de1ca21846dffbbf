// @assert-hook off
const assert = require('node:assert');
const fs = require('node:fs');
const path = require('node:path');
const fluent = require('assert-fluent');
const { thrownBy } = require('./support/failure');

const manual = fs.readFileSync(path.join(__dirname, '../../../docs/fluent.md'), 'utf8');
const examples = [...manual.matchAll(/```js\n([^`]*)```\n\n```text\n([^`]*)\n```/g)];

test('every report in the manual follows the code that gives it', () => {
  assert.strictEqual(examples.length, manual.split('```text').length - 1);
});

test.each(examples.map(([, code, report]) => [report.split('\n')[0], code, report]))(
  '%s',
  (_, code, report) => {
    const run = new Function(...Object.keys(fluent), 'jest', code);
    assert.strictEqual(thrownBy(() => run(...Object.values(fluent), jest)).message, report);
  },
);

test('the manual names every method', () => {
  const methods = Object.getOwnPropertyNames(Object.getPrototypeOf(fluent.assertThat(0)));
  const missing = methods.filter((name) => !new RegExp(`\`\\.?${name}[(\`]`).test(manual));
  assert.deepStrictEqual(missing, ['constructor']);
});
