const assert = require('node:assert');
const { once } = require('node:events');
const http = require('node:http');
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const { testContext } = require('assert-web');
const express = require('express');
const createKnex = require('knex');
const { ROOT, temporaryProject } = require('../../../test/support/runners');
const { useDatabase } = require('./support/database');
const { errorOf } = require('./support/errors');
const { useServer } = require('./support/server');

const knex = useDatabase();
const other = useDatabase();
const fixtures = { authors: [{ id: 1, name: 'Ann' }], books: [{ title: 'A', author_id: 1 }] };

const run = (options, test = () => {}) => testContext(options)(test)();
const names = (db) => db('authors').orderBy('id').pluck('name');
const hello = (request, response) => response.end('hello');

function createApp(db) {
  return express().post('/:name', async ({ params: { name } }, response) => {
    const add = async (transaction) => {
      await transaction('authors').insert({ name });
      if (name === 'Nobody') throw new Error('refused');
    };
    await db.transaction(add).catch(() => {});
    response.json(await names(db));
  });
}

afterEach(async () => {
  assert.deepStrictEqual([await names(knex), await names(other)], [[], []]);
});

describe('app and client', () => {
  test.each([
    ['a handler', hello],
    ['an Express app', express().use(hello)],
    ['an http.Server', http.createServer(hello)],
    ['a factory', () => hello],
    ['an async factory', async () => http.createServer(hello)],
  ])('serves %s until the test ends', async (name, app) => {
    let address;
    await run({ app }, async ({ client, url }) => {
      address = url;
      assert.strictEqual((await client.get('/')).text, 'hello');
    });
    assert.strictEqual((await errorOf(() => fetch(address))).cause.code, 'ECONNREFUSED');
  });

  test('keeps cookies within a test only', async () => {
    const app = (request, response) =>
      response.setHeader('Set-Cookie', 'a=1').end(request.headers.cookie);
    const visitTwice = testContext({ app })(async ({ client }) => {
      const visit = async () => (await client.get('/')).text;
      assert.deepStrictEqual([await visit(), await visit()], ['', 'a=1']);
    });
    await visitTwice();
    await visitTwice();
  });

  test('takes another client', () =>
    run({ app: hello, client: async (url) => (path) => fetch(url + path) }, async ({ client }) => {
      assert.strictEqual(await (await client('/')).text(), 'hello');
    }));

  test('answers 500 and fails the test when the handler throws', async () => {
    const app = async (request, response) => response.missing();
    const error = await errorOf(() => run({ app }, ({ client }) => client.get('/').expect(500)));
    assert.strictEqual(error.message, 'response.missing is not a function');
  });

  test('gives middleware a next, and leaves a whole app its own pages', async () => {
    const boom = new Error('boom');
    const router = express
      .Router()
      .get('/', hello)
      .get('/boom', (request, response, next) => next(boom));
    await run({ app: router }, async ({ client }) => {
      await client.get('/').expect(200, 'hello');
      await client.get('/other').expect(404, '');
    });
    assert.strictEqual(
      await errorOf(() => run({ app: router }, ({ client }) => client.get('/boom').expect(500))),
      boom,
    );
    await run({ app: express() }, ({ client }) => client.get('/').expect(404, /Cannot GET/));
  });

  test("reaches a server's upgrade listener, and closes that socket too", async () => {
    const headers = { connection: 'upgrade', upgrade: 'echo' };
    const app = http.createServer(hello).on('upgrade', (request, socket) => {
      socket.write('HTTP/1.1 101 OK\r\nConnection: upgrade\r\nUpgrade: echo\r\n\r\n');
    });
    let closed;
    await run({ app }, async ({ url }) => {
      const [response, socket] = await once(http.get(url, { headers }), 'upgrade');
      assert.strictEqual(response.statusCode, 101);
      closed = once(socket.resume(), 'close');
    });
    await closed;
  });

  const RULE =
    'A function with two or more parameters is treated as a request handler, and one with fewer as a factory.';

  test.each([
    [
      (db, options) => express(options),
      'app was called as a request handler, but returned another handler.',
    ],
    [
      () => 5,
      'the result of app must be a request handler, an http.Server, a Fastify app or a Hono app, but got 5.',
    ],
  ])('explains a mix-up of handler and factory (%#)', (app, message) =>
    assert.rejects(
      run({ app }, ({ client }) => client.get('/')),
      { name: 'TypeError', message: `testContext: ${message} ${RULE}` },
    ),
  );
});

describe.each([true, false])('with transaction: %s', (transaction) => {
  test.each([
    ["the test's db", createApp],
    ['a Knex instance of its own import', createApp(knex)],
  ])('shares the data with an app that uses %s', (name, app) =>
    run({ app, db: knex, fixtures, transaction }, async ({ client, db }) => {
      await db('authors').insert({ name: 'Bob' });
      await client.post('/Nobody');
      const responses = await Promise.all([client.post('/Cy'), client.post('/Cy')]);
      assert.deepStrictEqual(responses[0].body.slice(0, 3), ['Ann', 'Bob', 'Cy']);
      assert.deepStrictEqual(await names(db), ['Ann', 'Bob', 'Cy', 'Cy']);
    }),
  );

  const at = useServer(createApp(knex));

  test('covers a server that was started earlier', () =>
    run({ db: knex, fixtures, transaction }, async () => {
      const response = await fetch(at('/Bob'), { method: 'POST' });
      assert.strictEqual(await response.text(), '["Ann","Bob"]');
    }));

  test('handles several databases', () => {
    const addBob = (db) => db.other('authors').insert({ name: 'Bob' });
    const db = { main: knex, other, alias: knex };
    return run({ db, fixtures: [{ main: fixtures }, addBob], transaction }, async ({ db }) => {
      const found = await Promise.all([db.main, db.other, db.alias].map(names));
      assert.deepStrictEqual(found, [['Ann'], ['Bob'], ['Ann']]);
    });
  });

  test('cleans up after a failed test that left a transaction open', async () => {
    const boom = new Error('boom');
    const error = await errorOf(() =>
      run({ db: knex, fixtures, transaction }, async ({ db }) => {
        const open = await db.transaction();
        await open('authors').insert({ name: 'Bob' });
        throw boom;
      }),
    );
    assert.strictEqual(error, boom);
    assert.strictEqual(error.cause, undefined);
  });

  test('cleans up after fixtures that fail half way', () =>
    assert.rejects(run({ db: knex, fixtures: { ...fixtures, nope: [{ a: 1 }] }, transaction }), {
      message: /no such table: nope/,
    }));
});

test('keeps concurrent tests apart', () => {
  const options = { app: createApp(knex), db: knex };
  const add = (name) =>
    run(options, async ({ client }) => {
      assert.deepStrictEqual((await client.post(`/${name}`)).body, [name]);
    });
  return Promise.all([add('Ann'), add('Bob')]);
});

test('rolls back a context inside another by itself', () =>
  run({ db: knex, fixtures }, async () => {
    await run({ db: knex }, () => knex('authors').insert({ name: 'Bob' }));
    assert.deepStrictEqual(await names(knex), ['Ann']);
  }));

describe('a Knex instance', () => {
  const db = useDatabase();

  test('gains no property, and commits as before between tests', async () => {
    const before = Reflect.ownKeys(db.client);
    await run({ db });
    assert.deepStrictEqual(Reflect.ownKeys(db.client), before);
    await db.transaction((transaction) => transaction('authors').insert({ name: 'Ann' }));
    assert.deepStrictEqual(await names(db), ['Ann']);
  });
});

test.each([
  'COMMIT',
  'end transaction',
  "insert or rollback into authors (id, name) values (1, 'x')",
])('fails a test that ends its transaction with %s', (sql) =>
  assert.rejects(
    run({ db: knex, fixtures }, () => knex.raw(sql).catch(() => {})),
    /the test ended the transaction that it runs in/,
  ),
);

test("calls the app's transaction completed as soon as it commits", () =>
  run({ db: knex }, async () => {
    const transaction = await knex.transaction();
    await transaction('authors').insert({ name: 'Ann' });
    const committing = transaction.commit();
    assert(transaction.isCompleted());
    await committing;
    assert.deepStrictEqual(await names(knex), ['Ann']);
  }));

test('takes the end of a trigger for no commit', () =>
  run({ db: knex }, () =>
    knex.raw('create trigger t after delete on books begin select case when 1 then 2 end; end;'),
  ));

test('fails where a commit would find a deferred foreign key violated', async () => {
  const schema = (db) =>
    db.raw('create table notes (id references authors deferrable initially deferred)');
  const dangle = (db) => db('notes').insert({ id: 7 });
  const message = /^FOREIGN KEY constraint failed: notes refers to a row of authors/;
  await assert.rejects(
    run({ db: knex, fixtures: schema }, () => dangle(knex)),
    { message },
  );
  await run({ db: knex, fixtures: schema }, () =>
    assert.rejects(knex.transaction(dangle), { message }),
  );
});

describe('fixtures from JSON files', () => {
  const library = 'examples/web-app/test/library.json';
  const folder = temporaryProject(
    { 'rows.json': '\uFEFF[{ "name": "Ann" }]', 'broken.json': '{ authors }' },
    { modules: false },
  );

  test.each([
    ['beside the test', `../../../${library}`, 3],
    ['from the working directory', [path.relative('.', path.join(ROOT, library))], 3],
    ['by URL', pathToFileURL(path.join(ROOT, library)), 3],
    ['for one table', { authors: path.join(folder, 'rows.json') }, 1],
  ])('are found %s', (name, fixtures, count) =>
    run({ db: knex, fixtures }, async () => assert.strictEqual((await names(knex)).length, count)),
  );

  test.each([
    ['missing.json', /must name a JSON file, but there is no .*missing\.json\.$/],
    ['broken.json', /must name a JSON file, but .*broken\.json is not one: .*position 2/],
    ['rows.json', /must be a JSON file that holds an object of rows by table, but got \[/],
  ])('say what is wrong with %s', (name, message) => {
    const options = { db: knex, fixtures: path.join(folder, name) };
    assert.throws(() => testContext(options), { name: 'TypeError', message });
  });
});

test("shows a failed clean-up beside the test's own failure", async () => {
  const error = await errorOf(() =>
    run({ db: knex }, async ({ db }) => {
      await db.commit();
      throw new Error('own');
    }),
  );
  assert.strictEqual(error.message, 'own');
  assert.strictEqual(
    error.cause.message,
    'Also failed: testContext: the test ended the transaction that it runs in. ' +
      'Pass transaction: false to let a test manage its own commits.',
  );
});

test('says why a transaction could not begin', async () => {
  await knex.raw('begin');
  const error = await errorOf(() => run({ db: knex }));
  await knex.raw('rollback');
  assert.match(error.message, /cannot start a transaction within a transaction/);
});

test.each([
  [(context, done) => setImmediate(done), 'cannot take a done callback. Return a promise instead.'],
  [function* () {}, 'must not be a generator, whose body would never run.'],
])('refuses a test that would pass before it has run (%#)', (test, message) =>
  assert.rejects(async () => run({}, test), {
    name: 'TypeError',
    message: `testContext: the test ${message}`,
  }),
);

describe('emptying', () => {
  const db = useDatabase();

  test('copes with cycles, triggers and full-text tables, and spares migrations', async () => {
    await db.migrate.latest({ tableName: 'versions', directory: [] });
    for (const sql of [
      "insert into versions (name) values ('one')",
      'create table "odd ? name" (id)',
      'create table hen (id integer primary key, egg references egg on delete restrict)',
      'create table egg (id integer primary key, hen references hen on delete restrict)',
      'create virtual table search using fts5(text)',
      'create trigger a after delete on hen begin insert into egg (id) values (null); end',
      "create trigger b after delete on egg begin insert into authors (name) values ('x'); end",
    ]) {
      await db.raw(sql);
    }
    const rows = { ...fixtures, hen: [{ id: 1 }], egg: [{ hen: 1 }], search: [{ text: 'a' }] };
    await run({ db, fixtures: rows, transaction: false }, () => db('hen').update({ egg: 1 }));

    const tables = [...Object.keys(rows), 'knex_migrations', 'versions', 'versions_lock'];
    const sizes = await Promise.all(tables.map(async (table) => (await db(table)).length));
    assert.deepStrictEqual(sizes, [0, 0, 0, 0, 0, 1, 1, 1]);
    assert.deepStrictEqual(await db('authors').insert({ name: 'First' }), [1]);
  });
});

test('reports a failure without waiting for a connection that is held elsewhere', async () => {
  const own = new Error('own');
  let connection;
  const fail = async () => {
    connection = await knex.client.acquireConnection();
    throw own;
  };
  assert.strictEqual(await errorOf(() => run({ db: knex, transaction: false }, fail)), own);
  assert.match(own.cause.message, /all connections of the pool are in use/);
  await knex.client.releaseConnection(connection);
});

describe('a database file with rows', () => {
  const folder = temporaryProject({}, { modules: false });
  const db = useDatabase(path.join(folder, 'development.sqlite3'));
  const options = { db, transaction: false };
  beforeAll(() => db('authors').insert({ name: 'Ann' }));

  test('is not emptied if its name says that it is no test database', async () => {
    const { message } = await errorOf(() => run(options, () => db('authors').delete()));
    assert.match(message, /'development.sqlite3'.* 1 row \(in authors\).* says "development"/);
    assert.deepStrictEqual(await names(db), ['Ann']);
  });

  test('keeps the tables in keep, with their ids', async () => {
    await run({ ...options, keep: ['authors'], fixtures: { books: fixtures.books } });
    await db('authors').delete();
    assert.deepStrictEqual(
      [await db('books'), await db('authors').insert({ name: 'Bob' })],
      [[], [2]],
    );
  });

  test('does not empty what a kept table refers to', async () => {
    const allowed = { ...options, allowEmptying: 'development.sqlite3' };
    const addBook = () => db('books').insert({ title: 'B', author_id: 2 });
    await assert.rejects(
      run({ ...allowed, keep: ['books'] }, addBook),
      /rows of books refer to it/,
    );
    assert.strictEqual((await db('books')).length, 1);
    await run(allowed);
    assert.deepStrictEqual(await names(db), []);
  });
});

test('applies settings around the fixtures, the factory and the test', async () => {
  const config = { mode: 'live' };
  const seen = [];
  const look = () => seen.push(`${config.mode} ${process.env.WEB_MODE}`) && hello;
  const both = [
    [config, { mode: 'test' }],
    [process.env, { WEB_MODE: 1 }],
  ];
  await run({ settings: both, fixtures: look, app: look }, look);
  await run({ settings: { WEB_MODE: 2 } }, look);
  look();
  assert.deepStrictEqual(seen, ['test 1', 'test 1', 'test 1', 'live 2', 'live undefined']);
});

test.each([
  [
    { database: knex },
    "options has an unknown key 'database'. Valid keys: app, db, fixtures, settings, transaction, keep, allowEmptying, client.",
  ],
  [
    { app: {} },
    'app must be a request handler, an http.Server, a Fastify app or a Hono app, or a function that returns one, but got {}.',
  ],
  [
    { db: 'a.db' },
    "db must be a Knex instance, a pg Pool, or an object of them by name, but got 'a.db'.",
  ],
  [{ db: { main: null } }, 'db.main must be a Knex instance or a pg Pool, but got null.'],
  [{ fixtures }, 'fixtures needs the db option.'],
  [
    { db: knex, fixtures: [7] },
    'fixtures[0] must be an object of rows by table, the name of a JSON file, a function, or a list of these, but got 7.',
  ],
  [{ db: knex, fixtures: { books: {} } }, 'fixtures.books must be an array of rows, but got {}.'],
  [{ db: { knex }, fixtures }, "fixtures has an unknown key 'authors'. Valid keys: knex."],
  [
    { settings: [{}, {}] },
    'settings must be overrides for process.env, or a list of [target, overrides] pairs, but got [ {}, {} ].',
  ],
  [{ transaction: 'no' }, "transaction must be a boolean, but got 'no'."],
  [{ keep: 'books' }, "keep must be an array of table names, but got 'books'."],
  [
    { allowEmptying: true },
    'allowEmptying must be the name of the database, or an array of names, but got true.',
  ],
  [{ app: hello, client: {} }, 'client must be a function, but got {}.'],
  [{ client: fetch }, 'client needs the app option.'],
  [
    { db: createKnex({ client: 'mssql' }), transaction: false },
    'transaction: false can empty the tables of SQLite, PostgreSQL and MySQL, but db is mssql.',
  ],
  [{}, 'the test must be a function, but got undefined.'],
])('names a wrong argument (%#)', (options, message) => {
  assert.throws(() => testContext(options)(), {
    name: 'TypeError',
    message: `testContext: ${message}`,
  });
});
