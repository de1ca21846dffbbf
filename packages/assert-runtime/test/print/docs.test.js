const assert = require('node:assert');
const { readFileSync } = require('node:fs');
const path = require('node:path');
const React = require('react');
const { describeDifference } = require('../../dist/diff');
const { print } = require('../../dist/print');

const page = readFileSync(path.join(__dirname, '../../../../docs/values.md'), 'utf8');
const samples = [...page.matchAll(/```js\n([^`]*)```\n\n```text\n([^`]*)\n```/g)];

test('every output in docs/values.md follows the code that makes it', () => {
  assert.strictEqual(samples.length, page.split('```text').length - 1);
});

test.each(samples.map(([, code, output]) => [code, output]))(
  'sample %# is real',
  (code, output) => {
    const lines = [];
    const scope = {
      jest,
      React,
      print: (...args) => lines.push(print(...args)),
      diff: (...args) => lines.push(...describeDifference(...args)),
    };
    new Function(...Object.keys(scope), code)(...Object.values(scope));
    assert.strictEqual(lines.join('\n'), output);
  },
);
