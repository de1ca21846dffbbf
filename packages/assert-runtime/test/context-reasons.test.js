// @assert-hook off
const assert = require('node:assert');
const { messageOf } = require('../../../test/support/snippets');
const { contextOf, shows } = require('./context-support');

const WITH_EXPECT = { options: { expect: true }, globals: { expect } };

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
      'a compiled one of any name',
      `${COMPILE} const ajv = { compile }, check = ajv.compile(); assert(check(1));`,
      [`where check.errors = ${TOLD}`],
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
    WITH_EXPECT,
  );
  assert.match(message, /\[TypeError: no name\]/);
});

describe('a value that a matcher of Jest refuses', () => {
  test.each([
    'toHaveLength(2)',
    'toContain(2)',
    'toBeGreaterThan(2)',
    'toHaveBeenCalled()',
    'not.toMatch(/a/)',
  ])('is explained for %s', async (matcher) => {
    const code = `const page = { id: 1 }; expect(page.rows).${matcher};`;
    assert.match(await messageOf(code, WITH_EXPECT), /Matcher error[^]*where page = \{ id: 1 \}/);
  });

  test('is not what a getter of the value throws', async () => {
    const code = `const page = { get length() { throw new Error('mine'); } }; expect(page).toHaveLength(1);`;
    assert.strictEqual(await messageOf(code, WITH_EXPECT), 'mine');
  });
});

describe('a large list', () => {
  const ROWS = `const rows = [0, 1, 2].map((id) => ({ id, state: id === 2 ? 'lost' : 'sent', note: 'x'.repeat(50), token: 't' + id }));`;
  const valuesIn = (code) => valuesOf(`${ROWS} ${code}`);

  test.each([
    [
      'is shown by the keys that a search has read',
      `const row = rows.find((each) => each.id > 0 && each.state === 'new'); assert(row);`,
      [
        'where rows[*].id = [ 0, 1, 2 ] (now)',
        "where rows[*].state = [ 'sent', 'sent', 'lost' ] (now)",
      ],
    ],
    [
      'also inside another object',
      `const page = { rows }, at = page.rows.findIndex(function (each) { return each.id === 7; }); assert.equal(at, 1);`,
      ['where page.rows[*].id = [ 0, 1, 2 ] (now)'],
    ],
  ])('%s', async (_name, code, lines) => assert.deepStrictEqual(await valuesIn(code), lines));

  test('is not shown by a secret', async () => {
    const lines = await valuesIn(
      `const row = rows.find((each) => each.token === ''); assert(row);`,
    );
    assert.doesNotMatch(lines.join(), /'t\d'/);
  });

  test('of numbers that is counted is shown by both ends', async () => {
    const message = await messageOf(
      `const ids = [...Array(999).keys()]; assert(ids.length === 1000);`,
    );
    assert.match(message, /where ids = \[ 0, 1, 2, \.\.\. 993 items, 996, 997, 998 \]\n/);
  });

  test('that is mapped is shown from the item that differs', async () => {
    const code = `${ROWS} assert.deepStrictEqual(rows.map((row) => row.state), ['sent', 'sent', 'sent']);`;
    assert.match(await messageOf(code), /where rows = \[ \.\.\. 2 items, \{ id: 2, state: 'lost'/);
  });
});

describe('mocks', () => {
  test('another one of the same object is shown, if it was called', async () => {
    const code = (call) =>
      `const log = { info: fn(), warn: fn() }; ${call}; expect(log.info).toHaveBeenCalled();`;
    const linesFor = (call) => contextOf(code(call), { globals: { expect, fn: jest.fn } });
    assert.deepStrictEqual(await linesFor(`log.warn('late')`), [
      "where log = { info: [Mock: no calls], warn: [Mock: 1 call] [ ('late') ] }",
    ]);
    assert.deepStrictEqual(await linesFor(''), []);
  });

  test('a call of node:test is shown without its stack', async () => {
    const code = `const send = process.getBuiltinModule('node:test').mock.fn(); send(7); assert.equal(send.mock.calls.length, 0);`;
    assert.match(await messageOf(code), /\[ \{ arguments: \[ 7 \] \} \]/);
  });
});

describe('a response', () => {
  const request = 'req: new (class Request {})()';

  test.each([
    [
      "with Express's error page is shown by the error",
      `const res = { status: 500, text: '<!DOCTYPE html>\\n<html><body>\\n<pre>TypeError: no cart<br>at x</pre>', ${request} }; assert.equal(res.status, 200);`,
      ["where res = { status: 500, 'text <pre>': 'TypeError: no cart' }"],
    ],
    [
      'with the body of an error is shown by its message, whatever the status',
      `const res = { status: 200, text: '{"status":200,"error":"OK","message":"no cart"}', ${request} }; assert.equal(res.status, 400);`,
      ["where res = { status: 200, 'text.message': 'no cart' }"],
    ],
    [
      'in an error is shown too',
      `const error = Object.assign(new Error('x'.repeat(99)), { code: 'A', response: { status: 422, data: 'no mail', ${request} } }); assert.equal(error.code, 'B');`,
      [
        expect.stringMatching(/^where error = /),
        "where error.response = { status: 422, data: 'no mail' }",
      ],
    ],
    [
      'whose body is unread is explained by a header that gives a reason',
      `const res = { statusCode: 405, rawHeaders: ['Vary', 'Allow', 'Allow', 'GET'], ${request} }; assert.equal(res.statusCode, 200);`,
      ["where res.headers.allow = 'GET'"],
    ],
    [
      'has the password in such a header masked',
      `const res = { statusCode: 302, rawHeaders: ['Location', 'http://me:' + 'made-up@a.test/'], ${request} }; assert.equal(res.statusCode, 200);`,
      [expect.stringMatching(/^where res.headers.location = 'http:..me:(?!made-up).*@a.test/)],
    ],
    [
      'that is good gets no such line',
      `const res = { statusCode: 201, rawHeaders: ['Location', '/a'], ${request} }; assert.equal(res.statusCode, 200);`,
      [],
    ],
  ])('%s', async (_name, code, lines) => expect(await valuesOf(code)).toEqual(lines));

  const respond = (status, test) =>
    `const text = JSON.stringify({ rows: { ...Array(40).fill('a row') } });
    function check(res) { ${test} }
    check({ status: ${status}, text, ${request} });`;
  const labelsOf = async (code) => (await messageOf(code)).match(/(?<=^ {2}(where|for) )\S+/gm);

  test.each([
    [200, ['JSON.parse(res.text)']],
    [404, ['JSON.parse(res.text)', 'res']],
  ])('with status %i, whose body is parsed in the assertion, has %j', async (status, labels) => {
    const code = respond(status, 'assert(Array.isArray(JSON.parse(res.text)));');
    assert.deepStrictEqual(await labelsOf(code), labels);
  });

  test('is not followed by its body as text', async () => {
    const code = respond(200, 'const { rows } = JSON.parse(res.text); assert(rows === 1);');
    assert.deepStrictEqual(await labelsOf(code), ['rows', 'res']);
  });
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
      'for the definitions behind what was never evaluated',
      `const base = parse('2'), limit = twice(base), size = parse('0'); assert(size > 0 && size < limit);`,
      ["from line 2: size = parse('0')"],
    ],
    [
      'but for one that an evaluated part shares',
      `const base = parse('2'), limit = twice(base), size = twice(-base); assert(size > 0 && base < limit);`,
      ['from line 2: size = twice(-base)', 'where base = 2', "from line 2: base = parse('2')"],
    ],
    [
      "for an entry in the test's own log",
      `(() => { const seen = [], box = { n: 1 }; twice(0);\nseen.push('drain');\n\n\nassert(box.n === 2); })();`,
      ['after line 2: twice(0)'],
    ],
    [
      'for the folder of the fixtures',
      `const fixturesDir = process.cwd(), name = 'b.md', text = twice(fixturesDir + name); assert.equal(text, '');`,
      ['from line 2: text = twice(fixturesDir + name)', "where name = 'b.md'"],
    ],
  ])('%s', shows);

  test('for a link that an optional chain skipped', async () => {
    const message = await messageOf(
      `const a = { id: 1 }; assert.equal(a.error?.issues[0]?.text, 1);`,
    );
    assert.deepStrictEqual(message.match(/where a\.\S+/g), ['where a.error']);
  });

  test('for a text that is shown parsed', async () => {
    const code = `const text = JSON.stringify({ a: 'x'.repeat(50) }); assert(Array.isArray(JSON.parse(text)));`;
    assert.deepStrictEqual((await messageOf(code)).match(/where \S+/g), ['where JSON.parse(text)']);
  });

  test('or step for a bound function', async () => {
    assert.doesNotMatch(await messageOf(`assert.throws(Number.bind(null, 1));`), /Function/);
  });
});

test('a seed is shown, unless the source has it', async () => {
  const withSeed = (seed) => valuesOf(`const seed = ${seed}, ok = false; assert(ok);`);
  assert.deepStrictEqual(await withSeed('twice(21)'), ['where seed = 42']);
  assert.deepStrictEqual(await withSeed('42'), []);
});

test('an error that is plain data is not told again by its stack', async () => {
  const code = `const action = { ok: false, error: { message: 'no list', stack: 'at x '.repeat(40) } }; assert(action.ok);`;
  assert.doesNotMatch((await valuesOf(code)).join(), /error\.stack/);
});

test("a ref of Vue's is shown by what it holds", async () => {
  const code = `const items = new (class RefImpl { dep = { version: 1 }; __v_isRef = true; _rawValue = [1]; })(), size = parse(items); assert(size);`;
  assert.deepStrictEqual(await valuesOf(code), ['where items = RefImpl { value: [ 1 ] } (now)']);
});

test('a revoked proxy in the middle of a path is named', async () => {
  const code = `const { proxy, revoke } = Proxy.revocable({}, {}), page = { rows: [proxy] }; revoke(); assert.equal(page.rows[0].id, 1);`;
  assert.match(await messageOf(code), /hint: `page\.rows\[0\]` is a revoked proxy/);
});

test('a reason is not followed by the object that holds it', async () => {
  const code = `const day = new (class Day { invalid = { reason: 'a', explanation: 'there is no such day' }; get isValid() { return false; } toString() { return 'Invalid'; } })(); assert(day.isValid);`;
  assert.deepStrictEqual((await valuesOf(code)).slice(1), [
    "where day.invalid.explanation = 'there is no such day'",
  ]);
});

test('a large emitter is no case of a helper', async () => {
  const code = `const socket = Object.assign(new (require('node:events'))(), { sentCount: 1 }, Array(30).fill(0));
    const check = (link, sent) => assert.equal(sent + 1, 9); check(socket, 2);`;
  assert.deepStrictEqual(await contextOf(code), []);
});

describe('what has no part in a failure gets no line', () => {
  const LONG = 'a line of a long text\\n'.repeat(6);
  test.each([
    [
      'a field that is as expected',
      `const host = twice('a'), level = parse('3');\nassert.deepEqual({ host: 'aa', level: 2 }, { host, level });`,
      ["from line 2: level = parse('3')"],
    ],
    [
      'the source of a long text that is only tidied',
      `const text = '${LONG}'.replace(/^a/, '').trim();\nassert.equal(text, 'b');`,
      [],
    ],
    [
      'the source of a text that is only unindented',
      'const dedent = String, text = dedent`a`; assert.equal(text, 1);',
      [],
    ],
    [
      'a call without inputs, for a variable that a helper function cannot read',
      `const total = Date.now(); check(); function check() { assert(total === 1); }`,
      [],
    ],
    [
      'the bytes of a text that is shown',
      `const bytes = Buffer.from('hi'), text = bytes.toString();\nassert(text === 'ho');`,
      ['from line 2: text = bytes.toString()'],
    ],
  ])('%s', shows);

  test('calls without arguments, whose number Jest has given', async () => {
    const messageFor = (args) =>
      messageOf(
        `const spy = require('jest-mock').fn(); spy(); spy(${args}); expect(spy).toHaveBeenCalledTimes(1);`,
        WITH_EXPECT,
      );
    assert.doesNotMatch(await messageFor(''), /\[Mock/);
    assert.match(await messageFor('1'), /\[Mock/);
  });
});

test('an error is shown if a part of one of its fields is wrong', async () => {
  const lines = await contextOf(
    `const error = new Error('bad indent'); error.mark = { line: 2, column: 1 };\nassert.equal(error.mark.line, 1);`,
  );
  assert(
    lines.includes('where error = [Error: bad indent] { mark: { line: 2, column: 1 } }'),
    lines,
  );
});

test('beside a mock with the wrong call, the one other mock that was called is shown', async () => {
  const linesAfter = (calls) =>
    contextOf(
      `const { fn } = require('jest-mock'), res = { status: fn(), json: fn(), set: fn() }; ${calls};
      expect(res.status).toHaveBeenCalledWith(201);`,
    );
  const calls = `res.status(400); res.json({ error: 'no name' })`;
  assert.deepStrictEqual(await linesAfter(calls), [
    "where res.json = [Mock: 1 call] [ ({ error: 'no name' }) ]",
  ]);
  assert.deepStrictEqual(await linesAfter(`${calls}; res.set('a')`), []);
});
