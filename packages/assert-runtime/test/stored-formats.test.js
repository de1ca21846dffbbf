const assert = require('node:assert');
const fs = require('node:fs');
const { getRecord } = require('assert-runtime');
const records = require('./fixtures/format-1/records.json');

// The fixtures are the output of a release, as users keep it. They must never be made anew.
const stored = fs.readFileSync(require.resolve('./fixtures/format-1/instrumented.js.txt'), 'utf8');

async function failureIn(code, name) {
  const module = {};
  new Function('module', 'require', code)(module, require);
  return (async () => module.exports[name]())().then(assert.fail, (error) => error);
}

test.each(Object.keys(records))('code in format 1 still gives its record: %s', async (name) => {
  const record = getRecord(await failureIn(stored, name));
  const { version, source, location, tree, steps, where, elements } = records[name];
  expect(record).toMatchObject({ version, source, location, tree, steps, where, elements });
});

test("code in a later format fails with the library's own error", async () => {
  const error = await failureIn(stored.replaceAll('{"version":1', '{"version":99'), 'same');
  assert(error.code === 'ERR_ASSERTION' && error.message.startsWith('why'));
  assert.strictEqual(getRecord(error), undefined);
});
