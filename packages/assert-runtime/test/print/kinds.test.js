const assert = require('node:assert');
const vm = require('node:vm');
const { createElement, forwardRef, Fragment, memo } = require('react');
const { print } = require('../../dist/print');
const { hostileValues } = require('./hostile');

class ValidationError extends Error {}

function rejected(reason) {
  const promise = Promise.reject(reason);
  promise.catch(() => {});
  return promise;
}

function ring() {
  const node = { id: 1 };
  node.next = { back: node };
  return node;
}

const Field = memo(forwardRef(function Field() {}));

const BUILT_INS = [
  ['[TypeError: bad]', new TypeError('bad')],
  [
    "[ValidationError: bad] { code: 'E1' }",
    Object.assign(new ValidationError('bad'), { code: 'E1' }),
  ],
  ['[Timeout]', Object.assign(new Error(), { name: 'Timeout' })],
  ['[Error: a] { [cause]: [Error: b] }', new Error('a', { cause: new Error('b') })],
  ['[AggregateError: a] { [errors]: [ 1 ] }', new AggregateError([1], 'a')],
  ['[Error: a\\n    at f (x.js:1:2)]', new Error('a\n    at f (x.js:1:2)')],
  ['[AbortError: stop]', new DOMException('stop', 'AbortError')],
  ['[Function: f] { calls: 1 }', Object.assign(function f() {}, { calls: 1 })],
  ['[Mock: no calls]', jest.fn()],
  ['WeakMap { <items unknown> }', new WeakMap()],
  ['[Map Iterator] { <items unknown> }', new Map([[1, 2]]).keys()],
  ['Object [Generator] {}', (function* () {})()],
  ['[Symbol: Symbol(s)]', Object(Symbol('s'))],
  ['ArrayBuffer { [Uint8Contents]: <01 ff>, byteLength: 2 }', new Uint8Array([1, 255]).buffer],
  [
    'DataView { byteLength: 1, byteOffset: 0, buffer: ArrayBuffer { [Uint8Contents]: <00>, byteLength: 1 } }',
    new DataView(new ArrayBuffer(1)),
  ],
  ["[ 'a', index: 0, input: 'a', groups: undefined ]", /a/.exec('a')],
  ['<ref *1> { id: 1, next: { back: [Circular *1] } }', ring()],
  ["URL { href: 'https://example.com/a?b=1' }", new URL('https://example.com/a?b=1')],
  ["URLSearchParams { 'a' => '1', 'a' => '2' }", new URLSearchParams('a=1&a=2')],
  ["Response { status: 404, url: '', headers: Headers {} }", new Response(null, { status: 404 })],
  [
    "Request { method: 'GET', url: 'http://localhost/', headers: Headers { 'authorization' => [redacted], 'origin' => 'http://a.test' } }",
    new Request('http://localhost/', {
      headers: { Origin: 'http://a.test', Authorization: 'made-up' },
    }),
  ],
  [
    '[ Map(1) { 1 => /x/ }, Set(0) {}, [RangeError: far], 1970-01-01T00:00:00.000Z ]',
    vm.runInNewContext('[new Map([[1, /x/]]), new Set(), new RangeError("far"), new Date(0)]'),
  ],
  ['<a key="k" href="/">Home</a>', createElement('a', { href: '/', key: 'k' }, 'Home')],
  ['<><Field size={2} />{3}</>', createElement(Fragment, {}, createElement(Field, { size: 2 }), 3)],
];

test.each(BUILT_INS)('%s', (expected, value) => {
  assert.strictEqual(print(value), expected);
});

test('a promise shows its state', () => {
  const promises = [new Promise(() => {}), Promise.resolve('a'), rejected(new Error('no'))];
  assert.strictEqual(
    print(promises),
    "[ Promise { <pending> }, Promise { 'a' }, Promise { <rejected> [Error: no] } ]",
  );
});

test('a date made under fake timers is a date', () => {
  jest.useFakeTimers({ now: 0 });
  const text = print(new Date());
  jest.useRealTimers();
  assert.strictEqual(text, '1970-01-01T00:00:00.000Z');
});

test('control characters are escaped wherever they are', () => {
  const name = 'a\x1b[0m\u202e\u2028';
  const escaped = 'a\\x1B[0m\\u202E\\u2028';
  const { [name]: Named } = { [name]: class {} };
  assert.strictEqual(
    print([name, { [name]: 1 }, Symbol(name), new Named(), Named, new Error(name)]),
    `[ '${escaped}', { '${escaped}': 1 }, Symbol(${escaped}), ${escaped} {}, [class ${escaped}], [Error: ${escaped}] ]`,
  );
});

test('no getter, trap or method of a value is run', () => {
  const { calls, cases, values } = hostileValues();
  assert.deepStrictEqual(
    values.map((value) => print(value)),
    cases.map(([, text]) => text),
  );
  assert.deepStrictEqual(calls, []);
});

describe('without the modules of Node', () => {
  let printInBrowser;
  beforeAll(() => {
    const hidden = jest.spyOn(process, 'getBuiltinModule').mockReturnValue(undefined);
    jest.isolateModules(() => {
      printInBrowser = require('../../dist/print').print;
    });
    hidden.mockRestore();
  });

  test.each(BUILT_INS)('%s', (expected, value) => {
    assert.strictEqual(printInBrowser(value), expected);
  });

  test('a proxy cannot be told apart, and one that throws is survived', () => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    assert.strictEqual(
      printInBrowser([new Proxy({ a: 1 }, {}), proxy, Promise.resolve(1)]),
      '[ { a: 1 }, <unprintable>, Promise { <state unknown> } ]',
    );
  });
});
