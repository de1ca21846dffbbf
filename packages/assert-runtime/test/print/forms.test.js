const assert = require('node:assert');
const { mock } = require('node:test');
const { inspect } = require('node:util');
const Decimal = require('decimal.js');
const express = require('express');
const { enableMapSet, produce } = require('immer');
const Immutable = require('immutable');
const { Duration } = require('luxon');
const sinon = require('sinon');
const request = require('supertest');
const { messageOf } = require('../../../../test/support/snippets');
const { print } = require('../../dist/print');

const instance = (methods, fields) => {
  class Item {}
  Object.assign(Item.prototype, methods);
  return Object.assign(new Item(), fields);
};
const called = (fn) => (fn(1, 'a'), fn({ b: 2 }), fn);
const CALLS = "[Mock: 2 calls] [ (1, 'a'), ({ b: 2 }) ]";

test.each([
  ['Decimal(1.5)', new Decimal('1.5')],
  ['Duration { values: {"days":2} }', Duration.fromObject({ days: 2 })],
  ['Map { a: List [ 1 ] }', Immutable.fromJS({ a: [1] })],
  ['<1>', instance({ [inspect.custom]: () => '<1>', toJSON: () => 2, toString: () => '3' })],
  ['Item(2)', instance({ toJSON: () => 2, toString: () => '3' })],
  ['Item(3)', instance({ toString: () => '3' })],
  [
    'Item of { n: 1 }',
    instance({ [inspect.custom]: (_, __, part) => `Item of ${part({ n: 1 })}` }),
  ],
  ['{ toJSON: [Function: toJSON] }', { toJSON: () => 1 }],
  ['Item { token: [redacted] }', instance({ toJSON: () => ({ token: 'made-up' }) })],
  ['Item(ann:[redacted])', instance({ toString: () => 'ann:made-up' }, { password: 'made-up' })],
  [CALLS, called(jest.fn())],
  [CALLS, called(sinon.spy())],
  [CALLS, called(mock.fn()).mock],
])('%s', (expected, value) => {
  assert.strictEqual(print(value), expected);
});

test.each([
  ['throws', () => null.x],
  ['rejects', async () => null.x],
  [
    'returns its instance',
    function () {
      return this;
    },
  ],
  [
    'prints its instance for ever',
    function () {
      return JSON.stringify(this);
    },
  ],
])('a form that %s counts as none', (_what, toJSON) => {
  assert.strictEqual(print(instance({ toJSON }, { n: 1 })), 'Item { n: 1 }');
});

test.each([
  ['Jest', jest.fn],
  ['Sinon', sinon.spy],
  ['node:test', (fn) => mock.fn(fn)],
])("a form that is a spy of %s's is not called", (_library, spyOn) => {
  let calls = 0;
  const toJSON = spyOn(() => ++calls);
  assert.strictEqual(print(instance({ toJSON }, { n: 1 })), 'Item { n: 1 }');
  assert.strictEqual(calls, 0);
});

test('what a form logs or warns of reaches nobody, even if it then throws', () => {
  const spies = [jest.spyOn(console, 'warn'), jest.spyOn(process, 'emitWarning')];
  const propertiesOfConsole = () => Object.entries(Object.getOwnPropertyDescriptors(console));
  const before = propertiesOfConsole();
  const noisy = (result) => () => {
    console.warn('deprecated');
    process.emitWarning('deprecated');
    return result();
  };
  const texts = [() => 2, () => null.x].map((result) => print(instance({ toJSON: noisy(result) })));
  const after = propertiesOfConsole();
  const counts = spies.map((spy) => spy.mock.calls.length);
  const { emitWarning } = process;
  for (const spy of spies) spy.mockRestore();
  assert.deepStrictEqual(texts, ['Item(2)', 'Item {}']);
  assert.deepStrictEqual(counts, [0, 0]);
  assert.deepStrictEqual(after, before);
  assert.strictEqual(emitWarning, spies[1]);
});

test('each failure asks an instance for its form once', async () => {
  let calls = 0;
  const doc = instance({ toJSON: () => ({ round: ++calls }) }, { errors: 2, n: 1 });
  const failOnOwner = () => messageOf('assert.equal(doc.errors, 1)', { globals: { doc } });
  assert.match(await failOnOwner(), /where doc = Item \{ round: 1 \}/);
  assert.match(await failOnOwner(), /where doc = Item \{ round: 2 \}/);
});

test.each([
  [new Map([['a', 1]]), "Item { values: Map(1) { 'a' => 1 } }"],
  [new Set([1]), 'Item { values: Set(1) { 1 } }'],
  [NaN, 'Item { values: NaN }'],
  [new Map(), 'Item({"values":{}})'],
])('a form in JSON counts only if it loses nothing of %p', (values, text) => {
  function toString() {
    return JSON.stringify(this);
  }
  assert.strictEqual(print(instance({ toString }, { values })), text);
});

test('a form that makes new instances for ever stays within the limits', () => {
  const endless = () => instance({ toJSON: endless });
  assert(print(endless()).length <= 1000);
  assert(print(instance({ toString: () => 'x'.repeat(1e7) })).length <= 1000);
});

test('a facade is not printed as its bookkeeping', () => {
  const state = { id: 1 };
  state.proxy = new Proxy(state, {});
  assert.strictEqual(print(state.proxy), 'Proxy { <items unknown> }');
});

test('a draft is printed as its present contents, and stays as it is', () => {
  const base = { user: { name: 'ann', password: 'made-up' }, tags: ['a'] };
  const next = produce(base, (draft) => {
    draft.user.name = 'bob';
    assert.strictEqual(
      print(draft),
      "[Draft: modified] { user: [Draft: modified] { name: 'bob', password: [redacted] }, tags: [ 'a' ] }",
    );
    produce(draft.user, (inner) => assert.match(print(inner), /^\[Draft\] \{ name: 'bob'/));
  });
  assert.strictEqual(next.tags, base.tags);
});

test('so is the draft of an array or a Map', () => {
  enableMapSet();
  produce({ list: [1], map: new Map([[1, 2]]) }, ({ list, map }) => {
    assert.strictEqual(print([list, map]), '[ [Draft] [ 1 ], [Draft] Map(1) { 1 => 2 } ]');
  });
});

test('a response is its status and its body', async () => {
  const app = express()
    .get('/json', (_, response) => response.status(500).json({ error: 'db down' }))
    .get('/crowded', (_, response) =>
      response
        .status(500)
        .type('text')
        .send(
          JSON.stringify({ statusCode: 500, error: 'Internal Server Error', message: 'no stock' }),
        ),
    )
    .get('/text', (_, response) => response.send('hello'));
  assert.strictEqual(
    print(await request(app).get('/json')),
    "Response { status: 500, body: { error: 'db down' } }",
  );
  assert.strictEqual(
    print(await request(app).get('/text')),
    "Response { status: 200, text: 'hello' }",
  );
  assert.strictEqual(
    print(await request(app).get('/crowded')),
    "Response { status: 500, 'text.message': 'no stock' }",
  );
  const data = { status: 200, request: { id: 1 }, body: 'a' };
  assert.strictEqual(print(data), "{ status: 200, request: { id: 1 }, body: 'a' }");
});
