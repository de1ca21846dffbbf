const assert = require('node:assert/strict');
const { test } = require('node:test');
const { queries, testContext } = require('assert-web');
const { drizzle } = require('drizzle-orm/node-postgres');
const { pgTable, serial, text } = require('drizzle-orm/pg-core');
const { Kysely, PostgresDialect } = require('kysely');
const { Client } = require('pg');
const Cursor = require('pg-cursor');
const { NAMES, add, openDatabase } = require('./support');

const fixtures = { authors: [{ name: 'Ann' }] };
const times = (count, make) => Promise.all(Array.from({ length: count }, make));

/** Each is made before the tests, as an app would make it. */
const LIBRARIES = {
  Drizzle(pool) {
    const authors = pgTable('authors', { id: serial('id'), name: text('name') });
    const db = drizzle(pool);
    return {
      insert: (name, target = db) => target.insert(authors).values({ name }),
      transact: (work) => db.transaction(work, { isolationLevel: 'serializable' }),
    };
  },
  Kysely(pool) {
    const db = new Kysely({ dialect: new PostgresDialect({ pool }) });
    return {
      insert: (name, target = db) => target.insertInto('authors').values({ name }).execute(),
      transact: (work) => db.transaction().setIsolationLevel('serializable').execute(work),
    };
  },
};

for (const [library, create] of Object.entries(LIBRARIES)) {
  for (const transaction of [true, false]) {
    test(`${library} with transaction: ${transaction}`, async (t) => {
      const { db, run, values, committed } = await openDatabase(t, 'Pool');
      const { insert, transact } = create(db);
      async function app(request, response) {
        const [first, second] = request.url.slice(1).split(',');
        const both = async (inside) => [await insert(first, inside), await insert(second, inside)];
        const status = await (second ? transact(both) : insert(first)).then(
          () => 201,
          () => 409,
        );
        response.writeHead(status).end();
      }
      for (let round = 0; round < 2; round++) {
        await run({ app, fixtures, transaction }, async ({ client }) => {
          const expected = { 'Bob,Cy': 201, 'Nobody,Ann': 409, Di: 201, Ann: 409, 'Ed,Fay': 201 };
          const post = ([path, status]) => client.post(`/${path}`).expect(status);
          await queries(db, () => Promise.all(Object.entries(expected).map(post)), { count: 8 });
          assert.deepEqual(await values(NAMES), ['Ann', 'Bob', 'Cy', 'Di', 'Ed', 'Fay']);
        });
        assert.deepEqual(await committed(NAMES), []);
      }
      assert.equal(db.idleCount, db.totalCount);
    });
  }
}

test('takes every form of query in a rolled-back test', async (t) => {
  const { db, run, values, committed } = await openDatabase(t, 'Pool');
  await run({ fixtures }, async () => {
    const config = { name: 'one', text: 'select $1::int', values: [1], rowMode: 'array' };
    assert.deepEqual((await db.query(config)).rows, [[1]]);
    const results = await db.query(`begin; ${add('Bob')}; commit; begin; ${add('No')}; rollback`);
    assert.equal(
      results.map(({ command }) => command).join(),
      'BEGIN,INSERT,COMMIT,BEGIN,INSERT,ROLLBACK',
    );

    await new Promise((resolve) => {
      db.connect((_, client, done) => client.query(add('Cy'), () => resolve(done())));
    });
    const client = await db.connect();
    await new Promise((callback) => client.query({ text: add('Di'), callback }));
    const cursor = client.query(new Cursor(NAMES));
    assert.deepEqual(await cursor.read(1), [{ name: 'Ann' }]);
    await cursor.close();
    await assert.rejects(client.query(new Cursor('select nonsense')).read(1), { code: '42703' });

    await client.query('begin');
    await client.query('nonsense').catch(() => {});
    assert.equal((await client.query('commit')).command, 'ROLLBACK');
    await client.query(`begin; ${add('Discarded')}`);
    client.release(true);
    assert.deepEqual(await values(NAMES), ['Ann', 'Bob', 'Cy', 'Di']);
  });
  assert.deepEqual(await committed(NAMES), []);
});

test('runs a statement that a transaction waits for, and refuses a second transaction', async (t) => {
  const { run, query, transact } = await openDatabase(t, 'Pool');
  await run({}, () =>
    transact(async () => {
      await query(add('Ann'));
      await assert.rejects(transact(assert.fail), /cannot begin a transaction while another/);
    }),
  );
});

test('fails with the reason when the connection is lost, and serves the next test', async (t) => {
  const { run, query } = await openDatabase(t, 'Pool');
  const cut = () => query('select pg_terminate_backend(pg_backend_pid())');
  await assert.rejects(run({}, cut), { code: '57P01' });
  await run({ fixtures });
});

function adapter(record) {
  const { query } = Client.prototype;
  Client.prototype.query = function (sql, ...rest) {
    record(sql);
    return query.call(this, sql, ...rest);
  };
  return () => (Client.prototype.query = query);
}

for (const kind of ['the Pool', 'an adapter on Client.prototype.query']) {
  test(`counts statements that wait for a connection, given ${kind}`, async (t) => {
    const { db } = await openDatabase(t, 'Pool');
    const source = kind === 'the Pool' ? db : adapter;
    const many = (sql) => times(30, () => db.query(sql));
    const capture = (sql) => queries(source, () => many(sql), { count: 30 });
    const [, a, b] = await Promise.all([
      many('select 0'),
      capture('select 1'),
      capture('select 2'),
    ]);
    assert.deepEqual([...new Set(a), ...new Set(b)], ['select 1', 'select 2']);

    const busy = many('select 0');
    await assert.rejects(
      queries(source, () => db.query('select 1'), { count: 0 }),
      /but 1 ran/,
    );
    await busy;

    const client = await db.connect();
    const chain = (done) =>
      client.query('select 1', () => db.query('select 2', () => db.query('select 3', done)));
    await queries(source, () => new Promise(chain), { count: 3 }).finally(client.release);
  });
}

test('says what to pass in the place of a Client, Drizzle or Kysely', async (t) => {
  const { db: pool } = await openDatabase(t, 'Pool');
  const message = /must be a Knex instance, a pg Pool.*an instance of \w+\. .*pass the Pool/;
  for (const db of [
    new Client(),
    drizzle(pool),
    new Kysely({ dialect: new PostgresDialect({ pool }) }),
  ]) {
    assert.throws(() => testContext({ db }), { name: 'TypeError', message });
    await assert.rejects(
      queries(db, () => {}),
      { name: 'TypeError', message },
    );
  }
});
