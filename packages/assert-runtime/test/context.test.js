// @assert-hook off
const assert = require('node:assert');
const path = require('node:path');
const vm = require('node:vm');
const { configure, getRecord } = require('assert-runtime');
const { compile, failureOf, messageOf } = require('../../../test/support/snippets');
const { contextOf, GIVEN, shows } = require('./context-support');

describe('where a variable came from', () => {
  test.each([
    [
      'a call and its input',
      `const input = 'a=1'; const result = parse(input); assert.strictEqual(result, 2);`,
      ['from line 2: result = parse(input)', "where input = 'a=1'"],
    ],
    [
      'a condition',
      `let low = 3, high = 2;\nvar ok = low < high; assert(ok);`,
      ['from line 3: ok = low < high', 'where low = 3', 'where high = 2'],
    ],
    [
      'two definitions back, and no more',
      `const a = parse('1'); const b = twice(a); const c = twice(b); expect(c).toBe(0);`,
      ['from line 2: c = twice(b)', 'where b = 2', 'from line 2: b = twice(a)', 'where a = 1'],
    ],
    [
      'a pattern',
      `const key = 7; const { id } = await load(key); assert(id === 1);`,
      ['from line 2: { id } = await load(key)', 'where key = 7'],
    ],
    [
      'an object as an input',
      `const rows = [1]; const n = rows.pop(); assert(n === 2);`,
      ['from line 2: n = rows.pop()', 'where rows = [] (now)'],
    ],
    [
      'an input that is set again',
      `let text = '1'; const n = parse(text); text = '2'; assert(n === 2);`,
      ['from line 2: n = parse(text)', "where text = '2' (now)"],
    ],
    [
      'an input that is set before',
      `let text; text = '1'; const n = parse(text); assert(n === 2); text = '3';`,
      ['from line 2: n = parse(text)', "where text = '1'"],
    ],
    [
      'several lines and a long callback',
      `const n = [\n  1, // one\n].map((x) => {\n  x++;\n  x++;\n  return x;\n}).at(0); assert(n === 0);`,
      ['from line 2: n = [1].map((x) => { … }).at(0)'],
    ],
    [
      'a subject of assertThat',
      `const { assertThat } = require('assert-fluent'); const n = parse('1'); assertThat(n).isEqualTo(2);`,
      ["from line 2: n = parse('1')"],
    ],
    [
      'a TypeError',
      `const res = await load(1); assert(res.user.id);`,
      ['from line 2: res = await load(1)'],
    ],
    ['no literal', `const n = 1, xs = [n]; assert(xs.includes(n + 1));`, []],
    [
      'no function, even if a call made it',
      `const times = (n) => (x) => x * n, factor = 3, triple = times(factor); assert(triple(1) === 2);`,
      [],
    ],
    [
      'no choice between literals',
      `const isShort = twice(1) > 1; assert.equal(1, isShort ? 2 : 3);`,
      [],
    ],
    [
      'no input that a line has quoted',
      `const host = 'http://127.0.0.1:8080', get = (url) => ({ ok: false, url }); const res = get(host + '/'); assert(res.ok);`,
      [
        "where res = { ok: false, url: 'http://127.0.0.1:8080/' }",
        "from line 2: res = get(host + '/')",
      ],
    ],
    [
      'no server that is made of nothing',
      `const make = () => ({ has: () => false }); const server = make(); assert(server.has(1));`,
      [],
    ],
    [
      'no line for a literal that is spread over several texts',
      `const text = 'one ' + 'two'; assert(text === '');`,
      [],
    ],
    [
      'no second line for an input made of literals',
      `const first = Object({ a: 1 }); const n = parse(first); assert(n === 0);`,
      ['from line 2: n = parse(first)', 'where first = { a: 1 } (now)'],
    ],
    [
      'but one for a list, which the call may have changed',
      `const parts = 'a b'.split(' '); const last = parts.pop(); assert(last === 'a');`,
      [
        'from line 2: last = parts.pop()',
        "where parts = [ 'a' ] (now)",
        "from line 2: parts = 'a b'.split(' ')",
      ],
    ],
    [
      'no built-in that is written out',
      `const ids = new Set([1]), data = Buffer.from('a'); assert(ids.has(data));`,
      [],
    ],
    ['no module', `const { sep } = require('node:path'); assert(sep === 'x');`, []],
    ['no instance without input', `const seen = new Set(); assert(seen.has(1));`, []],
    ['no variable that is set again', `let n = parse('1'); n++; assert(n === 0);`, []],
    [
      'no var that a branch may have skipped',
      `if (twice(0)) { var n = parse('1'); } assert(n === 1);`,
      [],
    ],
    ['no var from further down', `assert(n === 1); var n = parse('1');`, []],
    [
      'no definition with a name that has a line for another variable',
      `const text = '1'; const base = parse(text); for (const text of ['5']) { const n = parse(text); assert(n < base); }`,
      ['from line 2: n = parse(text)', "for text = '5'"],
    ],
    [
      'the part that is read of a large input',
      `const row = { note: 'x'.repeat(200), order: { lines: [5] } };\nconst n = parse(row.order); assert(n === 2);`,
      ['from line 3: n = parse(row.order)', 'where row.order = { lines: [ 5 ] } (now)'],
    ],
    [
      'the definition of a list that is too large for a line',
      `const split = (text) => [...text].map((value) => ({ type: 'letter', value })), items = split('abcdef');\nconst n = twice(items).length; assert(n === 2);`,
      ['from line 3: n = twice(items).length', "from line 2: items = split('abcdef')"],
    ],
    [
      'the calls of a mock that is an input',
      `const send = require('sinon').spy(), retry = (run) => run(1) ?? run(2);\nconst sent = retry(send); assert(sent);`,
      ['from line 3: sent = retry(send)', 'where send = [Mock: 2 calls] [ (1), (2) ] (now)'],
    ],
    [
      'the body that has been read from a response',
      `const get = () => ({ status: 500, json: () => ({ error: 'db down' }) }), res = get();\nconst body = await res.json(); assert.equal(res.status, 200);`,
      ["where body = { error: 'db down' } (now)", 'from line 2: res = get()'],
    ],
    [
      'no body that has been replaced',
      `const get = () => ({ status: 500, json: () => 'first' }), res = get();\nlet body = await res.json(); body = 'second'; assert.equal(res.status, 200);`,
      ['from line 2: res = get()'],
    ],
    [
      'the line breaks of a template',
      'const n = parse(`a,\n)b`); assert(n === 2);',
      ['from line 2: n = parse(`a,\\n)b`)'],
    ],
    [
      'those of a template in a file with lone carriage returns',
      'const n = parse(`a,\r)b`); assert(n === 2);',
      ['from line 2: n = parse(`a,\\n)b`)'],
    ],
    [
      'no line for a test that is given fixtures',
      `globalThis.base = { extend: () => (title, run) => run({ size: 1 }) }; const check = base.extend({}); delete globalThis.base;\ncheck('t', ({ size }) => assert.equal(size, 2));`,
      [],
    ],
    [
      'the list in which nothing was found',
      `const users = Array.from({ length: 9 }, (_, id) => ({ id, name: 'ann' }));\nconst user = users.find(({ id }) => id > 9); assert(user);`,
      [
        'from line 3: user = users.find(({ id }) => id > 9)',
        "where users = [ { id: 0, name: 'ann' }, { id: 1, name: 'ann' }, { id: 2, name: 'ann' }, ... 6 more items ] (now)",
        "from line 2: users = Array.from({ length: 9 }, (_, id) => ({ id, name: 'ann' }))",
      ],
    ],
    [
      'no secret in a text',
      `const text = '{"token":"made-up","id":1} a=1&secret=b';\nconst n = parse(text, 'db://ann:made-up@a.test', { password: \`made-up\`, cookie: 'a' + 1 }); assert(n === 2);`,
      [
        "from line 3: n = parse(text, 'db://ann:[redacted]@a.test', { password: [redacted], cookie: [redacted] })",
        `where text = '{"token":[redacted],"id":1} a=1&secret=[redacted]'`,
      ],
    ],
    [
      'but a placeholder under the name of a secret',
      'const id = 1; const n = parse(`token=${id}&"hasToken":true`); assert(n === 2);',
      ['from line 2: n = parse(`token=${id}&"hasToken":true`)', 'where id = 1'],
    ],
    [
      'no object that was given a part of the environment',
      `const config = {}; config.home = process.env.UNSET ?? 'a';\nconst n = parse(config); assert(n === 2);`,
      ['from line 3: n = parse(config)', 'where config = [redacted]'],
    ],
    [
      'the function that is the case',
      `const fast = (n) => n, slow = (n) => -n; for (const run of [fast, slow]) assert.equal(run(1), 1);`,
      ['for run = [Function: slow]'],
    ],
    [
      'a promise that was not awaited is only returned',
      `await assert.rejects(async () => { load(7); });`,
      ['load(7) returned Promise { { id: 7 } }'],
    ],
    [
      'no input that is shadowed here',
      `const text = '1'; const n = parse(text); { const text = 'other'; assert(n === 2); }`,
      ['from line 2: n = parse(text)'],
    ],
    [
      'no input in its dead zone',
      `const get = (f) => 1; const n = get(() => late); assert(n === 2); const late = 1;`,
      ['from line 2: n = get(() => late)'],
    ],
  ])('%s', shows);

  test('in TypeScript, without the types', async () => {
    const code = `const text: string = '1'; const n: number = parse(text as string)!; assert(n === 2);`;
    assert.deepStrictEqual(
      await contextOf(code, { presets: ['typescript'], filename: 'a.test.ts' }),
      ['from line 2: n = parse(text)', "where text = '1'"],
    );
  });
});

describe('the case', () => {
  test.each([
    [
      'of a table',
      `for (const [input, expected] of [['1', 1], ['x', 2]]) { const n = parse(input); assert.strictEqual(n, expected); }`,
      ['from line 2: n = parse(input)', "for input = 'x'"],
    ],
    [
      'of nested loops',
      `let sum = 0; for (var i = 0; i < 3; i++) for (const key in { a: 1 }) assert(++sum < 3);`,
      ["for key = 'a'", 'for i = 2'],
    ],
    ['of a while loop', `let left = 3; while (left--) assert(twice(1) > 2);`, ['for left = 2']],
    [
      'of forEach',
      `['GET', 'DELETE'].forEach((method, index, all) => assert(!twice(1)));`,
      ["for method = 'GET'", 'for index = 0'],
    ],
    [
      'of each',
      `const it = { each: (rows) => (_, run) => run(...rows[0]) }; it.each([[1, { a: 2 }]])('t', (n, row) => assert(!twice(1)));`,
      ['for n = 1', 'for row = { a: 2 } (now)'],
    ],
    [
      'of a helper',
      `function check(text, wanted, done) { const n = 1; assert(n === wanted); } check('a', 2, () => {});`,
      ["for text = 'a'"],
    ],
    [
      'of a closure with its own let',
      `const later = []; for (let i = 0; i < 3; i++) later.push(() => assert(!twice(1))); later[1]();`,
      ['for i = 1'],
    ],
    [
      'of a closure with a shared var',
      `const later = []; for (var i = 0; i < 3; i++) later.push(() => assert(!twice(1))); later[1]();`,
      ['for i = 3 (now)'],
    ],
    [
      'of a parameter that is set again',
      `const check = (text) => { text = text.trim(); assert(!twice(1)); }; check(' a ');`,
      ["for text = 'a' (now)"],
    ],
    ['not if a step has it', `for (const n of [1]) assert(twice(n) === 3);`, []],
    [
      'not of a listener with a name',
      `function onClose(code, reason) { assert(code === 0); } ((run) => run(1, 2))(onClose);`,
      ['where reason = 2'],
    ],
    [
      'not of an event listener',
      `((run) => run(1, 2))((code, reason) => assert(code === 0));`,
      ['where reason = 2'],
    ],
    [
      'not of a loop that the test does not use',
      `const it = (_, run) => run(); for (const mode of ['a']) it(mode, () => assert(!twice(1)));`,
      [],
    ],
  ])('%s', shows);

  test('compiled to ES5, it is never that of another round', async () => {
    const loop = (body) =>
      `const later = []; for (let i = 0; i < 3; i++) later.push(() => { ${body} }); later[1]();`;
    const settings = { presets: ['es5'] };
    assert.deepStrictEqual(await contextOf(loop('assert(!twice(1));'), settings), []);
    assert.deepStrictEqual(await contextOf(loop('twice(i); assert(!twice(1));'), settings), [
      'for i = 1',
    ]);
  });

  test('a variable that another plugin renames is still the right one', async () => {
    const code = `const text = 'outer'; { const { text } = { text: 'inner' }; const n = parse(text); assert(n > 0); }`;
    assert.deepStrictEqual(
      (await contextOf(code, { presets: ['es5'] }))[1],
      "where text = 'inner'",
    );
  });

  test('a variable that another plugin removes is left out', async () => {
    const inline = ({ types }) => ({
      visitor: {
        Identifier(path) {
          if (path.node.name === 'LIMIT' && path.isReferencedIdentifier())
            path.replaceWith(types.numericLiteral(1));
        },
        VariableDeclarator(path) {
          if (path.node.id.name === 'LIMIT') path.remove();
        },
      },
    });
    const code = `const LIMIT = 1; const n = twice(LIMIT); assert(n > 5);`;
    assert.deepStrictEqual(await contextOf(code, { plugins: [inline] }), [
      'from line 2: n = twice(LIMIT)',
    ]);
  });
});

describe('the owner of a property', () => {
  const res = `const res = { status: 500, body: { error: 'db down' } };`;
  const line = "where res = { status: 500, body: { error: 'db down' } }";
  test.each([
    ['that is compared', `${res} assert.strictEqual(res.status, 200);`, [line]],
    ['that is on the right', `${res} assert(200 === res.status);`, [line]],
    ['under expect', `${res} expect(res.status).toBe(200);`, [line]],
    [
      'that is the code of an error',
      `const error = { __proto__: null, code: 1, text: 'why' }; assert(!error.code);`,
      ["where error = { code: 1, text: 'why' }"],
    ],
    [
      'not for the message of an error',
      `const error = Object.assign(Error(), { message: 'a', code: 1 }); assert.equal(error.message, 'b');`,
      ["from line 2: error = Object.assign(Error(), { message: 'a', code: 1 })"],
    ],
    ['not if it has nothing else', `const res = { status: 500 }; assert(res.status === 200);`, []],
    ['not twice', `${res} assert(res.missing);`, []],
  ])('%s', shows);
});

describe('a failure that a server swallowed', () => {
  const code = (test) => `const test = (_, run) => run(), user = { name: 'ann' };
    const serve = (handler) => { try { handler(); } catch { return new Response('', { status: 500 }); } };
    ${test}`;
  const hintsOf = async (test) => getRecord(await failureOf(code(test))).hints;

  test('is named when the body is unread', async () => {
    const hints =
      await hintsOf(`test('t', () => { const res = serve(() => assert(user.name === 'bob'));
      assert(res.ok); });`);
    assert.deepStrictEqual(hints, [
      "Line 3 failed earlier: `assert(user.name === 'bob')` → `assert('ann' === 'bob')`",
    ]);
  });

  test('is the first of several in that test', async () => {
    const hints = await hintsOf(`serve((req) => assert(user.age));
      test('t', () => { serve((req) => assert(user.id));
      serve((req) => assert(user.role));
      const res = serve((req) => assert(user.team));
      assert(res.ok); });`);
    assert.match(hints[0], /^Line 4 failed earlier: .*user\.id.*\. So did lines 5, 6\.$/);
  });

  test('is not the failure that ended an earlier case', async () => {
    const hints = await hintsOf(`for (const n of [1, 2]) try { test('t', () => { assert(n > 1);
      const res = serve(() => { throw new Error(); });
      assert(res.ok); }); } catch (error) { if (n > 1) throw error; }`);
    assert.deepStrictEqual(hints, []);
  });

  test.each([
    ['is named in a helper that the same test calls', 'check(res); });', 1],
    ['is not named in a helper that a later test calls', "});\ntest('u', () => check(res));", 0],
  ])('%s', (_name, rest, count) => {
    const filename = path.resolve('server.test.js');
    const source =
      code(`const assert = require('node:assert'), check = (res) => assert(res.ok); let res;
      test('t', () => { res = serve((req) => assert(user.name === 'bob'));
      ${rest}`);
    const compiled = compile(source, { filename, retainLines: true });
    const runIt = vm.compileFunction(compiled, ['require'], { filename });
    assert.throws(
      () => runIt(require),
      (error) => getRecord(error).hints.length === count,
    );
  });

  test('is not taken from another test', async () => {
    const hints = await hintsOf(`const res = serve(() => assert(user.name === 'bob'));
      test('t', () => assert(res.ok));`);
    assert.deepStrictEqual(hints, []);
  });
});

describe('what a callback reads', () => {
  test.each([
    [
      'in some',
      `const users = [{ role: 'dev' }], role = 'admin'; assert(users.some((u) => u.role === role));`,
      ["where role = 'admin'"],
    ],
    [
      'in filter',
      `const low = 5; assert.equal([1].filter((n) => n > low).length, 1);`,
      ['where low = 5'],
    ],
    ['in every, unless its steps have it', `const low = 5; assert([1].every((n) => n > low));`, []],
    [
      'in doesNotThrow',
      `const text = '{'; assert.doesNotThrow(() => JSON.parse(text));`,
      ["where text = '{'"],
    ],
    [
      'under a name',
      `const text = '1', run = () => parse(text); assert.throws(run);`,
      ["where text = '1'"],
    ],
    [
      'and changes',
      `let calls = 0; assert([1, 2].some(() => ++calls > 5));`,
      ['where calls = 2 (now)'],
    ],
  ])('%s', shows);

  test('a long callback is not echoed', async () => {
    const { message } = await failureOf(
      `const xs = [1]; assert(xs.some((x) => {\n  x++;\n  x++;\n  return x > 9;\n}));`,
    );
    assert(
      message.endsWith('    assert(xs.some((x) => { … }))\n  → assert([ 1 ].some((x) => { … }))\n'),
      message,
    );
  });
});

describe('what came back in place of an error', () => {
  test.each([
    [
      'throws',
      `const text = 'x'; assert.throws(() => String(parse(text)));`,
      ["returned 'NaN'", "where text = 'x'"],
    ],
    ['toThrow', `expect(function () { return twice(2); }).toThrow();`, ['returned 4']],
    [
      'a last statement',
      `assert.throws(() => { parse('1'); twice(2); });`,
      ['twice(2) returned 4'],
    ],
    [
      'a promise that nobody waits for',
      `assert.throws(() => load(1));`,
      ['returned Promise { { id: 1 } }'],
    ],
    [
      'rejects with a promise',
      `const id = 7; await assert.rejects(load(id));`,
      ['resolved to { id: 7 }', 'where id = 7'],
    ],
    [
      'rejects with a function',
      `await assert.rejects(async () => twice(await 'a'));`,
      ["resolved to 'aa'"],
    ],
    [
      'rejects with a last statement',
      `await assert.rejects(async () => { await load(1); });`,
      ['load(1) resolved to { id: 1 }'],
    ],
    [
      'rejects that is returned',
      `return assert.rejects(Promise.resolve('a'));`,
      ["resolved to 'a'"],
    ],
    [
      'nothing for the wrong error',
      `assert.throws(() => JSON.parse('{'), (error) => assert.ok(error) ?? false);`,
      [],
    ],
    [
      'nothing for the wrong rejection',
      `await assert.rejects(() => Promise.reject(new Error('a')), { message: 'b' });`,
      [],
    ],
    [
      'nothing from an earlier round',
      `for (const f of [() => 1, () => null.x]) try { assert.throws(() => f(), { message: 'b' }); } catch (error) { if (error.actual) throw error; }`,
      [],
    ],
  ])('%s', shows);
});

describe('secrets', () => {
  beforeAll(() =>
    Object.assign(process.env, { SHOP_HOST: 'made-up-host', SHOP_TOKEN: 'made-up-token' }),
  );
  afterEach(() => configure({ redact: undefined }));
  const hidden = (name) => [`from line 2: n = parse(${name})`, `where ${name} = [redacted]`];
  const use = (name) => `const n = parse(${name}); assert(n > 0);`;

  test.each([
    ['by name', `const apiKey = 'made-up'; ${use('apiKey')}`, hidden('apiKey')],
    [
      'from the environment',
      `const { SHOP_HOST: host } = process.env; ${use('host')}`,
      [...hidden('host'), 'from line 2: { SHOP_HOST: host } = process.env'],
    ],
    [
      'through a template',
      `const host = process.env.SHOP_HOST; let url; url = \`//\${host}\`; ${use('url')}`,
      hidden('url'),
    ],
    [
      'from an imported `process`',
      `const { env } = require('node:process'), host = env.SHOP_HOST; ${use('host')}`,
      [...hidden('host'), 'from line 2: host = env.SHOP_HOST'],
    ],
    [
      'where two variables are set from each other',
      `let a, b; a = b; a = process.env.SHOP_HOST; b = a; const n = parse(a + b); assert(n > 0);`,
      ['from line 2: n = parse(a + b)', 'where a = [redacted]', 'where b = [redacted]'],
    ],
    [
      'made of another',
      `const password = 'made-up', header = \`Basic \${password}\`; ${use('header')}`,
      hidden('header'),
    ],
    [
      'under a former name',
      `const check = ({ password: given }) => assert(!twice(1)); check({ password: 'made-up' });`,
      ['for given = [redacted]'],
    ],
    [
      'by value',
      `const check = (given) => assert(!twice(1)); check('Bearer ' + process.env.SHOP_TOKEN);`,
      ['for given = [redacted]'],
    ],
    [
      'in the text of a definition',
      `const n = parse({ user: 'ann', password: 'made-up' }); assert(n > 0);`,
      ["from line 2: n = parse({ user: 'ann', password: [redacted] })"],
    ],
    ['as a definition', `const token = twice('made-up'); assert(token.length === 0 + '');`, []],
    [
      'as an owner',
      `const secrets = { port: 1, other: 'made-up' }; assert(secrets.port === 2);`,
      [],
    ],
    [
      'as an owner made of the environment',
      `const config = { port: 1, host: process.env.SHOP_HOST }; assert(config.port === 2);`,
      [],
    ],
  ])('%s', shows);

  test('follow the redact option', async () => {
    const code = `const pin = 'a', apiKey = 'b'; const n = parse(pin + apiKey); assert(n > 0);`;
    configure({ redact: ['pin'] });
    assert.deepStrictEqual((await contextOf(code)).slice(1), [
      'where pin = [redacted]',
      'where apiKey = [redacted]',
    ]);
    configure({ redact: false });
    assert.deepStrictEqual((await contextOf(code)).slice(1), [
      "where pin = 'a'",
      "where apiKey = 'b'",
    ]);
  });
});

describe('limits', () => {
  const code = `const text = '1'; const n = parse(text); assert(n === 2);`;

  test('the record has the facts as data', async () => {
    assert.deepStrictEqual(getRecord(await failureOf(GIVEN + code)).context, [
      { kind: 'from', line: 1, source: 'n = parse(text)' },
      { kind: 'where', source: 'text', value: "'1'", changed: false },
    ]);
  });

  test('context: false turns all of it off', async () => {
    const owner = `const res = { status: 500, ok: false }; assert(res.status === 200);`;
    for (const one of [code, owner, `assert.throws(() => twice(1));`]) {
      assert.deepStrictEqual(await contextOf(one, { options: { context: false } }), []);
    }
  });

  test.each(['WeakRef', 'FinalizationRegistry', 'globalThis.gc'])(
    'a file that mentions %s gets none',
    async (name) => {
      assert.deepStrictEqual(await contextOf(`void ${name}; ${code}`), []);
    },
  );

  test('there are six lines at most, each of at most 120 characters', async () => {
    const lines = await contextOf(`const a = 'a'.repeat(500), b = { a, c: a }, c = 3, d = 4;
      for (const i of [a]) for (const j of [2]) { const x = twice(a, b, c, d, '${'x'.repeat(200)}').length, y = twice(c + d); assert(x === y); }`);
    assert.strictEqual(lines.length, 6);
    assert(lines.every((line) => line.length <= 118));
  });
});

describe('an input', () => {
  const counting = (rows) =>
    `const rows = ${rows}; const count = Object.keys(rows).length; assert.equal(count, 0);`;
  const numbers = Array.from({ length: 50 }, (_, index) => index);

  test('is left out if it is a literal too large for its line', async () => {
    assert.match(await messageOf(counting('[1, 2]')), /where rows = \[ 1, 2 \]/);
    assert.match(await messageOf(counting(`'${numbers}'.split(',')`)), /where rows = \[ '0'/);
    assert.doesNotMatch(await messageOf(counting(`[${numbers}]`)), /where rows/);
  });

  test('is left out if it is what another assertion expects', async () => {
    const message = await messageOf(`function check(text, expectedParts) {
        const result = String.prototype.concat.call(text, expectedParts);
        assert.equal(result, '');
      }
      check('a', ['b']);`);
    assert.match(message, /for text = 'a'/);
    assert.doesNotMatch(message, /expectedParts =/);
  });

  test('stays if nothing else names the case', async () => {
    const message = await messageOf(`for (const expected of [[1]]) {
        const text = String(expected);
        assert.equal(text, '');
      }`);
    assert.match(message, /for expected = \[ 1 \]/);
  });
});

test("a helper's parameter that has its default value gets no line", async () => {
  const helper = `function check({ text, links = {}, log = false }, depth = 1) { assert(parse('x')); }`;
  assert.deepStrictEqual(await contextOf(`${helper} check({ text: 'a' });`), ["for text = 'a'"]);
  assert.deepStrictEqual(await contextOf(`${helper} check({ links: { a: 1 }, log: true }, 2);`), [
    'for links = { a: 1 } (now)',
    'for log = true',
    'for depth = 2',
  ]);
});

test('a module that is an instance of the class which it exports gets no line', async () => {
  class Mime {
    config = {};
    Mime = Mime;
    upper(text) {
      return text;
    }
  }
  const code = `const mime = require('./mime'); assert.equal(mime.upper('a'), 'A');`;
  const error = await failureOf(code, { modules: { './mime': new Mime() } });
  assert.doesNotMatch(error.message, /where/);
  assert.match(error.message, /mime\.upper/);
});

describe('a function that a call has handed out', () => {
  const RENDER = `const render = (page) => ({ find: () => null, page });`;

  test.each([
    [
      'gets the line of that call',
      `${RENDER} const page = '<b>'; const { find } = render(page); assert(find('Next'));`,
      ['from line 2: { find } = render(page)', "where page = '<b>'"],
    ],
    [
      'gets it once beside another part of the result',
      `${RENDER} const { find, page } = render('<b>'); assert(find(page));`,
      ["from line 2: { find, page } = render('<b>')"],
    ],
    [
      'gets none if the call has set up a whole suite',
      `${RENDER} const { find } = render('<b>'); ((run) => run())(() => { assert(find('Next')); });`,
      [],
    ],
    [
      'gets none if it is from a module',
      `const { isIP } = require('node:net'); assert(isIP('a'));`,
      [],
    ],
  ])('%s', shows);
});

test('a table that stands behind its function gives the case, and is not quoted', async () => {
  const code = `const cases = (title, run, rows) => Object.values(rows).forEach(run);
    cases('sizes', ({ text, size }) => { assert(size < 2); }, { one: { text: '1', size: 1 }, two: { text: 'x', size: 2 } });`;
  assert.deepStrictEqual(await contextOf(code), ["for text = 'x'"]);
});

test('the inputs of a definition come before the variables of outer loops', async () => {
  const code = `for (const a of [1]) for (const b of [2]) for (const c of [3]) for (const d of [4]) {
    const x = 5, y = 6, n = parse(x + y + a); assert(n === 0); }`;
  assert.deepStrictEqual(await contextOf(code), [
    'from line 3: n = parse(x + y + a)',
    'where x = 5',
    'where y = 6',
    'for d = 4',
    'for c = 3',
    'for a = 1',
  ]);
});

test('a comment leaves no space before a comma or a bracket', async () => {
  const code = `const n = parse(1 /* a */, 2 /* b */); assert(n === 0);`;
  assert.deepStrictEqual(await contextOf(code), ['from line 2: n = parse(1, 2)']);
});
