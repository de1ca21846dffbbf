const assert = require('node:assert');
const fs = require('node:fs');
const path = require('node:path');
const { queries, redirects, testContext } = require('assert-web');
const express = require('express');
require('assert-web/supertest');
const fixtures = require('../../../examples/web-app/test/library.json');
const { useDatabase } = require('./support/database');
const { errorOf } = require('./support/errors');

const manual = fs.readFileSync(path.join(__dirname, '../../../docs/web.md'), 'utf8');
const examples = [...manual.matchAll(/```js\n(.*)\n```\n\n```text\n([^]*?)\n```/g)];

const app = (db) =>
  express()
    .get('/authors', async (request, response) => {
      for (const { id } of await db('authors')) await db('books').where('author_id', id);
      response.end();
    })
    .post('/orders', (request, response) => response.status(500).json({ error: 'db down' }));
const context = testContext({ app, db: useDatabase(), fixtures });

test('every report in the manual follows its code', () => {
  assert.strictEqual(examples.length, manual.match(/```text/g).length);
});

test.each(examples.map(([, code, report]) => [code, report]))(
  '%s',
  context(async ({ client, db }, code, report) => {
    const response = Response.redirect('https://example.com/login?next=%2F');
    const scope = { client, db, queries, redirects, response };
    const run = new Function(...Object.keys(scope), `return (async () => { ${code} })();`);
    assert.strictEqual(
      (await errorOf(() => run(...Object.values(scope)))).message.trimEnd(),
      report,
    );
  }),
);
