// @assert-hook off
const assert = require('node:assert');
const { configure, getRecord } = require('assert-runtime');
const { failureOf, messageOf, run } = require('../../../test/support/snippets');
const { contextOf, shows } = require('./context-support');
const { hostileValues } = require('./print/hostile');

const FILLER = `Object.fromEntries(Array.from({ length: 12 }, (_, n) => ['field' + n, 'text ' + n]))`;
const ITEMS = `[10, 20, 30, 40, 50].map((price, id) => ({ id, price, note: 'a long enough note' }))`;

describe('a line tells the truth', () => {
  test.each([
    [
      'about deep data that fits',
      `const state = { lists: [{ items: [{ id: 1 }] }] }; const n = parse(state); assert(n > 0);`,
      [
        'from line 2: n = parse(state)',
        'where state = { lists: [ { items: [ { id: 1 } ] } ] } (now)',
      ],
    ],
    [
      'about the tested property, where that is not enumerable',
      `const base = Object.defineProperty({ b: 1 }, 'size', { value: 2 }), copy = Object.assign({}, base); assert.equal(copy.size, 2);`,
      ['from line 2: copy = Object.assign({}, base)', 'where base = { [size]: 2, b: 1 } (now)'],
    ],
    [
      'about a missing prototype, where that is tested',
      `for (const base of [Object.create(null)]) assert(Object.getPrototypeOf({ ...{} }) === null);`,
      ['for base = [Object: null prototype] {} (now)'],
    ],
    [
      'about a NaN that an instance would print as null',
      `class Span { values = { hours: NaN }; unit = 'h'; toString() { return JSON.stringify(this.values); } } const span = new Span(); assert.equal(span.unit, 'm');`,
      ["where span = Span { values: { hours: NaN }, unit: 'h' }"],
    ],
  ])('%s', shows);

  test('about an argument that the call has handed back', async () => {
    const report = (accept) =>
      messageOf(`const offers = [{ ...${FILLER}, bits: 14 }], { accept } = { accept: ${accept} };
        assert.equal(accept(offers).bits, 12);`);
    assert.match(
      await report('([first]) => Object.assign(first, { bits: 11 })'),
      /where offers = .* \(now\)\n/,
    );
    assert.match(await report('([first]) => ({ ...first })'), /where offers = .*\]\n/);
  });

  test('and keeps to a depth that the user has set', async () => {
    configure({ depth: 0 });
    try {
      const lines = await contextOf(`const box = { n: 1, inner: { m: 2 } }; assert(box.n > 1);`);
      assert.deepStrictEqual(lines, ['where box = { n: 1, inner: [Object] }']);
    } finally {
      configure({ depth: undefined });
    }
  });
});

describe('a line that is cut', () => {
  test('opens the part that is named like the tested property', async () => {
    const [line] = await contextOf(`const request = { ...${FILLER}, get host() { return 'a'; },
      raw: { ...${FILLER}, headers: { ...${FILLER}, 'x-forwarded-host': 'a, b' } } };
      assert.equal(request.host, 'b');`);
    assert.match(line, /raw: \{ .*headers: \{ .*'x-forwarded-host': 'a, b'/);
  });

  test('opens the part that the differing keys name', async () => {
    const message =
      await messageOf(`const codec = { ...${FILLER}, _options: { windowBits: 9 }, offer: () => ({}) };
      assert.deepEqual(codec.offer(), { window_bits: 9 });`);
    assert.match(message, /where codec = .*_options: \{ windowBits: 9 \}/);
  });

  test('keeps the entry of a Map that was asked for', async () => {
    const message =
      await messageOf(`const name = 'etag', fields = new Headers({ ...${FILLER}, 'x-etag': 'a' });
      assert.equal(fields.get(name), 'a');`);
    assert.match(message, /where fields = Headers \{ .*'x-etag' => 'a'/);
  });

  test('drops the headers that every response has', async () => {
    const message =
      await messageOf(`const headers = new Headers({ connection: 'keep-alive', 'content-type': 'text/plain',
      date: 'Thu, 01 Jan 1970 00:00:00 GMT', 'keep-alive': 'timeout=72', vary: 'origin' });
      assert.equal(headers.get('etag'), 'a');`);
    assert.match(
      message,
      /where headers = Headers \{ .*'text\/plain', 'vary' => 'origin', \.\.\. \}/,
    );
  });

  test('keeps the neighbours of the tested item', async () => {
    const [line] = await contextOf(
      `const ids = Array.from({ length: 90 }, (_, n) => 1000 + n); assert.equal(ids[60], 1);`,
    );
    assert.match(line, /^where ids = \[ \.\.\. 59 items, 1059, 1060, 1061, .* more items \]$/);
  });

  test('keeps them where the item is one of many equal ones', async () => {
    const [line] = await contextOf(`const ids = Array(80).fill(1000); assert.equal(ids[60], 1);`);
    assert.match(line, /^where ids = \[ \.\.\. 59 items, 1000, /);
  });

  test('keeps the status of a response', async () => {
    const [line] = await contextOf(
      `const res = { statusCode: 500, ok: false, okReason: 'why '.repeat(40) }; assert(res.ok);`,
    );
    assert.match(line, /statusCode: 500.*okReason: 'why/);
  });

  test('still masks what it opens', async () => {
    const [line] = await contextOf(`const client = { ...${FILLER}, userName: 'ann',
      settings: { ...${FILLER}, userId: 1, userPassword: 'made-up' } }; assert.equal(client.userName, 'bob');`);
    assert.match(line, /userPassword: \[redacted\]/);
  });

  test('gives way to a few lines for a short list that an operand is computed from', async () => {
    const compare = (count) =>
      messageOf(
        `const size = () => 1, edits = ${ITEMS}.slice(0, ${count}); assert.equal(size(edits), 0);`,
      );
    assert.match(await compare(3), /where edits = \[\n(.*\n){2}.*id: 2, price: 30.*\n {2}\]/);
    assert.match(await compare(5), /where edits = \[ \{ id: 0.* more items \]\n/);
  });
});

describe('the state of a large instance', () => {
  const LINK = `class Link extends require('node:events') {
    constructor() { super(); Object.assign(this, ${FILLER}, { _isServer: true, _retries: 2, _sent: 0, _paused: false, _pauseToken: 'made-up' }); }
    get isPaused() { return this._paused; }
    isIdle() { return false; }
    get _pauseCount() { throw new Error('a getter ran'); }
  }
  const link = new Link();`;

  test.each([
    [
      'starts with the fields that are named like a getter',
      `${LINK} assert(link.isPaused);`,
      ['where link = Link { _paused: false, _isServer: true, _retries: 2, ... }'],
    ],
    [
      'has the siblings of a flag',
      `${LINK} assert.equal(link._paused, true);`,
      ['where link = Link { _isServer: true, _retries: 2, ... }'],
    ],
    ['has no unrelated flags beside a count', `${LINK} assert.equal(link._retries, 3);`, []],
    [
      'is left out for a getter that no field is named like',
      `${LINK} Object.defineProperty(link, 'backlog', { get: () => 1 }); assert.equal(link.backlog, 0);`,
      [],
    ],
    [
      'of an emitter has no field that merely shares a word with the tested name',
      `${LINK} link._closeCode = 1006; link.on('reply', (statusCode) => assert.equal(statusCode, 200)); link.emit('reply', 500);`,
      ["from line 8: link.on('reply', (statusCode) => { … })"],
    ],
    ['is left out for a method that no field is named like', `${LINK} assert(link.isIdle());`, []],
    [
      "is that of Node's own getters for a stream",
      `const pipe = new (require('node:stream').Readable)({ read() {} }); pipe.push('abc'); assert(pipe.isPaused());`,
      [
        'where pipe = Readable { readableLength: 3, readableFlowing: null, readableEnded: false, destroyed: false, ... }',
        "from line 2: pipe = new (require('node:stream').Readable)({ read() {} })",
      ],
    ],
    [
      'is not asked of what only poses as a stream',
      `${LINK} link._readableState = { get flowing() { throw new Error('a getter ran'); } }; assert(link.isPaused);`,
      ['where link = Link { _paused: false, _isServer: true, _retries: 2, ... }'],
    ],
  ])('%s', shows);
});

describe('an instance with a form of its own', () => {
  const DAY = `class Day {
    names = { weekStart: 'Monday' };
    weekData = { weekYear: 2016, weekNumber: 53 };
    parts = { month: 12 };
    validity = { reason: 'out of range' };
    get weekNumber() { return this.weekData.weekNumber; }
    get month() { return this.parts.month; }
    get isValid() { return !this.validity; }
    toString() { return 'Invalid'; }
    [Symbol.for('nodejs.util.inspect.custom')]() { return 'Day 12/31'; }
  }
  const day = new Day();`;
  const form = 'where day = Day 12/31';

  test.each([
    [
      'shows the field that holds the value',
      `${DAY} assert.equal(day.weekNumber, 1);`,
      [form, 'where day.weekData = { weekYear: 2016, weekNumber: 53 }'],
    ],
    [
      'or that is named like a condition',
      `${DAY} assert(day.isValid);`,
      [form, "where day.validity = { reason: 'out of range' }"],
    ],
    ['but not what the form has', `${DAY} assert.equal(day.month, 1);`, [form]],
  ])('%s', shows);

  test('is printed beside a toString that says something else', async () => {
    assert.match(
      await messageOf(`${DAY} assert.strictEqual(day.toString(), '');`),
      new RegExp(form),
    );
  });
});

describe('the objects around the owner', () => {
  const serve = (status) => `class Socket {}
    const res = { statusCode: ${status}, headers: { etag: 'a', vary: '*' }, payload: '{"error":"no route"}', socket: new Socket() };`;
  const resLine = "where res = { statusCode: 404, 'payload as JSON': { error: 'no route' } }";

  test.each([
    [
      'the same property of every item',
      `const cart = { items: [{ id: 1, price: 5 }, { id: 2, price: 7 }] }; assert.equal(cart.items[1].price, 5);`,
      ['where cart.items[1] = { id: 2, price: 7 }', 'where cart.items[*].price = [ 5, 7 ]'],
    ],
    [
      'not if an item keeps it behind a getter',
      `const items = [{ get price() { throw new Error('a getter ran'); } }, { id: 2, price: 7 }]; assert.equal(items[1].price, 5);`,
      ['where items[1] = { id: 2, price: 7 }'],
    ],
    [
      'not if it is a secret',
      `const users = [{ id: 1, token: 'made-up' }, { id: 2, token: 'b' }]; assert.equal(users[1].token, 'c');`,
      ['where users[1] = { id: 2, token: [redacted] }'],
    ],
    [
      'the response of a header',
      `${serve(404)} assert.equal(res.headers.etag, 'b');`,
      ["where res.headers = { etag: 'a', vary: '*' }", resLine],
    ],
    [
      'the response whose parsed body is empty',
      `const res = { status: 302, body: {}, text: 'Moved', req: new (class Request {})() }; assert.equal(res.body.total, 1);`,
      ["where res = { status: 302, text: 'Moved' }"],
    ],
    [
      'the response of a parsed body',
      `${serve(404)} assert.deepStrictEqual(JSON.parse(res.payload), {});`,
      [resLine],
    ],
    [
      'the contents of a draft',
      `require('immer').produce({ x: 1, y: 2 }, (draft) => { draft.x = 3; assert.equal(draft.y, 3); });`,
      [
        'where draft = [Draft: modified] { x: 3, y: 2 }',
        "from line 2: require('immer').produce({ x: 1, y: 2 }, (draft) => { … })",
      ],
    ],
  ])('%s', shows);

  test('a parsed text is not printed below its own diff', async () => {
    const message = await messageOf(
      `const text = '{"error":"a message that is too long for a step"}'; assert.deepStrictEqual(JSON.parse(text), {});`,
    );
    assert.doesNotMatch(message, /where text/);
  });
});

test("the address of a test's own server gets no line", async () => {
  const code = `const address = twice('') + 'http://127.0.0.1:41099'; const n = parse(address); assert(n > 0);`;
  assert.deepStrictEqual(await contextOf(code), ['from line 2: n = parse(address)']);
});

describe('a large input', () => {
  const edit = `const base = { items: ${ITEMS} }; const edit = (cart) => ({ items: cart.items.map((item) => ({ ...item, price: 1 })) });`;

  test('is shown at the tested path', async () => {
    const lines = await contextOf(
      `${edit} const next = edit(base); assert.equal(next.items[3].price, 2);`,
    );
    assert.strictEqual(
      lines.at(-1),
      "where base.items[3] = { id: 3, price: 40, note: 'a long enough note' } (now)",
    );
  });

  test('is left out if its line would be a fragment of one item', async () => {
    const lines = await contextOf(
      `const rows = [1, 2].map(() => ${FILLER}); const n = twice(rows.length); assert(n === 0);`,
    );
    assert(
      lines.length > 0 && !lines.some((line) => line.startsWith('where rows =')),
      lines.join('\n'),
    );
  });
});

test("a response's `error` gets no line, since it repeats the status and the body", async () => {
  const code = `const app = require('express')().get('/', (req, res) => res.status(422).json({ error: 'no title' }));
    const res = await require('supertest')(app).get('/');
    assert.equal(res.status, 200);`;
  const lines = (await contextOf(code)).filter((line) => line.startsWith('where res'));
  assert.strictEqual(lines.length, 1);
  assert.match(lines[0], /^where res = .*422.*no title/);
});

test('the other headers are shown only where one is missing', async () => {
  const showsHeaders = async (name) =>
    (
      await failureOf(
        `const headers = new Headers({ a: '1' }); assert.strictEqual(headers.get('${name}'), '2');`,
      )
    ).message.includes('where headers');
  assert.deepStrictEqual([await showsHeaders('a'), await showsHeaders('b')], [false, true]);
});

describe('where an error was created', () => {
  const thrownAt = (...frames) =>
    `const err = Object.assign(new RangeError('bad'), { stack: ${JSON.stringify(['RangeError: bad', ...frames.map((frame) => `    at ${frame}`)].join('\n'))} });`;
  const root = process.cwd();
  const placesOf = async (code) =>
    (await contextOf(code, { filename: 'test/a.test.js' })).filter((line) =>
      / was created /.test(line),
    );

  test.each([
    [
      'with its caller',
      [
        `Reader.header (${root}/lib/reader.js:39:7)`,
        'emit (node:events:5:2)',
        `${root}/lib/loop.js:8:1`,
      ],
      'in lib/reader.js:39, under lib/loop.js:8',
    ],
    [
      'in a package, with the line of the project that called it',
      [
        'JSON.parse (<anonymous>)',
        `check (${root}/node_modules/x/a.js:1:1)`,
        `b (${root}/node_modules/x/b.js:2:1)`,
        `async Object.load (file://${root}/lib/load.js:3:1)`,
      ],
      'in check (node_modules/x/a.js:1), under lib/load.js:3',
    ],
    [
      'in Node',
      ['Zlib.zlibOnError [as onerror] (node:zlib:189:17)'],
      'in Zlib.zlibOnError (node:zlib:189)',
    ],
    [
      'not in the test itself',
      [`${root}/test/a.test.js:1:1`, `f (${root}/lib/a.js:1:1)`],
      undefined,
    ],
    [
      'not in code that has no file',
      [`eval (eval at f (${root}/lib/a.js:1:1), <anonymous>:1:1)`],
      undefined,
    ],
  ])('%s', async (_name, frames, place) => {
    const lines = await placesOf(`${thrownAt(...frames)} assert.equal(err.message, 'worse');`);
    assert.deepStrictEqual(lines, place ? [`err was created ${place}`] : []);
  });

  test('for the wrong error of throws, from its real stack', async () => {
    const [line] = await placesOf(
      `assert.throws(() => require('@babel/core').parseSync('1 +', { configFile: false }), /fine/);`,
    );
    assert.match(line, /^the error was created in .*node_modules\/@babel\/parser\/.*:\d+\)/);
  });

  test('not if that would run a getter', async () => {
    const code = `const asked = [], err = new Error('bad');
      Object.defineProperty(err, 'stack', { get: () => (asked.push(1), 'Error: bad\\n    at f (lib/a.js:1:1)') });
      try { assert.equal(err.message, 'worse'); } catch (error) { throw Object.assign(error, { asked }); }`;
    const error = await failureOf(code);
    // `asked` is an input of the statement that worked on `err`.
    const input = { kind: 'where', source: 'asked', value: '[]', changed: true };
    assert.deepStrictEqual([error.asked, getRecord(error).context], [[], [input]]);
  });
});

test.each([
  `assert.strictEqual(box.items[1].text, 'missing')`,
  `assert.strictEqual(box.value, box.items[0])`,
  `assert.strictEqual({ ...box }, box)`,
  `assert(Object.isFrozen(box))`,
  `assert(link.isValuePaused)`,
  `const next = Object.assign({}, box, value && {}); assert.strictEqual(next.items[0].text, 'missing')`,
])('no getter and no trap runs for %s', async (assertion) => {
  const { calls, values } = hostileValues();
  // Node would print the operands itself, so this stands in for it.
  const fail = () => {
    throw Object.assign(new Error('failed'), { name: 'AssertionError' });
  };
  const code = `return (value) => {
    const box = { ...${FILLER}, value, items: [{ text: 'first', value }, { text: 'second' }, value] };
    const link = Object.assign(new (require('node:events'))(), box, { _paused: value, _readableState: value });
    ${assertion};
  };`;
  const check = await run(code, {
    globals: { assert: Object.assign(fail, { strictEqual: fail }) },
  });
  for (const value of values)
    assert.throws(
      () => check(value),
      (error) => getRecord(error) !== undefined,
    );
  assert.deepStrictEqual(calls, []);
});

describe('an instance that keeps an error', () => {
  const DAY = `class Day { constructor(invalid) { this.invalid = invalid; } get number() { return NaN; } toString() { return 'Invalid day'; } }`;
  const reasons = `{ reason: 'range', explanation: 'February has no day 31' }`;
  test.each([
    [
      'as the owner',
      `${DAY} const day = new Day(); day.invalid = ${reasons}; assert.equal(day.number, 1);`,
      ['where day = Day(Invalid day)', "where day.invalid.explanation = 'February has no day 31'"],
    ],
    [
      'as the object from which a literal was gathered',
      `${DAY} const day = new Day(); day.invalid = ${reasons};\nconst parts = [day.number, day.number]; assert.deepEqual(parts, [1, 1]);`,
      [
        'from line 3: parts = [day.number, day.number]',
        'where day = Day(Invalid day) (now)',
        "where day.invalid.explanation = 'February has no day 31'",
      ],
    ],
    [
      'as an owner further up',
      `${DAY} const day = new Day(); day.zone = { name: 'local' }; day.invalid = ${reasons}; assert.equal(day.zone.name, 'UTC');`,
      ["where day.invalid.explanation = 'February has no day 31'"],
    ],
    [
      'not what is secret',
      `${DAY} const day = new Day(); day.invalid = { password: 'a long made-up one' }; assert.equal(day.number, 1);`,
      ['where day = Day(Invalid day)'],
    ],
  ])('%s', shows);
});

describe('no line says what another has said', () => {
  test.each([
    [
      'a literal that is mostly written out',
      `const user = { id: 1 };\nconst row = [user.id, 'a', 'b']; assert.deepEqual(row, []);`,
      [],
    ],
    [
      'an owner that the line of a receiver holds',
      `const reply = { note: 'long enough to stay by name', body: { message: 'from inside', code: 2 }, json() { return this.body; } };
       assert.equal(reply.json().message, 'x');`,
      [],
    ],
    [
      'a response that has only the tested status',
      `const res = new (require('node:http').IncomingMessage)(); res.socket = new (require('node:net').Socket)(); res.statusCode = 400;
       assert.equal(res.statusCode, 401);`,
      [],
    ],
    [
      'the condition that chose a literal input',
      `const version = parse('48');\nconst text = twice(version < 46 ? 'a' : 'b'); assert.equal(text, 'aa');`,
      ["from line 3: text = twice(version < 46 ? 'a' : 'b')"],
    ],
  ])('%s', shows);
});

test('a line that is cut keeps the key that was looked up', async () => {
  const code = `const query = new URLSearchParams([...Array(20).keys()].map((n) => ['a' + n, 'b']));
    query.set('x-weight', '0');
    assert.equal(query.get('x-weight'), '5');`;
  await assert.rejects(run(code), /where query = URLSearchParams \{ .*'x-weight' => '0'/);
});

test("a line that is cut keeps an error body's message", async () => {
  const code = `const body = { statusCode: 500, code: 'ERR_ASSERTION', error: 'Internal Server Error', requestId: 'r'.repeat(30), message: 'db down' };
    assert.equal(body.id, 7);`;
  assert.match(
    await messageOf(code),
    /^ {2}where body = \{ statusCode: 500, .*message: 'db down', \.\.\. \}$/m,
  );
});

test('a field that only looks like the source of a getter is left out', async () => {
  const code = `const link = Object.assign(new (require('node:events'))(), Array(30).fill(0), { _queued: 0, _queuedLimit: 9 });
    Object.defineProperty(link, 'queued', { get: () => 0 }); assert.equal(link.queued, 3);`;
  assert.strictEqual(
    (await contextOf(code))[0],
    'where link = EventEmitter { _queuedLimit: 9, ... }',
  );
});

test('an instance two definitions back gets no line', async () => {
  const code = `const start = new Date(parse('0'));\nconst time = Number(start);\nconst text = String(time); assert.equal(text, '1');`;
  assert.deepStrictEqual(await contextOf(code), [
    'from line 4: text = String(time)',
    'where time = 0',
    'from line 3: time = Number(start)',
  ]);
});

describe('a `from` line', () => {
  const fields = (length) => Array.from({ length }, (_, n) => `field${n}: ${n}`).join(', ');
  const long = (length) =>
    `const n = parse({ password: 'made-up', ${fields(length)}, token: 'made-up' }).toFixed(2);`;
  const START = 'from line 2: n = parse({ password: [redacted], field0: 0,';
  const END = 'token: [redacted] }).toFixed(2)';

  test('that is too long goes on in the next line', async () => {
    const lines = await contextOf(`${long(8)} assert(n > 0);`);
    assert.deepStrictEqual(lines, [
      `${START} field1: 1, field2: 2, field3: 3, field4: 4, field5: 5,`,
      `    field6: 6, field7: 7, ${END}`,
    ]);
  });

  test.each([24, 60])('with %i fields keeps its start and its end, and masks both', async (n) => {
    const lines = await contextOf(`${long(n)} assert(n > 0);`);
    assert.strictEqual(lines.length, 3);
    assert(lines[0].startsWith(START) && lines[2].endsWith(END));
    assert.strictEqual(lines.join('').split('…').length, 2);
    assert(lines.every((line) => line.length <= 118));
  });

  test('takes no line from another fact', async () => {
    const lines = await contextOf(
      `const a = 1; for (const [b, c, d, e] of [[2, 3, 4, 5]]) { ${long(12).replace('(2)', '(a)')} assert(n > 0); }`,
    );
    assert.match(lines[0], /^from line 2: n = parse\(\{ .*, … .* \}\)\.toFixed\(a\)$/);
    assert.deepStrictEqual(lines.slice(1), [
      'where a = 1',
      ...['b = 2', 'c = 3', 'd = 4', 'e = 5'].map((text) => `for ${text}`),
    ]);
  });

  test.each([
    [
      'is left out for a call around a callback that has only names, if they get no line',
      `const edit = (base, run) => run(1); edit(parse, (n) => { assert(n > 1); });`,
      [],
    ],
    [
      'is there if one of them does',
      `const edit = (base, run) => run(1), start = 5; edit(start, (n) => { assert(n > 1); });`,
      ['from line 2: edit(start, (n) => { … })', 'where start = 5'],
    ],
    [
      'does not go back to a free port',
      `const port = twice(20_000), n = parse('//localhost:' + port); assert(n > 0);`,
      ["from line 2: n = parse('//localhost:' + port)"],
    ],
    [
      'goes back to the request whose status a listener tests',
      `const get = () => new (require('node:events'))(); const req = get({ version: 8 });
      req.on('response', (res) => { assert.equal(res.statusCode, 401); }); req.emit('response', { statusCode: 400 });`,
      ["from line 3: req.on('response', (res) => { … })", 'from line 2: req = get({ version: 8 })'],
    ],
  ])('%s', shows);
});

test("a header of Node's outgoing message comes with all that were set, and no secret", () =>
  shows(
    '',
    `const req = new (require('node:http').OutgoingMessage)();
    for (const name of ['Sec-Origin', 'Cookie']) req.setHeader(name, 'a.test');
    assert.equal(req.getHeader('origin'), 'a.test');`,
    ["where req.getHeaders() = { 'sec-origin': 'a.test', cookie: [redacted] }"],
  ));

test('of many options with a word in common, the one that is named like the difference is kept', async () => {
  const { message } = await failureOf(`class Codec {
      constructor() { this._options = { serverKeepsContext: true, serverWindowBits: 10, clientWindowBits: 11, serverSkipsContext: 1, clientKeepsContext: true }; this.params = null; }
      offer() { return {}; }
    }
    const codec = new Codec();
    assert.deepEqual(codec.offer(), { client_keeps_context: true });`);
  assert.match(message, /where codec = .*clientKeepsContext: true/);
});

test('a short list that a result was made from is whole, beside one other value too', async () => {
  const { message } =
    await failureOf(`const apply = () => 1, state = { title: 'a long title', owner: 'somebody else' };
    const patches = ['first', 'second', 'third'].map((path) => ({ op: 'replace', path: [path, 'name'], value: 4 }));
    assert.equal(apply(state, patches), 2);`);
  assert.match(message, /where state = .*\n {2}where patches = \[\n[^]*'third'/);
});

test('a long call is cut inside an operand, and not across two', async () => {
  const { message } = await failureOf(`const body = '{}'; assert.deepStrictEqual({
    error: 'Bad Request',
    message: 'the winter is coming soon',
    details: 'there are none to be had',
    statusCode: 400,
  }, JSON.parse(body));`);
  assert.match(message, /^ {4}assert\S+\(\{ error: .* … .*400 \}, JSON\.parse\(body\)\)$/m);
});

test('an object whose data is all hidden does not look empty', async () => {
  const { message } = await failureOf(`const isSet = () => false;
    const row = Object.defineProperties({}, { id: { value: 7 }, load: { value() {} } });
    assert(isSet(row, 'id'));`);
  assert.match(message, /→ assert\(isSet\(\{ \[id\]: 7 \}, 'id'\)\)/);
});

test('what is left of a list of expected values is not shown', async () => {
  const { message } =
    await failureOf(`const wanted = [{ path: '/the/second/one/of/them/all' }, { path: '/a' }];
    const path = '/b';
    assert.deepStrictEqual({ path }, wanted.pop());`);
  assert.doesNotMatch(message, /second/);
});

describe('a line that has to choose', () => {
  const whereOf = async (code) => (await contextOf(code)).filter((line) => /^where/.test(line));
  const filler = (count) => Array.from({ length: count }, (_, n) => `field${n}: 'some text'`);

  test('keeps the key that holds the expected text', async () => {
    const code = `const sent = { host: '', ${filler(9)}, referer: 'a.test' }; assert.equal(sent.host, 'a.test');`;
    const [line] = await whereOf(code);
    assert.match(line, /referer: 'a\.test', \.\.\. \}$/);
  });

  test('has the item behind an object that was tested whole', async () => {
    const list = `const list = ['first', 'second'].map((name) => ({ name, ${filler(3)} }));`;
    const [line] = await whereOf(`${list} assert.deepEqual(list[0], {});`);
    assert.match(line, /^where list = \[ \.\.\. 1 item, \{ name: 'second'/);
  });

  test('has the start of an error behind the tested one, however long that is', async () => {
    const list = `const list = ['a', 'b'].map((text) => Object.assign(new Error(text.repeat(200)), { code: 1 }));`;
    const [line] = await whereOf(`${list} assert.deepEqual(list[0], {});`);
    assert.match(line, /^where list = \[ \.\.\. 1 item, \[Error: b{50}/);
  });

  test("passes over the texts that stand for Koa's request and response", async () => {
    const json = `{ response: { status: 304 }, ${['req', 'res', 'socket', 'app'].map((key) => `${key}: '<original node ${key}>'`)} }`;
    const ctx = `const ctx = new (class Context { fresh = false; old = 1; toJSON() { return ${json}; } })();`;
    assert.deepStrictEqual(await whereOf(`${ctx} assert.equal(ctx.fresh, true);`), [
      'where ctx = Context { response: { status: 304 }, ... }',
    ]);
  });

  test("shows a stream's state, and none of Node's symbols", async () => {
    const stream = `const stream = new (process.getBuiltinModule('node:stream').PassThrough)();`;
    const [line] = await whereOf(`${stream} assert.equal(stream.destroyed, true);`);
    assert.match(line, /^where stream = PassThrough \{ readableFlowing: null,/);
  });
});

describe('beside a mock of Jest', () => {
  const linesOf = (code) =>
    contextOf(`const send = jest.fn(); for (const n of [1, 2, 3, 4, 5]) send(n, 'x'); ${code}`, {
      globals: { expect, jest },
    });

  test('the calls that Jest does not list are shown', async () => {
    assert.deepStrictEqual(await linesOf(`expect(send).toHaveBeenCalledWith(6);`), [
      "where send.mock.calls.slice(3) = [ [ 4, 'x' ], [ 5, 'x' ] ]",
    ]);
    assert.deepStrictEqual(await linesOf(`expect(send).not.toHaveBeenCalledWith(1, 'x');`), []);
  });

  test('neither its bookkeeping nor the making of a matcher is', async () => {
    const code = `const any = expect.any(String); expect(send.mock.calls).toEqual([[1, any]]);`;
    assert.deepStrictEqual(await linesOf(code), []);
  });
});

test('an app that prints its settings is no input', async () => {
  const app = `const app = new (class extends process.getBuiltinModule('node:events') { toJSON() { return { env: 'test' }; } })();`;
  assert.deepStrictEqual(await contextOf(`${app} const n = parse(app, 1); assert.equal(n, 1);`), [
    'from line 2: n = parse(app, 1)',
  ]);
});

test('the part of a large input that an operator reads is shown', async () => {
  const row = `const row = { text: 'x'.repeat(200), count: 2 };`;
  const lines = await contextOf(`${row} const n = row.count + 1; assert.equal(n, 1);`);
  assert.deepStrictEqual(lines, ['from line 2: n = row.count + 1', 'where row.count = 2 (now)']);
});

describe('what only repeats the tested value', () => {
  const LONG = `const long = 'a word '.repeat(9);`;

  test('a text that is trimmed, split or joined has no line if the result is printed', async () => {
    const reshaped = `${LONG} const lines = [long]; assert.equal(lines.join('').trim(), 'x');`;
    assert.doesNotMatch(await messageOf(reshaped), /where/);
    const part = `${LONG} assert.equal(long.split(' ').length, 1);`;
    assert.match(await messageOf(part), /where long = /);
  });

  test.each([
    [
      'the promise that it was awaited from',
      `const promise = load(1), row = await promise; assert.deepEqual(row, {});`,
      ['from line 2: row = await promise', 'from line 2: promise = load(1)'],
    ],
    [
      'nor are empty texts among many parameters a case',
      `const check = (n, out = '', error = '') => assert(twice(1) === 3); check(1);`,
      ['for n = 1'],
    ],
  ])('%s', shows);
});

test('a response that keeps its state under a symbol shows its status', async () => {
  const code = `const STATE = Symbol('internals');
    const res = new (class Response { size = 0; [STATE] = { status: 204 }; get ok() { return false; } })();
    assert(res.ok);`;
  assert.deepStrictEqual(await contextOf(code), ['where res = Response { status: 204 }']);
});

test('a definition keeps a callback that is one long chain', async () => {
  const code = `const capture = (run) => run(); const n = capture(() =>
    String(1)
      .trim()
      .concat('2')
      .indexOf('3'),
    ); assert.equal(n, 1);`;
  assert.deepStrictEqual(await contextOf(code), [
    "from line 2: n = capture(() => String(1).trim().concat('2').indexOf('3'))",
  ]);
});

describe('a long text that went in', () => {
  const TEXT = `const text = 'title: One of several lines that are fine\\n'.repeat(4) + 'zone: +0530\\nend: 1';`;
  const FROM_ZONE = String.raw`where text = ...'zone: +0530\nend: 1'`;
  const inputLine = async (code) => (await contextOf(`${TEXT} ${code}`))[1];

  test('is shown from the line with the word at which two texts differ', async () => {
    const code = `const out = text.slice(-12).replace('3', '0'); assert.equal(out, '+0530\\nend: 1');`;
    assert.strictEqual(await inputLine(code), FROM_ZONE);
  });

  test('is shown from the line with the key under which two objects differ', async () => {
    const code = `const doc = Object.assign({ zone: 5 }, !text); assert.deepEqual(doc, { zone: 5.5 });`;
    assert.strictEqual(await inputLine(code), FROM_ZONE);
  });

  test('is shown from its start if the difference is there', async () => {
    const code = `const doc = Object.assign({ title: 5 }, !text); assert.deepEqual(doc, { title: 6 });`;
    assert.match(await inputLine(code), /^where text = 'title: One/);
  });
});

describe('a mock', () => {
  const linesFor = (code) => contextOf(code, { globals: { expect, fn: jest.fn } });
  const LOG = `const log = { warn: fn(), error: fn() }; log.error('late');`;

  test('that a definition reads is shown as its calls', async () => {
    const code = `const save = fn(), row = { name: 'x'.repeat(50) }; save(row); save(row); save({ id: 2 });
      const id = save.mock.lastCall[0].id; assert.equal(id, 1);`;
    assert.match((await linesFor(code))[1], /^where save = \[Mock: 3 calls\]/);
  });

  test('that was not called is shown with its siblings', async () => {
    assert.deepStrictEqual(await linesFor(`${LOG} expect(log.warn).toHaveBeenCalled();`), [
      "where log = { warn: [Mock: no calls], error: [Mock: 1 call] [ ('late') ] }",
    ]);
  });
});
