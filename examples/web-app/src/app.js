const { randomUUID } = require('node:crypto');
const express = require('express');
const i18n = require('./i18n');

exports.createApp = (db) => {
  const app = express().use(express.json());
  const logins = new Set();

  function requireLogin(request, response, next) {
    const login = /\blogin=([\w-]+)/.exec(request.headers.cookie ?? '')?.[1];
    if (logins.has(login)) next();
    else response.redirect(`/login?${new URLSearchParams({ next: request.path })}`);
  }

  app.get('/', (request, response) => {
    response.type('text').send(i18n.t('welcome', { library: process.env.LIBRARY ?? 'Bookish' }));
  });

  app.post('/login', (request, response) => {
    const login = randomUUID();
    logins.add(login);
    response.cookie('login', login).redirect(303, '/');
  });

  app.get('/authors', async (request, response) => {
    const authors = await db('authors').orderBy('id');
    const books = await db('books').orderBy('title');
    response.json(
      authors.map(({ id, name }) => ({
        name,
        books: books.filter((book) => book.author_id === id).map((book) => book.title),
      })),
    );
  });

  app.post('/authors', requireLogin, async (request, response) => {
    const { name, books } = request.body;
    try {
      await db.transaction(async (transaction) => {
        const [id] = await transaction('authors').insert({ name });
        for (const title of books) await transaction('books').insert({ title, author_id: id });
      });
      response.redirect(303, '/authors#latest');
    } catch (error) {
      if (!error.message.includes('UNIQUE')) throw error;
      response.sendStatus(409);
    }
  });

  return app;
};
