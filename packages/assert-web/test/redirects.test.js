const assert = require('node:assert');
const http = require('node:http');
const { redirects } = require('assert-web');
const supertest = require('supertest');
const { errorOf, lines, topFrame } = require('./support/errors');
const { responseTo, useServer } = require('./support/server');

const at = useServer((request, response) => {
  const { status = 200, to } = Object.fromEntries(new URLSearchParams(request.url.slice(2)));
  const headers = to === undefined ? {} : { Location: Buffer.from(to).toString('latin1') };
  response.writeHead(Number(status), headers).end();
});

const pathTo = (to, status = 302) => `/?${new URLSearchParams({ to, status })}`;
const redirectTo = (to, status) => fetch(at(pathTo(to, status)), { redirect: 'manual' });
const messageOf = async (response, expected) =>
  (await errorOf(async () => redirects(await response, expected))).message;

const FULL = 'https://example.test:8443/a/b?x=1&y=2#top';

test.each([
  ['fetch', () => redirectTo(FULL)],
  ['supertest', () => supertest(at()).get(pathTo(FULL))],
  ['node:http', () => responseTo(http.get(at(pathTo(FULL))))],
])('reads a response from %s', async (name, request) => {
  const response = await request();
  redirects(response);
  redirects(response, { url: FULL, scheme: 'https', domain: 'example.test', port: 8443 });
  redirects(response, { path: '/a/b', query: 'x=1&y=2', fragment: 'top' });
  assert.strictEqual(
    await messageOf(response, { port: 443, path: '/a/b', fragment: 'end' }),
    lines(
      'Redirected to the wrong place',
      '',
      '  status    302 Found',
      `  Location  '${FULL}'`,
      '',
      '  port is 8443, expected 443',
      "  fragment is 'top', expected 'end'",
    ),
  );
});

test.each([
  ['//example.test/a', { domain: 'example.test', path: '/a' }],
  ['/\\example.test', { domain: 'example.test' }],
  ['///example.test', { domain: 'example.test' }],
  ['HTTPS://Example.TEST:443', { scheme: 'https:', domain: 'example.test', port: '443' }],
  ['https://example.test', { url: new URL('https://example.test') }],
  ['http://[::1]:81/', { domain: '::1', port: 81 }],
  ['http://[::1]/', { domain: '[::1]' }],
  ['http://ann:p@ss@example.test/', { domain: 'example.test' }],
  ['http://xn--bcher-kva.test/', { domain: 'bücher.test' }],
  ['myapp:callback?code=1', { scheme: 'myapp', path: 'callback', query: { code: 1 } }],
  ['../up', { path: '../up' }],
  ['/caf%c3%a9/a%40b', { path: '/café/a@b' }],
  ['/café', { path: '/caf%C3%A9' }],
  ['/100%/%ff', { path: '/100%/%FF' }],
  ['/?q=a+b%26c', { query: { q: 'a b&c' } }],
  ['/?q=a+b', { query: '?q=a%20b' }],
  ['/?q=a+b', { query: new URLSearchParams({ q: 'a b' }) }],
  ['/?b=2&a=1&a=x&on=true', { query: { a: [1, 'x'], on: true, b: 2 } }],
  ['?#', { query: {}, fragment: '' }],
  ['#a%20b', { fragment: '#a b' }],
])('%s has %j', async (location, expected) => {
  redirects(await redirectTo(location), expected);
});

const IMPLIED = '\n\n  A part can be asserted only if the Location spells it out.';

test.each([
  ['https://example.test/', { port: 443 }, `port is not in the Location, expected 443${IMPLIED}`],
  [
    '//example.test',
    { scheme: 'http' },
    `scheme is not in the Location, expected 'http'${IMPLIED}`,
  ],
  ['/a', { domain: 'a.test' }, `domain is not in the Location, expected 'a.test'${IMPLIED}`],
  ['https://example.test', { path: '/' }, "path is not in the Location, expected '/'"],
  ['/a', { query: {} }, "query is not in the Location, expected ''"],
  ['/a%2Fb', { path: '/a/b' }, "path is '/a%2Fb', expected '/a/b'"],
  ['/a/', { path: '/a' }, "path is '/a/', expected '/a'"],
  ['/?b=2&a=1', { query: 'a=1&b=2' }, "query is 'b=2&a=1', expected 'a=1&b=2'"],
  ['/?a=1&b=2', { query: { a: 1 } }, "query.b is '2', expected none"],
  ['/?a=1&a=2', { query: { a: 1 } }, "query.a is [ '1', '2' ], expected '1'"],
  ['/', { query: { a: 1 } }, "query.a is not in the Location, expected '1'"],
  ['/?__proto__=1', { query: {} }, "query.__proto__ is '1', expected none"],
  ['//example.test/a', { url: '/a' }, "domain is 'example.test', expected none"],
  ['/a', { url: '/b', path: '/b' }, "path is '/a', expected '/b'"],
])('%s does not have %j', async (location, expected, difference) => {
  assert.strictEqual(
    await messageOf(redirectTo(location), expected),
    lines(
      'Redirected to the wrong place',
      '',
      '  status    302 Found',
      `  Location  '${location}'`,
      '',
      `  ${difference}`,
    ),
  );
});

test.each([301, 303, 307, 308])('%i is a redirect', async (status) => {
  redirects(await redirectTo('/a', status), { path: '/a' });
});

test.each([
  [pathTo('/a', 201), '201 Created', "'/a'"],
  [pathTo('/a', 304), '304 Not Modified', "'/a'"],
  ['/?status=302', '302 Found', '(none)'],
])('%s is no redirect', async (path, status, location) => {
  assert.strictEqual(
    await messageOf(supertest(at()).get(path)),
    lines('Expected a redirect', '', `  status    ${status}`, `  Location  ${location}`),
  );
});

test.each([
  [() => fetch(at(pathTo('/end'))), "Pass { redirect: 'manual' } to fetch"],
  [() => supertest(at()).get(pathTo('/end')).redirects(1), 'Use .redirects(0) on the request'],
])('says that the client has followed the redirect (%#)', async (request, advice) => {
  assert.strictEqual(
    await messageOf(request(), { path: '/end' }),
    lines(
      'Expected a redirect',
      '',
      '  status    200 OK',
      '  Location  (none)',
      '',
      `  The client has already followed a redirect, to '${at('/end')}'.`,
      `  ${advice} to see the redirect itself.`,
    ),
  );
});

test('explains an opaque redirect', async () => {
  assert.strictEqual(
    await messageOf({ type: 'opaqueredirect', status: 0, headers: new Headers() }),
    lines(
      'The redirect is opaque, so its status and Location cannot be read',
      '',
      "  A browser's fetch hides them. Make the request with Node's own fetch or with supertest.",
    ),
  );
});

test('does not print a password', async () => {
  assert.strictEqual(
    await messageOf(redirectTo('//ann:hunter2@a.test/'), { url: '//ann:other@a.test/' }),
    lines(
      'Redirected to the wrong place',
      '',
      '  status    302 Found',
      "  Location  '//ann:***@a.test/'",
      '',
      '  the user name or password differs',
    ),
  );
});

test.each([
  [{ query: { token: 'made-up-2' } }, 'query.token differs in a masked value'],
  [{ query: 'token=made-up-2' }, 'query differs in a masked value'],
  [{ query: {} }, "query.token is '[redacted]', expected none"],
  [{ path: '/other' }, "Location  '/reset?token=[redacted]'"],
])('masks a secret in the query, against %j', async (expected, line) => {
  const message = await messageOf(redirectTo('/reset?token=made-up-1'), expected);
  assert(message.includes(line), message);
  assert.doesNotMatch(message, /made-up/);
});

test('keeps the report short, and the difference in it', async () => {
  const long = 'x'.repeat(100_000);
  const parameters = Array.from({ length: 1000 }, (_, index) => `p${index}=1`).join('&');
  const response = Response.redirect(`http://a.test/${long}LEFT${long}?${parameters}`);
  const message = await messageOf(response, { path: `/${long}RIGHT${long}`, query: {} });
  assert(message.length < 2000);
  assert.match(message, /LEFT[^]*RIGHT[^]*… and 993 more$/);
});

test("throws an AssertionError from the caller's line", async () => {
  const response = await fetch(at());
  const error = await errorOf(() => redirects(response));
  assert.strictEqual(error.code, 'ERR_ASSERTION');
  assert.match(topFrame(error), /redirects\.test\.js/);
});

test.each([
  [[undefined], 'response must be a fetch, supertest or http response, but got undefined.'],
  [[Promise.resolve()], 'response must be awaited first, but got a promise.'],
  [
    [new Response(), '/login'],
    "expected must be an object such as { url, scheme, domain, port, path, query, fragment }, but got '/login'.",
  ],
  [
    [new Response(), { host: 'a' }],
    "expected has an unknown key 'host'. Valid keys: url, scheme, domain, port, path, query, fragment.",
  ],
  [[new Response(), { path: undefined }], 'expected.path must be a string, but got undefined.'],
  [[new Response(), { port: 1.5 }], 'expected.port must be a port number, but got 1.5.'],
  [
    [new Response(), { query: { a: {} } }],
    'expected.query must be a string, URLSearchParams, or an object of strings, numbers, booleans and arrays of them, but got { a: {} }.',
  ],
])('names a wrong argument (%#)', (args, message) => {
  assert.throws(() => redirects(...args), { name: 'TypeError', message: `redirects: ${message}` });
});
