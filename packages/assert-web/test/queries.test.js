const assert = require('node:assert');
const { hasSubscribers } = require('node:diagnostics_channel');
const { EventEmitter, once } = require('node:events');
const http = require('node:http');
const net = require('node:net');
const { queries, testContext } = require('assert-web');
const { Database } = require('node-sqlite3-wasm');
const supertest = require('supertest');
const { useDatabase } = require('./support/database');
const { errorOf, lines, topFrame } = require('./support/errors');
const { responseTo, useServer } = require('./support/server');

const db = useDatabase();
const select = (value) => db.raw(`select '${value}'`);
const selects = (...values) => values.map((value) => `select '${value}'`);
const messageOf = async (fn, count) => (await errorOf(() => queries(db, fn, { count }))).message;

async function runAll(statements) {
  for (const sql of statements) await db.raw(sql);
}

test('runs a builder that is returned without await', async () => {
  const sql = await queries(db, () => db('books').where('id', 1), { count: 1 });
  assert.deepStrictEqual(sql, ['select * from `books` where `id` = ?']);
});

test('counts what runs in transactions, and not their control', async () => {
  const sql = await queries(db, () =>
    db.transaction(async (outer) => {
      await outer.raw("select 'begin'");
      await outer.transaction((inner) => inner.raw("select 'b'"));
      await (await outer.transaction()).rollback();
    }),
  );
  assert.deepStrictEqual(sql, selects('begin', 'b'));
});

test('allows any count up to max', async () => {
  const runTwo = (max) => queries(db, () => runAll(selects('a', 'b')), { max });
  for (const max of [2, 3]) assert.deepStrictEqual(await runTwo(max), selects('a', 'b'));
  await assert.rejects(runTwo(1), { message: /^Expected at most 1 query, but 2 ran\n/ });
});

test('counts a statement that fails', async () => {
  assert.deepStrictEqual(await queries(db, () => db.raw('nonsense').catch(() => {})), ['nonsense']);
});

test('keeps apart captures that wait for the one connection', async () => {
  const capture = (name) => queries(db, () => runAll(selects(name, name)));
  const [a, b] = await Promise.all([capture('a'), capture('b'), runAll(selects('c', 'c'))]);
  assert.deepStrictEqual([a, b], [selects('a', 'a'), selects('b', 'b')]);
});

test('counts a nested capture in the outer one too', async () => {
  const outer = await queries(db, async () => {
    await select('outer');
    assert.deepStrictEqual(await queries(db, () => select('inner')), selects('inner'));
  });
  assert.deepStrictEqual(outer, selects('outer', 'inner'));
});

describe('over HTTP', () => {
  const arrivals = new EventEmitter();

  function app(request, response) {
    arrivals.emit('request');
    const name = request.url.slice(1);
    const first = select(name).then(() => {});
    request.resume().on('end', async () => {
      await Promise.all([select(name), first]);
      response.end();
    });
  }
  const at = useServer(app);

  async function assertKeptApart(post, source = db) {
    const capture = (name) =>
      queries(source, async () => {
        await post(`/${name}`);
        await post(`/${name}`);
      });
    // The second round takes over the connections that the first has kept alive.
    for (const [one, two] of ['ab', 'cd']) {
      const [first, second] = await Promise.all([capture(one), capture(two), post('/outside')]);
      assert.deepStrictEqual(first, selects(one, one, one, one));
      assert.deepStrictEqual(second, selects(two, two, two, two));
    }
  }

  const shared = supertest(app);
  const agent = new http.Agent({ keepAlive: true, maxSockets: 1 });
  const open = (path) => http.request(at(path), { method: 'POST', agent });

  test.each([
    ['supertest(app)', (path) => supertest(app).post(path).send('body')],
    ['one supertest(app) for all', (path) => shared.post(path).send('body')],
    ['fetch', async (path) => (await fetch(at(path), { method: 'POST', body: 'body' })).text()],
    ['node:http on one connection', (path) => responseTo(open(path).end('body'))],
  ])('follows %s into the handler', (name, post) => assertKeptApart(post));

  test(
    "follows the context's client into the handler",
    testContext({ app, db })((context) =>
      assertKeptApart((path) => context.client.post(path).send('body'), context.db),
    ),
  );

  test('does not pass when an adapter records from the callback of an older socket', async () => {
    const socket = net.connect(new URL(at()).port, '127.0.0.1');
    await once(socket, 'connect');
    const adapter = (record) => {
      socket.once('data', () => record('select 1'));
      return () => socket.destroy();
    };
    const ask = () => socket.write('nonsense\r\n\r\n') && once(socket, 'data');
    await assert.rejects(queries(adapter, ask, { count: 0 }), {
      message: /^Expected 0 queries, but 0 to 1 ran\n[^]*where the caller is unknown/,
    });
  });

  test('follows a body that ends after its handler has begun', async () => {
    await responseTo(open('/earlier').end());
    const sql = await queries(db, async () => {
      const request = open('/slow');
      request.write('body');
      await once(arrivals, 'request');
      await responseTo(request.end());
    });
    assert.deepStrictEqual(sql, selects('slow', 'slow'));
  });
});

test('passes on the error of fn, and leaves no listener', async () => {
  const boom = new Error('boom');
  const fail = async () => {
    await select('a');
    throw boom;
  };
  assert.strictEqual(await errorOf(() => queries(db, fail, { count: 5 })), boom);
  assert.strictEqual(db.listenerCount('query'), 0);
  assert(!hasSubscribers('http.server.request.start'));
});

test('subscribes to an adapter once for all captures', async () => {
  const sqlite = new Database();
  let log;
  const run = async (sql) => {
    await null;
    log?.(sql);
    sqlite.all(sql);
  };
  const adapter = (record) => {
    log = record;
    return () => (log = undefined);
  };
  const captures = selects('a', 'b').map((sql) => queries(adapter, () => run(sql)));
  assert.deepStrictEqual(await Promise.all(captures), [selects('a'), selects('b')]);
  assert.strictEqual(log, undefined);
  sqlite.close();
});

describe('the report', () => {
  test('groups repeats, also with their values written in', async () => {
    const loop = Array.from({ length: 10 }, (_, id) => `select ${id} where 'it''s${id}' in (1, 2)`);
    assert.strictEqual(
      await messageOf(() => runAll(['select 1\n  as "a1"', ...loop, 'select 1 as "a2"']), 1),
      lines(
        'Expected 1 query, but 12 ran',
        '',
        '   1 × select 1 as "a1"',
        '  10 × select ? where ? in (?)',
        '   1 × select 1 as "a2"',
        '',
        '  One statement ran 10 times. Is it in a loop (N+1)?',
      ),
    );
  });

  test('mentions queries that fn did not start', async () => {
    const earlier = select('a').then(() => {});
    assert.strictEqual(
      await messageOf(() => earlier, 1),
      lines(
        'Expected 1 query, but none ran',
        '',
        '  Not counted: 1 query that the function did not start.',
      ),
    );
  });

  test('escapes control characters', async () => {
    assert.strictEqual(
      await messageOf(() => select('\x1b[31m\u202e'), 0),
      lines('Expected 0 queries, but 1 ran', '', "  1 × select '\\x1B[31m\\u202E'"),
    );
  });

  test('stays short, and keeps the most repeated statement', async () => {
    const long = Array.from({ length: 50 }, (_, n) => `select '${'x'.repeat(9000)}' as c${n}`);
    const message = await messageOf(() => runAll([...long, ...selects('z', 'z')]), 0);
    assert(message.length < 10_000);
    assert.match(message, /x … x+' as c18\n {2}2 × select 'z'\n {2}… and 31 more\n/);
  });

  test("is an AssertionError from the caller's line, even with no await there", async () => {
    const error = await errorOf(() => queries(db, () => select('a'), { count: 0 }));
    assert.strictEqual(error.code, 'ERR_ASSERTION');
    assert(error.stack.includes(`${error.message}\n${topFrame(error)}`));
    assert.match(topFrame(error), /queries\.test\.js/);
  });
});

const nothing = () => {};

test.each([
  [[{}, nothing], 'db must be a Knex instance, a pg Pool or an adapter function, but got {}.'],
  [[db, Promise.resolve()], 'fn must be a function, but got a promise.'],
  [[db, async function* () {}], 'fn must not be a generator, whose body would never run.'],
  [
    [db, nothing, { count: undefined }],
    'options.count must be a whole number of at least 0, but got undefined.',
  ],
  [[db, nothing, 2], 'options must be an object such as { count, max }, but got 2.'],
  [[db, nothing, { min: 2 }], "options has an unknown key 'min'. Valid keys: count, max."],
  [[db, nothing, { count: 1, max: 2 }], 'options takes either count or max, but got both.'],
  [[db, nothing, { max: '2' }], "options.max must be a whole number of at least 0, but got '2'."],
  [[db, nothing, { count: -1 }], 'options.count must be a whole number of at least 0, but got -1.'],
  [
    [nothing, nothing],
    'the result of the db adapter must be a function that stops it, but got undefined.',
  ],
  [[(record) => record(7), nothing], 'the recorded SQL must be a string, but got 7.'],
])('names a wrong argument (%#)', (args, message) =>
  assert.rejects(queries(...args), { name: 'TypeError', message: `queries: ${message}` }),
);
