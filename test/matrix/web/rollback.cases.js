const assert = require('node:assert/strict');
const { AsyncResource } = require('node:async_hooks');
const { describe, test } = require('node:test');
const { queries } = require('assert-web');
const supertest = require('supertest');
const { DRIVERS, NAMES, add, barrier, listen, openDatabase } = require('./support');

const ENDED = /the test ended the transaction that it runs in/;
const FOREIGN_KEY = { code: '23503' };
const DANGLING = 'insert into notes values (7)';

for (const driver of Object.keys(DRIVERS)) {
  describe(driver, { timeout: 120_000 }, () => {
    test("rolls back the test's writes and the app's transactions", async (t) => {
      const { db, run, query, transact, values, committed } = await openDatabase(t, driver);
      const attempt = (name) =>
        transact(async (inside) => {
          await inside(add(name));
          if (name === 'Nobody') throw new Error('refused');
        }).catch((error) => assert.equal(error.message, 'refused'));
      await run({ fixtures: { authors: [{ name: 'Ann' }] } }, async () => {
        await query(add('Bob'));
        const sql = await queries(db, () => Promise.all(['Cy', 'Nobody', 'Di'].map(attempt)));
        assert.deepEqual(sql.sort(), ['Cy', 'Di', 'Nobody'].map(add));
        assert.deepEqual(await values(NAMES), ['Ann', 'Bob', 'Cy', 'Di']);
      });
      assert.deepEqual(await committed(NAMES), []);
    });

    test('rolls back a context inside another by itself', async (t) => {
      const { run, query, transact, values, committed } = await openDatabase(t, driver);
      await run({ fixtures: { authors: [{ name: 'Ann' }] } }, async () => {
        await run({ fixtures: { authors: [{ name: 'Bob' }] } }, async () => {
          await query(add('Cy'));
          await transact((inside) => inside(add('Di')));
          assert.deepEqual(await values(NAMES), ['Ann', 'Bob', 'Cy', 'Di']);
        });
        assert.deepEqual(await values(NAMES), ['Ann']);
      });
      assert.deepEqual(await committed(NAMES), []);
    });

    for (const transaction of [true, false]) {
      test(`gives fixtures the same ids in each test (transaction: ${transaction})`, async (t) => {
        const { run, query, values } = await openDatabase(t, driver, {
          schema: "select nextval('authors_id_seq')",
        });
        const fixtures = {
          authors: [{ name: 'a' }, { id: 5, name: 'b' }, { name: 'c' }, { id: 6, name: 'd' }],
          books: [{ author_id: 1, tags: ['x'] }],
        };
        for (let round = 0; round < 3; round++) {
          await run({ fixtures, transaction }, async () => {
            assert.deepEqual(await values('select id from authors order by name'), [1, 5, 7, 6]);
            assert.deepEqual(await query('table books'), [{ id: 1, author_id: 1, tags: ['x'] }]);
            assert((await values(`${add('e')} returning id`))[0] > 7);
          });
        }
      });

      test(`moves past the ids of a fixture function (transaction: ${transaction})`, async (t) => {
        const { run, query, values } = await openDatabase(t, driver);
        const fixtures = () => query("insert into authors values (1, 'a'), (2, 'b')");
        await run({ fixtures, transaction }, async () => {
          assert.deepEqual(await values(`${add('c')} returning id`), [3]);
        });
      });
    }

    test('numbers the rows of an identity column, also in another schema', async (t) => {
      const { run, values } = await openDatabase(t, driver, {
        schema: `create schema shop;
          create table shop.items (id int generated always as identity (start 50), name text)`,
      });
      for (let round = 0; round < 2; round++) {
        await run({ fixtures: { 'shop.items': [{}, { name: 'a?' }, { id: 60 }] } }, async () => {
          assert.deepEqual(await values('select id from shop.items order by id'), [50, 51, 60]);
        });
      }
    });

    for (const move of [
      'alter sequence authors_id_seq restart 1000',
      "select setval('authors_id_seq', 999)",
    ]) {
      test(`never moves a sequence back: ${move}`, async (t) => {
        const { run, committed } = await openDatabase(t, driver, { schema: move });
        await run({ fixtures: [{ authors: [{ id: 3 }, { name: 'b' }] }, () => {}] });
        assert.deepEqual(await committed("select nextval('authors_id_seq')"), ['1000']);
      });
    }

    for (const sql of [
      'COMMIT',
      '/* done */ end;',
      'rollback',
      'select 1; commit',
      'commit and chain',
    ]) {
      test(`keeps its rows to itself after "${sql}"`, async (t) => {
        const { run, query, committed } = await openDatabase(t, driver);
        const outcome = run({}, async () => {
          await query(add('Ann'));
          await query(sql).catch(() => {});
          await query(add('Bob'));
        });
        // A client of a Pool may roll back without a transaction, as error handlers often do.
        await (driver === 'Pool' && sql === 'rollback' ? outcome : assert.rejects(outcome, ENDED));
        assert.deepEqual(await committed(NAMES), []);
      });
    }

    test("reports a test's failure while its statement waits for a lock", async (t) => {
      const { run, query, outside, committed } = await openDatabase(t, driver);
      const own = new Error('own');
      await outside.query('begin; lock authors');
      let blocked;
      const outcome = run({}, async () => {
        blocked = query(add('Ann')).catch(() => {});
        while ((await committed('select 1 from pg_locks where not granted')).length === 0);
        throw own;
      });
      await assert.rejects(outcome, own);
      assert.equal(own.cause, undefined);
      await outside.query('rollback');
      await blocked;
      assert.deepEqual(await committed(NAMES), []);
    });

    test('takes no word in a string or a routine for a commit', async (t) => {
      const { run, query } = await openDatabase(t, driver);
      await run({}, async () => {
        await query(`select 'a; commit', E'\\'; commit;' as "; end" -- ; commit`);
        await query('do $x$ begin perform 1; end $x$');
        await query(
          'create function f() returns int begin atomic select case when true then 1 end; end',
        );
      });
    });

    test('fails where a commit would find a deferred foreign key violated', async (t) => {
      const { run, query, transact, values } = await openDatabase(t, driver);
      await assert.rejects(
        run({}, () => query(DANGLING)),
        FOREIGN_KEY,
      );
      await assert.rejects(run({ fixtures: { notes: [{ author_id: 7 }] } }), FOREIGN_KEY);
      await run({ fixtures: { notes: [{ author_id: 1 }], authors: [{ id: 1 }] } }, async () => {
        await assert.rejects(
          transact((inside) => inside(DANGLING)),
          FOREIGN_KEY,
        );
        await transact(async (inside) => {
          await inside(DANGLING);
          await inside('insert into authors (id) values (7)');
        });
        assert.deepEqual(await values('table notes'), [1, 7]);
      });
    });

    test('keeps apart concurrent tests that call a server started earlier', async (t) => {
      const { run, query, values, committed } = await openDatabase(t, driver);
      const url = await listen(t, async (request, response) => {
        await query(add(request.url.slice(1)));
        response.end();
      });
      const [begun, written] = [barrier(2), barrier(2)];
      const one = (name) =>
        run({ fixtures: { authors: [{ name: `${name}0` }] } }, async () => {
          await begun();
          await (await fetch(`${url}/${name}1`)).text();
          await supertest(url).get(`/${name}2`);
          await written();
          assert.deepEqual(await values(NAMES), [`${name}0`, `${name}1`, `${name}2`]);
        });
      await Promise.all([one('a'), one('b')]);
      assert.deepEqual(await committed(NAMES), []);
    });

    test('refuses a write that could belong to either of two tests', async (t) => {
      const { run, query, committed } = await openDatabase(t, driver);
      const worker = AsyncResource.bind((sql) => query(sql));
      const [begun, written] = [barrier(2), barrier(2)];
      const one = () =>
        run({}, async () => {
          await begun();
          await worker('select 1');
          await assert.rejects(
            worker(add('Ann')),
            /2 tests are running and none of them started it/,
          );
          await written();
        });
      await Promise.all([one(), one()]);
      assert.deepEqual(await committed(NAMES), []);
    });

    test('refuses a late write, during the next test and between tests', async (t) => {
      const { run, query, transact, values, committed } = await openDatabase(t, driver);
      let late;
      await run({}, () => void (late = AsyncResource.bind((work) => work())));
      async function assertRefused() {
        for (const write of [
          () => query(add('Ann')),
          () => transact((inside) => inside(add('Bob'))),
        ]) {
          await assert.rejects(late(write), /the test that started this work has ended/);
        }
        assert.deepEqual(await late(() => values(NAMES)), []);
      }
      await run({}, assertRefused);
      await assertRefused();
      assert.deepEqual(await committed(NAMES), []);
    });
  });
}

test("Knex: commits nothing when the test commits its db, and follows the user's names", async (t) => {
  const { run, db, committed } = await openDatabase(t, 'Knex', {
    schema: 'create table line_items (item_id serial primary key, the_name text)',
  });
  db.client.config.wrapIdentifier = (name, wrap) =>
    wrap(name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`));
  const fixtures = { lineItems: [{ itemId: 4 }, { theName: 'b' }] };
  const outcome = run({ fixtures }, async ({ db }) => {
    assert.deepEqual(await db('lineItems').pluck('item_id'), [4, 5]);
    await db.commit();
  });
  await assert.rejects(outcome, ENDED);
  assert.deepEqual(await committed('table line_items'), []);
});
