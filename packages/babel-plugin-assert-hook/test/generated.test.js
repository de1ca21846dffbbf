// @assert-hook off
const assert = require('node:assert');
const fs = require('node:fs');
const path = require('node:path');
const { compile, splice } = require('../../../test/support/snippets');

// These make a change to the generated code visible in review. UPDATE_FIXTURES=1 writes them anew.
const FIXTURES = path.join(__dirname, 'fixtures/generated');

const settings = { options: { expect: true }, filename: 'a.test.js' };
const WAYS = {
  'babel.txt': (input, name) =>
    `${compile(input, { ...settings, presets: name === 'es5' ? ['es5'] : [] })}\n`,
  'text.txt': (input) => splice(input, settings),
};

describe.each(fs.readdirSync(FIXTURES))('%s', (name) => {
  const input = fs.readFileSync(path.join(FIXTURES, name, 'input.txt'), 'utf8');

  test.each(name === 'es5' ? ['babel.txt'] : Object.keys(WAYS))('%s', (way) => {
    const file = path.join(FIXTURES, name, way);
    const output = WAYS[way](input, name);
    if (process.env.UPDATE_FIXTURES) fs.writeFileSync(file, output);
    assert.strictEqual(output, fs.readFileSync(file, 'utf8'));
  });
});
