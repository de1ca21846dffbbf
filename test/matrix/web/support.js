const { once } = require('node:events');
const http = require('node:http');
const { testContext } = require('assert-web');
const createKnex = require('knex');
const { Client, Pool } = require('pg');

const LIBRARY = `
  create table authors (id serial primary key, name text unique);
  create table books (id serial primary key, author_id int references authors, tags jsonb);
  create table notes (author_id int references authors deferrable initially deferred);`;

/** The two kinds of `db`, behind one face. `transact` gives its callback a `query`. */
const DRIVERS = {
  Knex(database) {
    const db = createKnex({ client: 'pg', connection: { database }, pool: { min: 0 } });
    const on = (target) => async (sql) => (await target.raw(sql)).rows;
    const transact = (work) => db.transaction((transaction) => work(on(transaction)));
    return { db, query: on(db), transact, end: () => db.destroy() };
  },
  Pool(database) {
    const db = new Pool({ database });
    const on = (target) => async (sql) => (await target.query(sql)).rows;
    async function transact(work) {
      const client = await db.connect();
      try {
        await client.query('BEGIN');
        await work(on(client));
        await client.query('COMMIT');
      } catch (error) {
        await client.query('ROLLBACK');
        throw error;
      } finally {
        client.release();
      }
    }
    return { db, query: on(db), transact, end: () => db.end() };
  },
};

async function connect(database) {
  const client = new Client({ database });
  await client.connect();
  return client;
}

/** A new database for one test. `outside` is a connection that sees only what is committed. */
async function openDatabase(t, driver, { name = 'library_test', schema = '' } = {}) {
  const admin = await connect('postgres');
  await admin.query(`create database "${name}"`);
  const outside = await connect(name);
  const opened = DRIVERS[driver](name);
  t.after(async () => {
    await Promise.all([outside.end(), opened.end()]);
    await admin.query(`drop database "${name}"`).finally(() => admin.end());
  });
  await outside.query(LIBRARY + schema);

  const column = (query) => async (sql) => (await query(sql)).map((row) => Object.values(row)[0]);
  return {
    ...opened,
    outside,
    run: (options, test = () => {}) => testContext({ db: opened.db, ...options })(test)(),
    values: column(opened.query),
    committed: column(async (sql) => (await outside.query(sql)).rows),
  };
}

async function listen(t, handler) {
  const server = http.createServer(handler).listen(0, '127.0.0.1');
  t.after(() => server.close().closeAllConnections());
  await once(server, 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}

/** Returns a function whose promise resolves once it has been called `count` times. */
function barrier(count) {
  let open;
  const opened = new Promise((resolve) => (open = resolve));
  return () => {
    if (--count === 0) open();
    return opened;
  };
}

const NAMES = 'select name from authors order by name';
const add = (name) => `insert into authors (name) values ('${name}')`;

module.exports = { DRIVERS, NAMES, add, barrier, listen, openDatabase };
