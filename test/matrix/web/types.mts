import 'assert-web/supertest';
import { queries, testContext } from 'assert-web';
import fastify from 'fastify';
import { Hono } from 'hono';
import { Client, Pool } from 'pg';

const pool = new Pool();

testContext({ app: fastify(), db: pool, fixtures: ['a.json', new URL(import.meta.url)] })(
  async ({ db }) => {
    db satisfies Pool;
    (await queries(db, () => db.query('select 1'), { max: 1 })) satisfies string[];
  },
);
testContext({ app: new Hono(), db: { main: pool }, fixtures: { main: { books: 'books.json' } } });
testContext({ app: (db) => fastify().get('/', () => db.totalCount), db: pool });
testContext({ app: async () => new Hono() });
testContext({ db: pool, transaction: false, keep: ['countries'], allowEmptying: 'shop_dev' });
// @ts-expect-error -- a Client is no Pool
testContext({ db: new Client() });
