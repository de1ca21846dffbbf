// @assert-hook off
const assert = require('node:assert');
const { messageOf } = require('../../../test/support/snippets');
const { contextOf, shows } = require('./context-support');

/** Runs a program for real. */
const RUN = `const run = (code, options = { encoding: 'utf8' }) => process.getBuiltinModule('node:child_process').spawnSync(process.execPath, ['-e', code], options);`;
const COMPLAINS = `'console.log(1); console.error(2); process.exitCode = 3'`;

async function valuesOf(code) {
  return (await contextOf(`${RUN} ${code}`)).filter((line) => line.startsWith('where'));
}

describe('a program that a test has run', () => {
  test.each([
    ['its status', `const result = run(${COMPLAINS}); assert.equal(result.status, 0);`],
    ['its bytes', `const result = run(${COMPLAINS}, {}); assert.equal(result.status, 0);`],
    ['its output', `const result = run(${COMPLAINS}); assert.equal(result.stdout.trim(), 'x');`],
  ])('is shown by how it ended, for a test of %s', async (_name, code) => {
    assert.deepStrictEqual(await valuesOf(code), [
      "where result = { status: 3, stderr: '2\\n', stdout: '1\\n' }",
    ]);
  });

  test('shows what it wrote to the other stream', async () => {
    const code = `const result = run('console.error(7)'); assert.equal(result.stdout.trim(), '7');`;
    assert.deepStrictEqual(await valuesOf(code), ["where result.stderr = '7\\n'"]);
  });

  test.each([
    ['result.stderr', `const result = run('require("./none")'); assert.equal(result.status, 0);`],
    ['stderr', `const { status, stderr } = run('require("./none")', {}); assert.equal(status, 0);`],
  ])('has its crash in %s from the error on', async (name, code) => {
    const line = (await valuesOf(code)).at(-1);
    assert(line.startsWith(`where ${name} = ..."Error: Cannot find module './none'`), line);
  });

  test('says why it did not start', async () => {
    const code = `const result = run('', { cwd: '/no/such/folder' }); assert.equal(result.status, 0);`;
    assert.match((await valuesOf(code)).join(), /ENOENT/);
  });

  test('has what a listener collected of it', async () => {
    const code = `let stderr = ''; const on = (f) => f(2); stderr += 'no config'; on((code) => assert.equal(code, 0));`;
    assert.deepStrictEqual(await valuesOf(code), ["where stderr = 'no config' (now)"]);
  });

  test('is not data that merely has such keys', async () => {
    const code = `const result = { status: 1, stderr: '', took: 5 }; assert.equal(result.status, 0);`;
    assert.deepStrictEqual(await valuesOf(code), [
      "where result = { status: 1, stderr: '', took: 5 }",
    ]);
  });
});

describe('the findings behind a verdict', () => {
  const FINDING = `{ keyword: 'type', schemaPath: '#/properties/id/type', params: { type: 'integer' }, instancePath: '/id', message: 'must be integer' }`;
  const TOLD = "[ { keyword: 'type', instancePath: '/id', message: 'must be integer', ... } ]";
  const COMPILE = `const compile = () => function check() { check.errors = [${FINDING}]; return false; }, validate = compile();`;

  test.each([
    [
      'a validator that is called in the assertion',
      `${COMPILE} assert(validate(1));`,
      [`where validate.errors = ${TOLD}`],
    ],
    [
      'one that was called before',
      `${COMPILE} const valid = validate(1); assert(valid);`,
      [`where validate.errors = ${TOLD}`, 'from line 2: valid = validate(1)'],
    ],
    [
      'the issues of an error',
      `const result = { success: false, error: Object.defineProperty(new Error(), 'issues', { value: [${FINDING}] }) }; assert(result.success);`,
      ['where result = { success: false, error: [Error] }', `where result.error.issues = ${TOLD}`],
    ],
    [
      'not what the line of the owner has',
      `const result = { valid: false, errors: ['the id is missing'] }; assert(result.valid);`,
      ["where result = { valid: false, errors: [ 'the id is missing' ] }"],
    ],
    [
      'not behind a getter',
      `const result = { valid: false, get errors() { throw new Error('was read'); } }; assert(result.valid);`,
      ['where result = { valid: false, errors: [Getter] }'],
    ],
  ])('%s', shows);
});

test('an error of the wrong class is shown, since Jest names only the class', async () => {
  const message = await messageOf(
    `const error = new TypeError('no name'); expect(error).toBeInstanceOf(RangeError);`,
    { options: { expect: true }, globals: { expect } },
  );
  assert.match(message, /\[TypeError: no name\]/);
});

describe('a line that is cut', () => {
  const LONG = `title: 'Emphasis and strong emphasis', number: 350, firstLine: 6301, lastLine: 6305, group: 'inline'`;

  test.each([
    [
      'is followed by the part of the case that was read',
      `for (const row of [{ ${LONG}, text: 'not a number at all' }]) { const size = parse(row.text); assert(size); }`,
      [
        'from line 2: size = parse(row.text)',
        "where row.text = 'not a number at all' (now)",
        "for row = { title: 'Emphasis and strong emphasis', number: 350, firstLine: 6301, lastLine: 6305, ... } (now)",
      ],
    ],
    [
      'does not open the tested value again',
      `const result = { count: 2, rows: [{ ${LONG} }, {}] }; assert.deepStrictEqual(result.rows, []);`,
      ['where result = { count: 2, rows: [Array] }'],
    ],
  ])('%s', shows);
});

describe('no line', () => {
  test.each([
    [
      'for a promise whose result is shown',
      `const promise = load(1); await assert.rejects(promise);`,
      ['resolved to { id: 1 }', 'from line 2: promise = load(1)'],
    ],
    [
      'for the folder of the fixtures',
      `const fixturesDir = twice('/a'), name = 'b.md', text = twice(fixturesDir + name); assert.equal(text, '');`,
      ['from line 2: text = twice(fixturesDir + name)', "where name = 'b.md'"],
    ],
  ])('%s', shows);

  test('for a link that an optional chain skipped', async () => {
    const message = await messageOf(
      `const a = { id: 1 }; assert.equal(a.error?.issues[0]?.text, 1);`,
    );
    assert.deepStrictEqual(message.match(/where a\.\S+/g), ['where a.error']);
  });

  test('or step for a bound function', async () => {
    assert.doesNotMatch(await messageOf(`assert.throws(Number.bind(null, 1));`), /Function/);
  });
});
