const assert = require('node:assert');
const { execFileSync } = require('node:child_process');
const { configure } = require('../../dist/config/configure');
const { print } = require('../../dist/print');
const { resetOptions } = require('./support');

afterEach(resetOptions);

const maskedOf = (keys) => keys.filter((key) => !print({ [key]: 'made-up' }).includes('made-up'));

test('secret keys are known by their words', () => {
  const secret =
    'password PGPASSWORD passwordHash client_secret accessToken TOKEN token2 Authorization apiKey X-API-Key APIKey set-cookie privateKey'.split(
      ' ',
    );
  const harmless = 'tokenizer tokens tokenCount secretary author key passed keyboard'.split(' ');
  assert.deepStrictEqual(maskedOf([...secret, ...harmless]), secret);
});

test.each([
  ['{ db: { secret: [redacted] } }', { db: { secret: { inner: 'made-up' } } }],
  ['{ token: undefined, hasPassword: true }', { token: undefined, hasPassword: true }],
  ["Map(1) { 'cookie' => [redacted] }", new Map([['cookie', 'made-up']])],
  ["Headers { 'authorization' => [redacted] }", new Headers({ authorization: 'made-up' })],
  ['[Error: no] { token: [redacted] }', Object.assign(new Error('no'), { token: 'made-up' })],
  ["[ 'postgres://ann:[redacted]@db/app' ]", ['postgres://ann:made-up@db/app']],
  [
    "URL { href: 'https://ann:[redacted]@example.com:8080/?page=2&api_key=[redacted]' }",
    new URL('https://ann:made-up@example.com:8080/?page=2&api_key=made-up'),
  ],
])('%s', (expected, value) => {
  assert.strictEqual(print(value), expected);
});

test.each([
  [
    ['pin', /^ssn$/g],
    ['password', 'cardPin', 'ssn'],
  ],
  [(key) => key === 'spin', ['password', 'spin']],
  [() => assert.fail('broken'), ['password', 'cardPin', 'spin', 'ssn']],
  [false, []],
])('redact: %p', (redact, expected) => {
  configure({ redact });
  assert.deepStrictEqual(maskedOf(['password', 'cardPin', 'spin', 'ssn']), expected);
});

test('the environment is never printed, even with masking off', () => {
  configure({ redact: false });
  assert.strictEqual(
    print([process.env, { ...process.env, CI: '1' }, { PATH: 'bin' }]),
    "[ [process.env], [copy of process.env], { PATH: 'bin' } ]",
  );
});

test('nor is the real one, outside the sandbox of Jest', () => {
  const script = 'console.log(require(process.argv[1]).print({ env: process.env }))';
  const output = execFileSync(process.execPath, [
    '-e',
    script,
    require.resolve('../../dist/print'),
  ]);
  assert.strictEqual(String(output), '{ env: [process.env] }\n');
});
