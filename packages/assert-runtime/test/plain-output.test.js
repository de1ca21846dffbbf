// @assert-hook off
const assert = require('node:assert');
const { runNode, temporaryProject } = require('../../../test/support/runners');
const { compile } = require('../../../test/support/snippets');

// In a process of their own, since what a report adds depends on the runner around it.
const CASES = {
  message: `const row = (city) => ({ street: 'a street with a long name', city });
    assert.deepEqual(row('Oslo'), row('Rome'), 'moved');`,
  strict: `const rows = (id) => Array.from({ length: 40 }, (_, n) => ({ id: n === 25 ? id : n }));
    chai.deepEqual(rows('25'), rows(25));`,
  huge: `const text = (mark) => '-'.repeat(9000) + mark; assert.strictEqual(text('A'), text('B'));`,
  unrelated: `assert.equal('one', 'two, in a text that is too long for a step to hold');`,
  related: `assert.equal('one', 'one, in a text that is too long for a step to hold');`,
  unmasked: `const user = { name: 'ann', pin: 1234 }; assert.deepStrictEqual(user, {});`,
  masked: `configure({ redact: ['pin'] });
    const name = 'Annabel Lee of the Sea', left = { name, card: { pin: 1234 } }, right = { name, card: { pin: 4321 } };
    assert.deepStrictEqual(left, right);`,
  harmless: `const user = { name: 'ann' }; assert.deepStrictEqual(user, {});`,
};

let failures;
beforeAll(async () => {
  const attempts = Object.entries(CASES).map(
    ([name, code]) =>
      `try { ${code} } catch (error) { failures.${name} = { ...error, message: error.message, stack: error.stack }; }`,
  );
  const source = `import assert from 'node:assert';
    import { assert as chai } from 'chai';
    import { configure } from 'assert-runtime';
    const failures = {};
    ${attempts.join('\n')}
    console.log(JSON.stringify(failures));`;
  const filename = 'script.test.mjs';
  const cwd = temporaryProject({ [filename]: compile(source, { filename }) });
  failures = JSON.parse((await runNode([filename], { cwd })).output);
});

test("a message of the user's, which leaves Node no diff, gets ours", () => {
  assert.match(
    failures.message.message,
    /^moved\n[^]*\n {2}\+ city: 'Oslo'\n {2}- city: 'Rome'\n$/,
  );
});

test("Chai's deepEqual is diffed strictly", () => {
  assert.match(
    failures.strict.message,
    /^expected \[ [^]*\+ \[25\]\.id: '25'\n {2}- \[25\]\.id: 25\n$/,
  );
});

test('a message of over 10,000 characters gives way to the difference', () => {
  const { message } = failures.huge;
  assert.match(message, /^Expected values to be strictly equal:\n[^]*is at index 9000/);
  assert(message.length < 1000);
});

describe('masking', () => {
  test("leaves the library's message alone until redact is set", () => {
    assert.match(failures.unmasked.message, /\+ +pin: 1234/);
  });

  test('then covers the message, the diff and the fields that reporters print', () => {
    assert.doesNotMatch(JSON.stringify(failures.masked), /1234|4321/);
    assert.match(failures.masked.message, /- card\.pin: \[redacted\] \(the masked part differs\)/);
  });

  test('but only for operands that hold such a key', () => {
    assert.match(failures.harmless.message, /^Expected values[^]*\+ +name: 'ann'/);
    assert.deepStrictEqual(failures.harmless.actual, { name: 'ann' });
  });
});

test('two texts that the message has get no diff if they differ from the start', () => {
  assert.doesNotMatch(failures.unrelated.message, /first difference/);
  assert.match(failures.related.message, /first difference/);
});
