const assert = require('node:assert/strict');
const { test } = require('node:test');
const { queries, redirects, testContext } = require('assert-web');
const fastify = require('fastify');
const { Hono } = require('hono');
const { streamText } = require('hono/streaming');
const { NAMES, openDatabase } = require('./support');

const INSERT = 'insert into authors (name) values ($1) returning name';
const COOKIES = ['a=1', 'b=2'];

const FRAMEWORKS = {
  Fastify: (db) =>
    fastify().register(async (app) => {
      await new Promise(setImmediate);
      app.post('/authors', async ({ body }) => (await db.query(INSERT, [body.name])).rows[0]);
      app.get('/login', (_, reply) => reply.header('set-cookie', COOKIES).redirect('/me'));
      app.get('/me', async ({ headers, query }) => `${headers.cookie} ${query.page}`);
    }),
  Hono: (db) =>
    new Hono()
      .post('/authors', async (c) => {
        const { name } = await c.req.json();
        return c.json((await db.query(INSERT, [name])).rows[0]);
      })
      .get('/login', (c) => {
        for (const cookie of COOKIES) c.header('set-cookie', cookie, { append: true });
        return c.redirect('/me');
      })
      .get('/me', (c) => c.text(`${c.req.header('cookie')} ${c.req.query('page')}`)),
};

for (const [framework, create] of Object.entries(FRAMEWORKS)) {
  test(`serves a ${framework} app, and one from a factory`, async (t) => {
    const { db, run, committed } = await openDatabase(t, 'Pool');
    const shared = create(db);
    for (const app of [shared, shared, create]) {
      await run({ app }, async ({ client }) => {
        const post = () =>
          client.post('/authors').send({ name: 'Ann' }).expect(200, { name: 'Ann' });
        await queries(db, post, { count: 1 });
        redirects(await client.get('/login'), { url: '/me' });
        await client.get('/me?page=2').expect(200, /^a=1; ?b=2 2$/);
        await client.head('/me').expect(200);
        await client.post('/nowhere').send('x'.repeat(100_000)).expect(404);
      });
    }
    assert.deepEqual(await committed(NAMES), []);
  });
}

test('fails with the error of a Fastify plugin', () => {
  const app = fastify().register(async () => assert.fail('no plugin'));
  return assert.rejects(testContext({ app })(() => {})(), /no plugin/);
});

test('streams a Hono response, and ends it with the test', async () => {
  let aborted;
  const app = new Hono().get('/', (c) =>
    streamText(c, async (stream) => {
      aborted = new Promise((resolve) => stream.onAbort(resolve));
      await stream.write(c.env.incoming.method);
      await aborted;
    }),
  );
  await testContext({ app })(async ({ url }) => {
    const { value } = await (await fetch(url)).body.getReader().read();
    assert.equal(Buffer.from(value).toString(), 'GET');
  })();
  await aborted;
});
