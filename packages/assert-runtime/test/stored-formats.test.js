const assert = require('node:assert');
const fs = require('node:fs');
const { getRecord } = require('assert-runtime');

// The fixtures are the output of a release, as users keep it. They must never be made anew.
const read = (name) => fs.readFileSync(require.resolve(`./fixtures/${name}`), 'utf8');

/** The module that the fixtures were compiled to take for one of assertions. */
const checks = {
  ok: assert.ok,
  isWithin(value, limit) {
    if (value >= limit) throw new Error('too far');
  },
};

async function failureIn(code, name) {
  const module = {};
  const modules = { checks, expect: { expect } };
  new Function('module', 'require', code)(module, (id) => modules[id] ?? require(id));
  return (async () => module.exports[name]())().then(assert.fail, (error) => error);
}

const SAMPLES = [
  'format-1/',
  'format-1/more-roles-',
  'format-2/',
  'format-2/context-',
  'format-2/actions-',
  'format-2/properties-',
  'format-2/searches-',
  'format-2/paths-',
];

describe.each(SAMPLES)('%sinstrumented.js', (prefix) => {
  const records = JSON.parse(read(`${prefix}records.json`));

  test.each(Object.keys(records))('still gives its record: %s', async (name) => {
    const record = getRecord(await failureIn(read(`${prefix}instrumented.js.txt`), name));
    const { version, source, location, tree, steps, where, elements } = records[name];
    expect(record).toMatchObject({ version, source, location, tree, steps, where, elements });
    expect(record.context ?? []).toEqual(expect.arrayContaining(records[name].context ?? []));
    expect(record.actions ?? []).toEqual(expect.arrayContaining(records[name].actions ?? []));
  });
});

test.each([
  ['format-1', '{"version":1', '{"version":99'],
  ['format-2', "'[2,", "'[99,"],
])(
  "code of a later version than %s fails with the library's own error",
  async (format, from, to) => {
    const error = await failureIn(
      read(`${format}/instrumented.js.txt`).replaceAll(from, to),
      'same',
    );
    assert(error.code === 'ERR_ASSERTION' && error.message.startsWith('why'));
    assert.strictEqual(getRecord(error), undefined);
  },
);
