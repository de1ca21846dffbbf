// @assert-hook off
const assert = require('node:assert');
const { getRecord } = require('assert-runtime');
const { failureOf } = require('../../../test/support/snippets');
const { contextOf } = require('./context-support');

/** `⏎` puts what follows out of the code frame that Jest prints. */
const spaced = (code) => code.replaceAll('⏎', '\n\n\n');
const TOOLS = `const it = (title, run) => run(), beforeEach = (run) => run(), fill = () => {}, t = { plan() {} };`;

/** Through Babel, and through the insertion into the text. The code is a test's body. */
async function shows(_name, code, lines) {
  const test = spaced(`${TOOLS} await it('t', async () => { ${code} });`);
  for (const spliced of [false, true])
    assert.deepStrictEqual(await contextOf(test, { spliced }), lines);
}

describe('the statement that worked on what is tested', () => {
  test.each([
    [
      'what a try block attempts, for the error that was to be caught',
      `let error; const text = '1';\ntry {\nparse(text);\n} catch (thrown) {\nerror = thrown;\n}⏎ assert(error);`,
      ['after line 4: parse(text)', "where text = '1'"],
    ],
    [
      'not if two try blocks may have caught it',
      `let error; try { parse(a); } catch (e) { error = e; } try { parse(1); } catch (e) { error = e; }⏎ assert(error === 1);`,
      [],
    ],
    [
      'a change to an input of the definition',
      `const user = await load(1);\nuser.role = 'guest';\nconst size = parse(user);⏎ assert.equal(size, 1);`,
      [
        'from line 4: size = parse(user)',
        "where user = { id: 1, role: 'guest' } (now)",
        "after line 3: user.role = 'guest'",
      ],
    ],
    [
      'a command to the object that the definition asks',
      `const store = { send() {}, read: () => 1 }, step = 2;\nstore.send(step);\nconst count = store.read();⏎ assert.equal(count, 2);`,
      ['from line 4: count = store.read()', 'after line 3: store.send(step)', 'where step = 2'],
    ],
    [
      'not the start of a server that the definition sends a request to',
      `const app = { listen() {}, ask: load };\napp.listen(0);\nconst reply = await app.ask(1);⏎ assert.equal(reply, 2);`,
      ['from line 4: reply = await app.ask(1)'],
    ],
    [
      'an awaited write to the store that the definition reads',
      `const db = () => ({ update: load, first: load }), name = 'ann';\nawait db('users').update(name);\nconst row = await db('users').first(1);⏎ assert.equal(row, 2);`,
      [
        "from line 4: row = await db('users').first(1)",
        "after line 3: await db('users').update(name)",
        "where name = 'ann'",
      ],
    ],
    [
      'a loop in the code frame, by the list that it goes through',
      `const sizes = Array.of(1, 2); let sum = 0;\nfor (const size of sizes) sum += size;\nassert.equal(sum, 9);`,
      ['where sizes = [ 1, 2 ] (now)'],
    ],
    [
      'not the end of a spy',
      `const spy = { count: 0, restore() {} };\nfill(spy);\nspy.restore();⏎ assert.equal(spy.count, 1);`,
      ['after line 3: fill(spy)'],
    ],
    [
      'a fake clock that moved before the definition',
      `const clock = { tick() {}, restore() {} }, wait = 500;\nclock.tick(wait);\nconst size = parse('1'); clock.restore();⏎ assert.equal(size, 2);`,
      ["from line 4: size = parse('1')", 'after line 3: clock.tick(wait)', 'where wait = 500'],
    ],
    [
      'a loop, with what it goes through',
      `const sizes = [1, 2], step = 5; let sum = 0; for (const size of sizes) sum += size || step;⏎ assert.equal(sum, 9);`,
      [
        'after line 2: for (const size of sizes) sum += size || step;',
        'where sizes = [ 1, 2 ] (now)',
      ],
    ],
    [
      'a method, with its inputs',
      `const jobs = [], name = 'a'; jobs.sort(); jobs.push(name);⏎ assert.deepEqual(jobs, []);`,
      ['after line 2: jobs.push(name)', "where name = 'a'"],
    ],
    [
      'a function that was given it',
      `const row = {}; await fill({ into: row }, 2);⏎ assert(row.id);`,
      ['after line 2: await fill({ into: row }, 2)'],
    ],
    [
      'an assignment to a part of it, behind its definition',
      `const row = await load(1);\nrow.id = 2;⏎ assert.equal(row.id, 1);`,
      ['from line 2: row = await load(1)', 'after line 3: row.id = 2'],
    ],
    [
      'a call that made another variable of it',
      `const list = [1]; const copy = twice(list), size = list.at(0);⏎ assert.deepEqual(list, []);`,
      ['after line 2: copy = twice(list)'],
    ],
    [
      'also an earlier one that names the tested part',
      `const ages = new Map(); ages.set('ann', 1); ages.set('bo', 2); ages.set('cy', 3);⏎ assert.equal(ages.get('ann'), 2);`,
      ["after line 2: ages.set('ann', 1)", "after line 2: ages.set('cy', 3)"],
    ],
    [
      'or what is expected',
      `const row = {}; fill(row, 'ID'); fill(row, 'AGE');⏎ expect(row).toHaveProperty('id');`,
      ["after line 2: fill(row, 'ID')", "after line 2: fill(row, 'AGE')"],
    ],
    [
      'two of a row of like calls',
      `const ages = []; ages.push(1); ages.sort(); ages.push(2);⏎ assert.deepEqual(ages, []);`,
      ['after line 2: ages.push(1)', 'after line 2: ages.push(2)'],
    ],
    [
      'a step of a counter',
      `let sum = 1; sum += 2;⏎ assert.equal(sum, 4);`,
      ['after line 2: sum += 2'],
    ],
    [
      'the listener that would set it, and the last call',
      `const bus = new EventTarget(); let heard = false; bus.addEventListener('up', () => { heard = true; });\nbus.dispatchEvent(new Event('down'));⏎ assert(heard);`,
      [
        "after line 2: bus.addEventListener('up', () => { heard = true; })",
        "after line 3: bus.dispatchEvent(new Event('down'))",
      ],
    ],
    [
      'from a callback, beyond other assertions',
      `const list = [1]; list.pop(); assert(list);⏎ [0].forEach(() => assert.deepEqual(list, [1]));`,
      ['after line 2: list.pop()'],
    ],
    [
      'the last call, where nothing is named',
      `fill(1); fill(2); t.plan(1); console.assert(1);⏎ assert.equal(parse('1'), 2);`,
      ['after line 2: fill(2)'],
    ],
    [
      'only the inputs of one that the code frame shows',
      `const jobs = [], name = 'a';⏎ jobs.push(name);\n\nassert.deepEqual(jobs, []);`,
      ["where name = 'a'"],
    ],
    [
      'a short branch or loop',
      `const list = []; list.push(1); if (list.length) list.pop(); for (const item of list) assert(list.at(item));⏎ assert.deepEqual(list, [1]);`,
      ['after line 2: if (list.length) list.pop();'],
    ],
  ])('%s', shows);

  test.each([
    [
      'that a primitive was passed to',
      `const size = 1; const text = String(size);⏎ assert.equal(size, 2);`,
    ],
    [
      'before it was replaced',
      `let list = []; list.push(1); list = [];⏎ assert.deepEqual(list, [1]);`,
    ],
    ['before it was declared', `fill(1); const size = 1;⏎ assert.equal(size, 2);`],
    [
      'above a long branch that works on it',
      `const list = []; list.push(1); if (list) {\n fill();\n list.pop();\n }⏎ assert.deepEqual(list, [1]);`,
    ],
    ...[
      `Object.assign(process.env, {})`,
      `fill({ stubEnv: 'made-up' })`,
      `row.password = text`,
      `row?.set(\`Authorization\`, 'made-up')`,
      `row.setPassword?.('made-up')`,
      `Reflect.set(row, 'token', 'made' + '-up')`,
    ].map((statement) => [
      `that may hold a secret: ${statement}`,
      `const row = new Map(), text = 'made-up'; ${statement};⏎ assert(row.id);`,
    ]),
    ['below the assertion', `const list = [];⏎ assert.deepEqual(list, [1]); list.push(1);`],
    [
      'that only reads it',
      `const list = []; const last = list.at(0);⏎ assert.deepEqual(list, [1]);`,
    ],
    [
      'that adds a listener',
      `const on = { on() {} }; on.on('up', () => {});⏎ assert.equal(parse('1'), 2);`,
    ],
    [
      'that sets the environment',
      `const process = { env: {} }; process.env.A = 'b';⏎ assert.equal(parse('1'), 2);`,
    ],
    ['on a secret', `let password = 'a'; password += 'made-up';⏎ assert(!password);`],
    [
      'above a function that is hoisted',
      `check(); fill(1);⏎ function check() { assert.equal(parse('1'), 2); }`,
    ],
    [
      'on what is expected',
      `const want = []; const size = String(want); const list = [1];⏎ assert.deepEqual(list, want);`,
    ],
    [
      'for a `fail`, whose message a test may search',
      `fill('limit');⏎ assert.fail(new Date().toJSON());`,
    ],
    [
      'whose callback is too long to show',
      `const list = []; fill(list, () => {\n if (list) {\n fill();\n }\n});⏎ assert.deepEqual(list, [1]);`,
    ],
    [
      'that binds a method',
      `const list = []; const add = list.push.bind(list);⏎ assert.deepEqual(list, [1]);`,
    ],
    [
      'of another test',
      `const list = []; it('a', () => list.push(1));⏎ it('b', () => assert.deepEqual(list, []));`,
    ],
  ])('none %s', async (_name, code) => {
    const error = await failureOf(
      spaced(`const parse = Number; ${TOOLS} it('t', () => { ${code} });`),
    );
    assert.strictEqual(getRecord(error).actions, undefined);
  });

  test('a call before an object is asked for its state is kept', () =>
    shows('', `const list = Array.of(1); fill(2);⏎ assert.equal(list.at(0), 2);`, [
      'from line 2: list = Array.of(1)',
      'after line 2: fill(2)',
    ]));

  test('but not one that cleans up', () =>
    shows(
      '',
      `const app = { close() {} }, list = Array.of(1); app.close();⏎ assert.equal(list.at(0), 2);`,
      ['from line 2: list = Array.of(1)'],
    ));

  test('a later call is left out where a definition explains the value', () =>
    shows('', `const size = parse('1'); fill();⏎ assert.equal(twice(size), 3);`, [
      "from line 2: size = parse('1')",
    ]));

  test('the record holds it beside the context, unless that is off', async () => {
    const code = spaced(`const list = []; list.push(1);⏎ assert.deepEqual(list, []);`);
    const { context, actions } = getRecord(await failureOf(code));
    assert.deepStrictEqual([context, actions], [[], [{ line: 1, source: 'list.push(1)' }]]);
    const off = await failureOf(code, { options: { context: false } });
    assert.strictEqual(getRecord(off).actions, undefined);
  });
});

describe('a flag that is still down', () => {
  const hintsOf = async (code) =>
    getRecord(await failureOf(`const on = (event, run) => event === 'data' && run(); ${code}`))
      .hints;
  const check = `on('data', () => assert(heard));`;

  test('names the listener that would raise it', async () => {
    assert.deepStrictEqual(
      await hintsOf(`let heard = false; ${check}\non('ping', () => { heard = true; });`),
      ["Line 2 has not run yet. It sets `heard`, in `on('ping', () => { … })`."],
    );
  });

  test('names it also where the code frame stands in for the after line', async () => {
    assert.deepStrictEqual(
      await hintsOf(`let heard = false;\non('a', () => { heard = true; });\nassert(heard);`),
      ["Line 2 has not run yet. It sets `heard`, in `on('a', () => { … })`."],
    );
  });

  test.each([
    [
      'another write may have lowered it',
      `let heard = false; ${check} on('a', () => { heard = true; heard = false; });`,
    ],
    [
      'the write may give false',
      `let heard = false; ${check} on('a', (value) => { heard = value; });`,
    ],
    [
      'it has been raised',
      `let heard = false; const late = () => assert(!heard); if (on) { on('data', () => { heard = true; }); } late();`,
    ],
    [
      'an after line has the listener',
      `let heard = false; on('a', () => { heard = true; });\n\n\n assert(heard);`,
    ],
  ])('has no hint if %s', async (_name, code) => assert.deepStrictEqual(await hintsOf(code), []));
});

test('a statement is put on one line, whatever ends its lines', async () => {
  for (const end of ['\n', '\r\n', '\r'])
    await shows(
      '',
      `const list = []; list.push(${end}1,${end}2${end});⏎ assert.deepEqual(list, []);`,
      ['after line 2: list.push(1, 2)'],
    );
});

describe('the route of a request', () => {
  const APP = `const app = { get: fill, post: fill, use: fill }, base = 'http://a.test';`;
  const ask = `const size = parse(\`\${base}/cart?full\`);⏎ assert.equal(size, 2);`;
  const FROM = ['from line 3: size = parse(`${base}/cart?full`)', "where base = 'http://a.test'"];

  test.each([
    [
      'is the one statement with that path',
      `${APP} app.get('/cart', () => 1); app.get('/', () => '/cart');\n${ask}`,
      [...FROM, "after line 2: app.get('/cart', () => 1)"],
    ],
    [
      'comes with a handler that may overrule it',
      `${APP} app.get('/cart', () => 1); app.use(() => 2);\n${ask}`,
      [...FROM, "after line 2: app.get('/cart', () => 1)", 'after line 2: app.use(() => 2)'],
    ],
    [
      'also from a subtest',
      `${APP} app.get('/cart', () => 1);\nit('a', () => { ${ask} });`,
      [...FROM, "after line 2: app.get('/cart', () => 1)"],
    ],
    [
      'is no earlier request',
      `${APP} app.get('/cart', () => 1); parse('/cart'); await load('/cart');\n${ask}`,
      [...FROM, "after line 2: app.get('/cart', () => 1)"],
    ],
    [
      'is not that of another host',
      `${APP} app.get('http://b.test/cart', fill);\nconst size = parse('http://a.test/cart');⏎ assert.equal(size, 2);`,
      ["from line 3: size = parse('http://a.test/cart')"],
    ],
    [
      'is left out if there are two',
      `${APP} app.get('/cart', fill); app.post('/cart', fill);\n${ask}`,
      FROM,
    ],
  ])('%s', shows);
});

describe('the only assignment to a variable', () => {
  test.each([
    [
      'in a hook',
      `const text = '1'; let size; beforeEach(() => { size = parse(text); }); it('t', () => assert.equal(size, 2));`,
      ['from line 2: size = parse(text)', "where text = '1'"],
    ],
    [
      'without an input that may have changed since',
      `let text = '1', size; set(); text = '2'; it('t', () => assert.equal(size, 2)); function set() { size = parse(text); }`,
      ['from line 2: size = parse(text)'],
    ],
    [
      'without an input of another round',
      `let size; for (let at = 1; at < 3; at++) { const text = at + '0'; if (at < 2) size = parse(text); else assert.equal(size, 2); }`,
      ['from line 2: size = parse(text)', 'for at = 2'],
    ],
    [
      'not if it may never have run',
      `let size; const set = () => { size = parse('1'); }; assert.equal(size, 2);`,
      [],
    ],
    [
      'not if there are two',
      `let size; [1].forEach(() => { size = parse('1'); }); fill(() => { size = parse('3'); }); it('t', () => assert.equal(size, 2));`,
      [],
    ],
    [
      'not if it began as a parameter',
      `(function (size) { var size; const set = () => { size = parse('3'); }; assert.equal(size, 2); })(1);`,
      [],
    ],
    [
      'not if a loop sets it too',
      `for (let size of [1]) { if (!size) size = parse('3'); assert.equal(size, 2); }`,
      [],
    ],
  ])('%s', shows);
});

describe('the condition in front of an assertion that always fails', () => {
  test.each([
    [
      'an if, with what it reads',
      `const text = '3', id = parse(text), last = 1;\nif (id !== last + 1) {⏎ assert.fail(); }`,
      [
        'where id = 3',
        'where last = 1',
        'from line 2: id = parse(text)',
        "where text = '3'",
        'after line 3: if (id !== last + 1)',
      ],
    ],
    [
      'an else',
      `const id = 3;\nif (id === 2) fill();⏎ else assert(false, 'not two');`,
      ['where id = 3', 'after line 3: if (id === 2) … else'],
    ],
    [
      'a switch',
      `const kind = 'pong';\nswitch (kind) { case 'ping': break;⏎ default: expect(true).toBe(false); }`,
      ["where kind = 'pong'", 'after line 3: switch (kind)'],
    ],
    ['not for a real check', `const id = 3, on = true;\nif (on) {⏎ assert.equal(id, 2); }`, []],
    [
      'not a secret',
      `const password = 'a';\nif (password !== 'made-up') {⏎ assert.fail(); }`,
      ['where password = [redacted]'],
    ],
    [
      'not where the test catches the failure',
      `const id = 3;\ntry { if (id) {⏎ assert.fail(); } } catch (error) { throw error; }`,
      [],
    ],
  ])('%s', shows);
});

describe('around a statement that made an object what it is', () => {
  const FAIL = `const fail = (status) => { throw { status }; }, status = 400;`;
  const CART = `const makeCart = () => ({ total: 0, add() {} });`;

  test.each([
    [
      'the statement that threw is shown for a check in the catch clause',
      `${FAIL} try {\nfail(status); assert.fail(); } catch (e) {⏎ assert.equal(e.status, 404); }`,
      ['after line 3: fail(status)', 'where status = 400'],
    ],
    [
      'not if another one may have thrown',
      `${FAIL} try { fill(); fail(status); } catch (e) {⏎ assert.equal(e.status, 404); }`,
      [],
    ],
    [
      'one that stores the tested object in another counts',
      `const body = new Set(), res = {};\nres.body = body; const n = 1;⏎ assert.equal(body.size, n);`,
      ['after line 3: res.body = body'],
    ],
    [
      'the call that only made the object is left out',
      `${CART} const cart = makeCart();\ncart.add(3);⏎ assert.equal(cart.total, 3);`,
      ['after line 3: cart.add(3)'],
    ],
    [
      'an earlier request to the same app prepares nothing',
      `const app = { ask: (url, reply) => reply(url) }; app.ask('/a', fill); app.ask('/b', (body) => {⏎ assert.equal(body, ''); });`,
      ["from line 2: app.ask('/b', (body) => { … })"],
    ],
    [
      'the call that made an object stays if that is tested whole',
      `const rows = Array();\nrows.sort();⏎ assert.deepEqual(rows, [1]);`,
      ['from line 2: rows = Array()', 'after line 3: rows.sort()'],
    ],
  ])('%s', shows);
});

describe('a statement that has no part in the failure', () => {
  const LIST = `const list = []; list.push(1);`;
  const PUSH = ['after line 2: list.push(1)'];

  test.each([
    ['a `forEach` of checks', `list.forEach((n) => { expect(n).toBe(1); });`],
    ['a loop of checks', `for (const n of list) { assert(n); assert(list.includes(n)); }`],
    ['a log behind a switch', `if (list.length > 1) console.log(list);`],
  ])('is passed over if it is %s', (name, statement) =>
    shows(name, `${LIST}\n${statement}⏎ assert.equal(list.length, 2);`, PUSH),
  );

  test.each([
    [
      'is not a loop that also acts',
      `const list = [];\nfor (const n of [1]) { assert(n); list.push(n); }⏎ assert.equal(list.length, 2);`,
      ['after line 3: for (const n of [1]) { assert(n); list.push(n); }'],
    ],
    [
      'is one that set up the check before',
      `const box = {};\nObject.assign(box, { n: 1 }); assert(box.n);⏎ assert.equal(parse('1'), 2);`,
      [],
    ],
    [
      'is not one that may have set up this check',
      `const box = {};\nfill(box); assert(parse('1'));⏎ assert.equal(parse('1'), 2);`,
      ['after line 3: fill(box)', 'where box = {} (now)'],
    ],
  ])('%s', shows);
});

describe('the call that fed an object', () => {
  const APP = `const makeApp = () => ({ use() {}, run: () => 0, state: () => 0 });`;

  test.each([
    [
      'is shown though its result was kept',
      `${APP} const app = makeApp();\nconst code = app.run('--port=80'); assert(!code);⏎ assert.equal(app.state(), 80);`,
      ["after line 3: code = app.run('--port=80')"],
    ],
    [
      'is shown for an object from a hook',
      `${APP} let app; beforeEach(() => { app = makeApp(); });\napp.use('gzip');\nconst code = app.run();⏎ assert.equal(code, 1);`,
      ['from line 4: code = app.run()', "after line 3: app.use('gzip')"],
    ],
    [
      'is not shown for an object that has been replaced since',
      `${APP} let app = makeApp(); app.use('gzip'); app = makeApp();\nconst code = app.run();⏎ assert.equal(code, 1);`,
      ['from line 3: code = app.run()'],
    ],
  ])('%s', shows);
});

describe('the call whose end a callback reports', () => {
  const CALLS = `const retry = (times, work, done) => { work(); done(); }, read = (file) => '';`;

  test.each([
    [
      'is shown for an outer variable that nothing else explains',
      `${CALLS} let calls = 0; function count() { calls++; } const times = 3;\nretry(times, count, () => {⏎ assert.equal(calls, 3); });`,
      ['after line 3: retry(times, count, () => { … })', 'where times = 3'],
    ],
    [
      'is shown if it was given an input of the definition',
      `${CALLS} const file = 'a.json';\nretry(file, fill, () => {\nconst saved = read(file);⏎ assert.equal(saved, 'x'); });`,
      [
        'from line 4: saved = read(file)',
        "where file = 'a.json'",
        'after line 3: retry(file, fill, () => { … })',
      ],
    ],
    [
      'is not shown if it has only started a server',
      `${CALLS} retry({ port: 0 }, fill, () => {\nconst saved = read('a');⏎ assert.equal(saved, 'x'); });`,
      ["from line 3: saved = read('a')"],
    ],
    [
      'is no loop, even if it is named like one',
      `const each = (items, work, done) => done(null, items);\neach([1], fill, (error, all) => {⏎ assert.equal(all.length, 2); });`,
      ['from line 3: each([1], fill, (error, all) => { … })'],
    ],
  ])('%s', shows);
});

test('a call that was given the text which the assertion looks up is shown', () =>
  shows('', `const exists = () => true, path = 'a/b';\nfill(path);⏎ assert(!exists(path));`, [
    'after line 3: fill(path)',
  ]));

test('the last call is found behind statements that only wait', () =>
  shows(
    '',
    `let count = 0; function click() { count++; }\nclick(); await Promise.resolve(); await new Promise((go) => go());⏎ assert.equal(count, 2);`,
    ['after line 3: click()'],
  ));

test('a listener that collects what it gets is not told that it has', () =>
  shows(
    '',
    `const chunks = [];\n((write) => write('a'))((chunk) => { chunks.push(chunk);⏎ assert.equal(chunks[0], chunk + 1); });`,
    [],
  ));

describe('the call that a test is about', () => {
  const EVENTS = `const { EventEmitter, once } = require('node:events'), stream = new EventEmitter(), log = (n) => setImmediate(() => stream.emit('data', n));`;
  test.each([
    [
      'is shown in place of several callbacks that count',
      `let count = 0; const a = twice(() => count++), run = () => {};\nconst b = twice(() => count++);\nrun('x');⏎ assert(count === 2);`,
      ["after line 4: run('x')"],
    ],
    [
      'sets off the event that a definition waits for',
      `${EVENTS}\nlog(3);\nconst [n] = await once(stream, 'data');⏎ assert(n === 2);`,
      ["from line 4: [n] = await once(stream, 'data')", 'after line 3: log(3)'],
    ],
    [
      'does so for a promise that was made beforehand',
      `${EVENTS} const arrival = once(stream, 'data');\nlog(3);\nconst [n] = await arrival;⏎ assert(n === 2);`,
      [
        'from line 4: [n] = await arrival',
        "from line 2: arrival = once(stream, 'data')",
        'after line 3: log(3)',
      ],
    ],
    [
      'stands between two readings',
      `const before = parse('1');\nfill('b');\nconst after = parse('1');⏎ assert(after !== before);`,
      [
        "from line 4: after = parse('1')",
        "from line 2: before = parse('1')",
        "after line 3: fill('b')",
      ],
    ],
    [
      'does not stand between a value and its input',
      `const one = twice(1);\nfill('b');\nconst two = twice(one);⏎ assert(two === 1);`,
      ['from line 4: two = twice(one)', 'where one = 2', 'from line 2: one = twice(1)'],
    ],
    [
      'does not stand above both',
      `fill('b');\nconst before = parse('1');\nconst after = parse('1');⏎ assert(after !== before);`,
      ["from line 4: after = parse('1')", "from line 3: before = parse('1')"],
    ],
  ])('%s', shows);
});

describe('a branch or a loop that may have set the variable', () => {
  test.each([
    [
      'is shown with its condition',
      `let n; const mode = 'b';\nif (mode === 'a') n = parse('1'); else n = parse('2');⏎ assert(n === 1);`,
      ["after line 3: if (mode === 'a') n = parse('1'); else n = parse('2');", "where mode = 'b'"],
    ],
    [
      'is shown for a flag that it lowers',
      `let ok = true;\nfor (const text of ['1', 'x']) ok = ok && parse(text) > 0;⏎ assert(ok);`,
      ["after line 3: for (const text of ['1', 'x']) ok = ok && parse(text) > 0;"],
    ],
    [
      'is not shown beside the definition that it holds',
      `let n;\nif (t) n = parse('2');⏎ assert(n === 1);`,
      ["from line 3: n = parse('2')"],
    ],
  ])('%s', shows);
});

test("a call in the callback of React's act works on its object", () =>
  shows(
    '',
    `const act = (run) => run(), make = (n) => ({ current: { n, remove: fill } }), result = make(2);\nact(() => { result.current.remove(1); });⏎ assert.equal(result.current.n, 1);`,
    ['from line 2: result = make(2)', 'after line 3: act(() => { result.current.remove(1); })'],
  ));
