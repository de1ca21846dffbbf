// @assert-hook off
const assert = require('node:assert');
const { getRecord } = require('assert-runtime');
const { failureOf } = require('../../../test/support/snippets');
const { contextOf } = require('./context-support');

/** Through Babel, and through the insertion into the text, whose tree has no lines. */
async function shows(_name, code, lines) {
  for (const spliced of [false, true])
    assert.deepStrictEqual(await contextOf(code, { spliced }), lines);
}

const CALL = `const send = (request, reply) => reply(null, { status: 500 }, 'slow', () => {});`;
const LINK = `const link = Object.assign(new (require('node:events'))(), Array(30).fill(1), { _closeCode: 1005, _closeSent: true, _paused: false });`;

describe('the variables that came with the tested one', () => {
  test.each([
    [
      'the other parameters, and the call',
      `${CALL} const url = '/a';\nsend({ url }, (error, res, note, done) => assert.equal(res.status, 200));`,
      [
        "where note = 'slow'",
        'from line 3: send({ url }, (error, res, note, done) => { … })',
        "where url = '/a'",
      ],
    ],
    [
      'those of a listener that is assigned, which is no helper function',
      `const socket = {}; socket.onclose = (event, code) => assert.equal(event.clean, true);\nsocket.onclose({ clean: false, reason: 'gone' }, 1006);`,
      ["where event = { clean: false, reason: 'gone' }", 'where code = 1006'],
    ],
    [
      'but not an empty text',
      `const get = () => ({ status: 204, body: '' });\nconst { status, body } = get(); assert.equal(status, 200);`,
      ['from line 3: { status, body } = get()'],
    ],
    [
      'for an assertion that reads none of them',
      `((run) => run(7, {}))(function (id, options) { assert.fail('not to be called'); });`,
      ['where id = 7'],
    ],
    [
      "the event, and the emitter's fields of that name",
      `${LINK} link.on('close', (code) => assert.equal(code, 1006)); link.emit('close', 1005);`,
      [
        "from line 2: link.on('close', (code) => { … })",
        'where link = EventEmitter { _closeCode: 1005, _closeSent: true, ... } (now)',
      ],
    ],
    [
      'what a listener counts',
      `let count = 0; const mock = { write(data) { if (++count === 2) assert.equal(data, 'a'); } }; mock.write('a'); mock.write('b');`,
      ['where count = 2 (now)'],
    ],
    [
      'what was caught',
      `try { throw 'early'; } catch (reason) { assert.fail('no'); }`,
      ["where reason = 'early'"],
    ],
    [
      'the rest of a pattern',
      `const [whole, rest] = '1.5'.split('.'); assert.equal(whole, '2');`,
      ["where rest = '5'", "from line 2: [whole, rest] = '1.5'.split('.')"],
    ],
    [
      'a parameter that is set again, which has no call',
      `${CALL} send(1, (error, res, note) => { note += '!'; res = 0; assert(res); });`,
      ["where note = 'slow!' (now)"],
    ],
    [
      'not one that is shadowed',
      `((run) => run(1, 2))((a, b) => { { const b = 3; assert(a === 0); } });`,
      [],
    ],
    ['not one in its dead zone', `((run) => run(1))((a, b = assert(a === 0), c = 3) => {});`, []],
    [
      'not those of a test',
      `const test = (_, run) => run({ name: 't' }); test('t', (context) => assert(!twice(1)));`,
      [],
    ],
    [
      'not those of an outer callback',
      `((run) => run(1))((outer) => ((run) => run())(() => assert(!twice(1))));`,
      [],
    ],
    ['not for ifError', `${CALL} send(1, (error, res, note) => assert.ifError(note));`, []],
    ['not a secret', `((run) => run(1, 'made-up'))((id, apiKey) => assert(id === 0));`, []],
    [
      'nor what a call made of one',
      `const sign = (text, reply) => reply(0, text + '!'), password = 'made-up'; sign(password, (size, signed) => assert(size));`,
      ['from line 2: sign(password, (size, signed) => { … })', 'where password = [redacted]'],
    ],
    [
      'and no secret in the text of the call',
      `${CALL} send({ password: 'made-up' }, (error, res) => assert.equal(res.status, 200));`,
      ['from line 2: send({ password: [redacted] }, (error, res) => { … })'],
    ],
  ])('%s', shows);
});

describe('a variable that is set more than once', () => {
  test.each([
    [
      'comes from its last assignment',
      `let n = parse('1');\nn = parse('2'); assert(n === 0); n = parse('3');`,
      ["from line 3: n = parse('2')"],
    ],
    [
      'or from its declaration',
      `let n = parse('1'); assert(n === 0);\nn = parse('2');`,
      ["from line 2: n = parse('1')"],
    ],
    [
      'in the same round of a loop',
      `let n; while (true) { n = twice(1); assert(n === 0); n = 5; }`,
      ['from line 2: n = twice(1)'],
    ],
    [
      'not from before a loop that sets it',
      `let n = parse('1'); while (true) { assert(n === 1); n = twice(1); }`,
      [],
    ],
    ['not from a branch', `let n = parse('1'); if (n) { n = twice(1); } assert(n === 0);`, []],
    [
      'not from a try block',
      `let n = parse('1'); try { n = twice(null.x); } catch { assert(n === 0); }`,
      [],
    ],
    [
      'not if a function may set it',
      `let n; const reset = () => (n = 0); n = twice(1); reset(); assert(n);`,
      [],
    ],
    [
      'not inside a closure',
      `let n = parse('1'); const later = () => assert(n === 0); n = parse('2'); later();`,
      [],
    ],
    [
      'not as the input of a definition',
      `let a = parse('1'); const b = twice(a); a = parse('3'); assert(b === 0);`,
      ['from line 2: b = twice(a)', 'where a = 3 (now)'],
    ],
  ])('%s', shows);
});

describe('the callback that ends a definition', () => {
  const edit = (body) =>
    `const edit = (value, change) => (change(value), 1);\nconst n = edit({}, (draft) => {\n${body}\n}); assert(n === 0);`;
  test.each([
    [
      'is put on the line',
      edit('draft.a = 1 // one\ndraft.b = 2\ndelete draft.a'),
      ['from line 3: n = edit({}, (draft) => { draft.a = 1; draft.b = 2; delete draft.a })'],
    ],
    [
      'without its assertions',
      edit('assert(draft);\nassert(!draft.a);\ndraft.a = 1;'),
      ['from line 3: n = edit({}, (draft) => { …; draft.a = 1 })'],
    ],
    [
      'without its secrets',
      edit("draft.a = { token: 'made-up' };\ndraft.b = 2;"),
      ['from line 3: n = edit({}, (draft) => { draft.a = { token: [redacted] }; draft.b = 2 })'],
    ],
    [
      'or those that it assigns',
      edit("const secret = 'made-up'\ndraft.password = 'made-up';"),
      [
        'from line 3: n = edit({}, (draft) => { const secret = [redacted]; draft.password = [redacted] })',
      ],
    ],
    [
      'unless it branches',
      edit('if (draft.a) return;\ndraft.b = 2;'),
      ['from line 3: n = edit({}, (draft) => { … })'],
    ],
  ])('%s', shows);
});

test.each([
  ['error.message', ['Line 2 failed earlier: `assert(one > 2)` → `assert(1 > 2)`']],
  [`'db down'`, []],
])('a parsed body whose message is %s names the failure that it quotes', async (message, hints) => {
  const code = `const one = 1; let body;
    try { assert(one > 2); } catch (error) { body = JSON.parse(JSON.stringify({ code: 500, message: ${message} })); }
    assert.equal(body.id, 7);`;
  assert.deepStrictEqual(getRecord(await failureOf(code)).hints, hints);
});

test('so does a response whose body has been read', async () => {
  const code = `const one = 1, res = { statusCode: 500, raw: { res: new (class Reply {})() } };
    try { assert(one > 2); } catch ({ message }) { res.body = JSON.stringify({ statusCode: 500, error: 'Internal', message }); }
    assert.equal(res.statusCode, 200);`;
  assert.deepStrictEqual(getRecord(await failureOf(code)).hints, [
    'Line 2 failed earlier: `assert(one > 2)` → `assert(1 > 2)`',
  ]);
});

describe('a failure that the test catches', () => {
  test.each([`assert.equal(error.code, 'E_STOCK')`, 'assert.fail()'])(
    'is named by its line, in %s',
    async (assertion) => {
      const code = `const one = 1;
      try { assert(one > 2); } catch (error) { ${assertion}; }`;
      assert.deepStrictEqual(getRecord(await failureOf(code)).hints, [
        '`error` is the failure of line 2: `assert(one > 2)` → `assert(1 > 2)`',
      ]);
    },
  );

  test('is not quoted twice', async () => {
    const code = `try { assert.fail('late'); } catch (error) { assert.equal(error.code, 'E_STOCK'); }`;
    assert.deepStrictEqual(getRecord(await failureOf(code)).hints, [
      "`error` is the failure of line 1: `assert.fail('late')`",
    ]);
  });

  test('keeps its message if it is a `fail` with nothing to explain', async () => {
    assert.strictEqual((await failureOf(`assert.fail('should throw');`)).message, 'should throw');
    const caught = `((run) => run({ prefix: '/a' }))((options) => {
      try { assert.fail('should throw'); } catch (error) { throw error; } });`;
    assert.strictEqual((await failureOf(caught)).message, 'should throw');
  });
});

test('the inputs of a chain of calls are shown in its last callback', () =>
  shows('', `const id = 7;\nawait load(id).then((user) => { assert(user.name); });`, [
    'from line 3: load(id).then((user) => { … })',
    'where id = 7',
  ]));
