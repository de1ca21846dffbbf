const assert = require('node:assert');
const { queries, redirects, settings, testContext, translation } = require('assert-web');
const { createApp } = require('../src/app');
const { openDatabase } = require('../src/database');
const i18n = require('../src/i18n');

const knex = openDatabase(':memory:');
beforeAll(() => knex.migrate.latest());
afterAll(() => knex.destroy());

const options = {
  app: createApp,
  db: knex,
  fixtures: './library.json',
  settings: { LIBRARY: 'Testville' },
};
const context = testContext(options);

test(
  'sends a visitor to the login page',
  context(async ({ client }) => {
    redirects(await client.post('/authors'), { path: '/login', query: { next: '/authors' } });
  }),
);

test(
  'adds an author after logging in',
  context(async ({ client, db }) => {
    await client.post('/login');
    const response = await client.post('/authors').send({ name: 'Homer', books: ['Iliad'] });

    redirects(response, { url: '/authors#latest' });
    assert((await db('authors').pluck('name')).includes('Homer'));
  }),
);

test(
  'lists the authors in two queries, however many there are',
  context(async ({ client }) => {
    const sql = await queries(knex, () => client.get('/authors').expect(200), { count: 2 });
    assert(sql.every((statement) => statement.startsWith('select')));
  }),
);

test(
  'greets in the current language, with the configured name',
  context(async ({ client }) => {
    const greeting = async () => (await client.get('/')).text;

    assert((await translation(i18n, 'de', greeting)) === 'Willkommen bei Testville');
    assert(
      (await settings(process.env, { LIBRARY: undefined }, greeting)) === 'Welcome to Bookish',
    );
  }),
);

const withOwnRoute = testContext({
  ...options,
  app: (db) =>
    createApp(db).get('/titles', async (request, response) => {
      response.json(await db('books').pluck('title'));
    }),
});

test(
  'serves a route that only this test has',
  withOwnRoute(async ({ client }) => {
    const { body: titles } = await client.get('/titles');
    assert(titles.length === 3);
  }),
);

const committing = testContext({ ...options, transaction: false });

test(
  'commits nothing of an author who has a known title',
  committing(async ({ client, db }) => {
    await client.post('/login');
    const response = await client.post('/authors').send({ name: 'Copycat', books: ['Emma'] });

    assert(response.status === 409);
    assert(!(await db('authors').pluck('name')).includes('Copycat'));
  }),
);
