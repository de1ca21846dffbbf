const assert = require('node:assert');
const { hasSubscribers } = require('node:diagnostics_channel');
const { EventEmitter, once } = require('node:events');
const { configure } = require('assert-runtime');
const { testContext } = require('assert-web');
const express = require('express');
const request = require('supertest');
const { runNode } = require('../../../test/support/runners');
const { errorOf, lines, topFrame } = require('./support/errors');
const { useServer } = require('./support/server');

require('assert-web/supertest');

const GOT_500 = 'expected 200 "OK", got 500 "Internal Server Error"';
const SWALLOWED = 'While this request was served, an assertion failed:';

const answer = (status, type, body) => (_, response) =>
  response.writeHead(status, type ? { 'content-type': type } : {}).end(body);
const messageOf = async (test) => (await errorOf(() => test)).message;

/** The lines that show the body of a 500, without their bar. */
async function shownBody(type, body) {
  const message = await messageOf(
    request(answer(500, type, body))
      .get('/')
      .expect(200),
  );
  return message.match(/(?<=^ {2}│ ).*/gm).join('\n');
}

describe('a failed expect', () => {
  const app = answer(500, 'application/json', '{"error":"db down"}');
  const start = () => request(app).post('/orders').query({ page: 2 });
  const report = lines(
    GOT_500,
    '',
    '  POST /orders?page=2 → 500 Internal Server Error',
    "  │ { error: 'db down' }",
    '',
  );

  test.each([
    ['awaited', () => errorOf(() => start().expect(200))],
    ['with a callback', () => new Promise((done) => start().expect(200, done))],
    ['with end', () => new Promise((done) => start().expect(200).end(done))],
    ['of an agent', () => errorOf(() => request.agent(app).post('/orders?page=2').expect(200))],
  ])('gains the request, status and body: %s', async (name, fail) => {
    const error = await fail();
    assert.strictEqual(error.message, report);
    assert(error.stack.startsWith(`Error: ${report}`));
    assert.match(topFrame(error), /supertest\.test\.js/);
  });

  test('does not repeat a body that the message has, and keeps the fields for a diff', async () => {
    for (const expected of [{ ok: true }, 'ok', /ok/]) {
      const error = await errorOf(() => start().expect(expected));
      assert.match(error.message, /db down.*\n\n {2}POST .*\n$/);
      assert.deepStrictEqual([error.expected, error.showDiff], [expected, true]);
    }
  });

  test('shows a body that the message has not, or only in part', async () => {
    const text = request(answer(200, 'text/plain', 'no JSON')).get('/');
    assert.match(await messageOf(text.expect({ a: 1 })), /got \{\}[^]*│ no JSON/);
    const deep = request(answer(200, 'application/json', '{"a":[{"b":{"c":"deep"}}]}')).get('/');
    assert.match(await messageOf(deep.expect({ a: 1 })), /\[Object\][^]*│ .*'deep'/);
  });

  test('keeps the error that a function throws', async () => {
    const own = new RangeError('costs $& more');
    const check = () => {
      throw own;
    };
    assert.strictEqual(await errorOf(() => start().expect(check)), own);
    assert(own.stack.startsWith('RangeError: costs $& more\n\n  POST /orders?page=2 → 500'));
  });

  test('shows where a redirect leads, and the headers when one is missing', async () => {
    const get = () => request(express().use((_, response) => response.redirect('/login'))).get('/');
    assert.match(await messageOf(get().expect(200)), /302 Found\n {2}Location: \/login\n/);
    assert.match(await messageOf(get().expect('Locaton', '/')), /Headers: .*location, /);
  });
});

test('a pass, and an error of the connection, are as without it', async () => {
  const test = request(answer(200, 'text/plain', 'ok')).get('/');
  const [self, ...args] = await new Promise((resolve) => {
    test.expect(200, function (...given) {
      resolve([this, ...given]);
    });
  });
  assert(self === test && args.length === 2 && args[0] === null && args[1].text === 'ok');
  const hangUp = request(({ socket }) => socket.destroy()).get('/');
  assert.strictEqual(await messageOf(hangUp.expect(200)), 'socket hang up');
  assert(!hasSubscribers('http.server.request.start'));
});

test('a pass loads no printing code', async () => {
  const script = `require('assert-web/supertest');
    require('supertest')((request, response) => response.end()).get('/').expect(200, () => {
      const files = Object.keys(require.cache).filter((file) => /assert-runtime|assert-web.*report/.test(file));
      console.log(files.map((file) => require('node:path').basename(file)).join());
    });`;
  assert.strictEqual((await runNode(['-e', script])).output, 'listeners.js\n');
});

describe('the body', () => {
  test.each([
    ['empty', 'text/plain', '', '(no body)'],
    ['JSON without its type', undefined, '{"a":[1]}', '{"a":[1]}'],
    ['text with controls', 'text/plain', 'a\x1b[2Jb\r\nc', 'a\\x1B[2Jb\nc'],
    ['text that is called HTML', 'text/html', 'want <id> & more', 'want <id> & more'],
    [
      'a page',
      'text/html',
      `<!DOCTYPE html><title>Oops</title><style>p { color: red }</style><script>if (a < b) {}</script>
        <h1>Server <b>error</b></h1><!-- <p>x</p> --><p>a &lt; b &amp;&#x26; it&#39;s<br>late</p>`,
      "Server error\na < b && it's\nlate",
    ],
    ['a page with only a title', 'text/html', '<html><title>Oops</title></html>', 'Oops'],
  ])('%s', async (name, type, body, shown) => {
    assert.strictEqual(await shownBody(type, body), shown);
  });

  test('binary', async () => {
    assert.match(await shownBody('image/png', Buffer.from([0x89, 0x50])), /Buffer.*89 50/);
  });

  test("of Express's error page keeps the frames of the app only", async () => {
    const app = express().use(function handler(request) {
      return request.user.id;
    });
    assert.match(
      await messageOf(request(app).get('/').expect(200)),
      /Error\n {2}│ TypeError: .*'id'\)\n {2}│ {3}at \w+ \(packages\/assert-web\/test\/supertest\.test\.js:\d+:\d+\)\n$/,
    );
  });

  test.each([
    ['text/plain', 'x'.repeat(2e6)],
    ['application/json', JSON.stringify({ ...Array(500).fill(0) })],
    ['text/plain', 'a=\n'.repeat(3e5)],
    ['text/html', `<html>${'<script <a '.repeat(1e5)}`],
    ['application/json', JSON.stringify(Array(1e5).fill({ a: 'b' }))],
  ])('is bounded (%#)', async (type, body) => {
    const message = await messageOf(
      request(answer(500, type, body))
        .get('/')
        .expect(200),
    );
    assert(message.length < 1600 && message.split('\n').length < 20);
  });
});

describe('secrets', () => {
  afterEach(() => configure({ redact: undefined }));

  test.each([
    ['application/json', '{"user":{"password":"hunter2"}}'],
    ['application/json', '{"error":"cannot reach postgres://app:hunter2@db/shop"}'],
    ['application/json', '{"error":"bad query: user=a&password=hunter2"}'],
    ['text/plain', '{"credentials":{"a":"hunter2"}}'],
    ['text/plain', '{"apiKey": "hunter2", "cut'],
    ['text/plain', "Error: bad config { secret: 'hunter2 x' }"],
    ['text/plain', 'Host: a\nAuthorization: Basic hunter2'],
    ['text/plain', 'cannot GET https://a.test/?next=/b&access_token=hunter2'],
    ['application/x-www-form-urlencoded', 'user%5Bpassword%5D=hunter2'],
    ['application/xml', '<a><password>hunter2</password></a>'],
    ['text/html', '<pre>{&quot;token&quot;:&quot;hunter2&quot;}</pre>'],
  ])('are masked in %s %s', async (type, body) => {
    const shown = await shownBody(type, body);
    assert(shown.includes('[redacted]') && !shown.includes('hunter2'));
    configure({ redact: false });
    assert.match(await shownBody(type, body), /hunter2/);
  });

  test('are masked in the request line, by the configured keys too', async () => {
    configure({ redact: ['pin'] });
    const message = await messageOf(request(answer(500)).get('/?token=a&pin=1&page=2').expect(200));
    assert(message.includes('GET /?token=[redacted]&pin=[redacted]&page=2 →'));
  });

  test.each(['TokenExpiredError: jwt expired', 'invalid token: expired'])(
    'are not seen in "%s"',
    async (body) => assert.strictEqual(await shownBody('text/plain', body), body),
  );
});

describe('an assertion that the app swallows', () => {
  const arrivals = new EventEmitter();
  const app = express()
    .use(express.json())
    .post('/:how', async ({ body: { quantity, after } }, response) => {
      if (after) await once(arrivals, after);

      assert(quantity > 0);
      response.sendStatus(500);
    })
    .use((error, { path, socket }, response, next) => {
      if (path === '/page') next(error);
      else if (path === '/hang-up') socket.destroy();
      else response.status(500).json({ error: path === '/json' ? error.stack : 'internal' });
    });
  const at = useServer(app);
  const order = (client, path, body) => messageOf(client.post(path).send(body).expect(200));

  test.each([
    ['/quiet', "│ { error: 'internal' }\n\n"],
    ['/page', 'Internal Server Error\n\n'],
    ['/json', "│ { error: '(the failed assertion below)' }\n\n"],
    ['/hang-up', 'POST /hang-up → no response\n\n'],
  ])('is shown once, with its place: %s', async (path, before) => {
    const message = await order(request(app), path, { quantity: -1 });
    assert(message.includes(`${before}  ${SWALLOWED}\n`));
    assert.strictEqual(message.split('assert(-1 > 0)').length, 2);
    assert.match(message, /│ {3}at .*supertest\.test\.js:\d+:\d+\)?\n$/);
  });

  async function assertKeptApart(client) {
    const waiting = [-1, 1, -2].map((quantity) => order(client, '/a', { quantity, after: 'go' }));
    while (arrivals.listenerCount('go') < 3) await new Promise(setImmediate);
    assert.throws(() => assert(waiting.length > 100));
    arrivals.emit('go');
    const steps = (await Promise.all(waiting)).map((text) => text.match(/assert\(-?\d.*/g));
    assert.deepStrictEqual(steps, [['assert(-1 > 0)'], null, ['assert(-2 > 0)']]);
  }

  test('belongs to its own request, on a shared server', () => assertKeptApart(request(app)));
  test('… on a server started earlier', () => assertKeptApart(request(at())));
  test(
    "… with a context's client",
    testContext({ app })(({ client }) => assertKeptApart(client)),
  );

  test('is found when the body is written bit by bit', async () => {
    const test = request(app).post('/a').type('json');
    test.write('{"quantity"');
    await new Promise((resolve) => setTimeout(resolve, 30));
    test.write(':-3}');
    assert.match(await messageOf(test.expect(200)), /assert\(-3 > 0\)/);
  });

  test('is not one that fails in expect(fn)', async () => {
    const check = ({ status }) => {
      assert.throws(() => assert(status === 200));
      throw new Error('own');
    };
    const message = await messageOf(request(answer(500)).get('/').expect(check));
    assert(message.includes('GET / → 500') && !message.includes(SWALLOWED));
  });
});
