const assert = require('node:assert/strict');
const { describe, test } = require('node:test');
const { settings } = require('assert-web');
const { DRIVERS, NAMES, add, openDatabase } = require('./support');

const transaction = false;
const rows = (count) => `insert into books (tags) select '1' from generate_series(1, ${count})`;
const COUNT = 'select count(*)::int from books';

const AUDIT = `create schema audit;
  create table audit.log (id serial primary key, book_id int references books);
  create table audit.details (log_id int references audit.log);
  insert into audit.log values (100, null); insert into audit.details values (100);`;

for (const driver of Object.keys(DRIVERS)) {
  describe(driver, { timeout: 120_000 }, () => {
    for (const [name, count, NODE_ENV, sign] of [
      ['shop_production', 1, 'production', 'NODE_ENV is production'],
      ['shop_test', 1, 'production', 'NODE_ENV is production'],
      ['shopStaging', 1, 'test', 'its name says "staging"'],
      ['live-shop', 1, 'test', 'its name says "live"'],
      ['shop_development', 1, 'test', 'its name says "development"'],
      ['shop', 1001, 'test', 'its name does not say "test"'],
      ['shop', 1000, 'test'],
      ['shop_test', 1001, 'test'],
      ['delivery_products', 1, 'test'],
      ['shop_production', 0, 'production'],
    ]) {
      test(`${sign ? 'refuses' : 'empties'} ${name}: ${count} rows, ${NODE_ENV}`, async (t) => {
        const { run, committed } = await openDatabase(t, driver, { name, schema: rows(count) });
        await settings(process.env, { NODE_ENV }, async () => {
          for (let round = 0; sign && round < 2; round++) {
            const refused = run({ transaction, settings: { NODE_ENV: 'test' } }, () =>
              assert.fail('ran'),
            );
            await assert.rejects(refused, ({ message }) => {
              assert(
                message.includes(sign) && message.includes(`allowEmptying: '${name}'`),
                message,
              );
              return true;
            });
            assert.deepEqual(await committed(COUNT), [count]);
          }
          await run({ transaction, allowEmptying: sign ? name : [] });
        });
        assert.deepEqual(await committed(COUNT), [0]);
      });
    }

    test("spares kept tables, their parts and other tools' migrations", async (t) => {
      const spared = ['countries', 'events', 'cities', 'alembic_version', '"SequelizeMeta"'];
      const { run, query, committed } = await openDatabase(t, driver, {
        name: 'shop_development',
        schema: `create table countries (id serial);
          create table events (id int) partition by range (id);
          create table events_1 partition of events default;
          create table "odd ? places" (id int); create table cities () inherits ("odd ? places");
          create table alembic_version (id int); create table "SequelizeMeta" (id int);
          ${spared.map((table) => `insert into ${table} values (1);`).join('')}`,
      });
      await assert.rejects(
        run({ transaction, keep: ['events', 'cities'] }),
        /refusing.*in countries/,
      );
      const keep = ['countries', 'public.events', 'cities'];
      await assert.rejects(
        run({ transaction, keep: [...keep, 'autors'] }),
        /keep option lists 'autors'/,
      );
      await run({ transaction, keep }, () => query(add('Ann')));
      assert.deepEqual(await committed(NAMES), []);
      for (const table of spared) assert.deepEqual(await committed(`table ${table}`), [1]);
    });

    test("copes with another schema's foreign keys, and deletes only the test's rows there", async (t) => {
      const { run, query, committed } = await openDatabase(t, driver, { schema: AUDIT });
      for (let round = 0; round < 2; round++) {
        await run({ transaction }, () =>
          query(`${add('Ann')}; insert into books (author_id) values (1); insert into notes values (1);
            insert into audit.log values (1, 1); insert into audit.details values (1)`),
        );
        assert.deepEqual([await committed(NAMES), await committed(COUNT)], [[], [0]]);
        assert.deepEqual(await committed('table audit.log'), [100]);
        assert.deepEqual(await committed('table audit.details'), [100]);
      }
    });

    test('refuses to empty what older rows of a spared table refer to', async (t) => {
      const { run, committed } = await openDatabase(t, driver, {
        schema: `${AUDIT} ${rows(1)}; insert into audit.log values (1, 1)`,
      });
      await assert.rejects(
        run({ transaction }, () => assert.fail('ran')),
        /public.books, because rows of audit.log/,
      );
      await run({ transaction, keep: ['books'] });
      assert.deepEqual(await committed(COUNT), [1]);
    });

    test('names a lock that is held elsewhere, behind the failure of the test', async (t) => {
      const { run, outside } = await openDatabase(t, driver);
      const own = new Error('own');
      const outcome = run({ transaction }, async () => {
        await outside.query('begin; table books');
        throw own;
      });
      await assert.rejects(outcome, own);
      assert.match(own.cause.message, /Process \d+ \(idle in transaction\) has locked books\./);
    });

    test('cleans up after a failed test that left a transaction open', async (t) => {
      const { run, transact, committed } = await openDatabase(t, driver);
      const own = new Error('own');
      const leaveOpen = (_, fail) =>
        transact((inside) => inside(add('Bob')).then(() => new Promise(() => fail(own)))).catch(
          fail,
        );
      const fixtures = { authors: [{ name: 'Ann' }] };
      await assert.rejects(
        run({ transaction, fixtures }, () => new Promise(leaveOpen)),
        own,
      );
      assert.equal(own.cause, undefined);
      assert.deepEqual(await committed(NAMES), []);
    });
  });
}
