// @assert-hook off
const assert = require('node:assert');
const { getRecord } = require('assert-runtime');
const { failureOf } = require('../../../test/support/snippets');

async function hintsOf(code, options) {
  const settings = { options: { expect: true, ...options }, globals: { expect } };
  return getRecord(await failureOf(code, settings)).hints;
}

const hints = async (_name, code, ...expected) =>
  assert.deepStrictEqual(await hintsOf(code), expected);
const check = (table) => test.each(table)('%s', (...row) => hints(...row));

describe('instances that print alike and were meant to differ', () => {
  const day = `const { DateTime } = require('luxon'), day = DateTime.utc(2017, 5, 15);`;
  check([
    [
      'the field that their form leaves out',
      `${day} const other = day.reconfigure({ outputCalendar: 'islamic' }); other.equals = () => true; expect(other.equals(day)).toBe(false);`,
      "They print alike, but `.loc.outputCalendar` is 'islamic' in one and null in the other.",
    ],
    [
      'none if they are equal',
      `${day} const other = day.set({}); expect(other.equals(day)).toBe(false);`,
    ],
  ]);
});

describe('identity', () => {
  const base = `const base = { user: { name: 'ann', home: {} }, tags: [] };`;
  check([
    [
      'of a shallow copy',
      `${base} expect({ ...base }).toBe(base);`,
      'Only the outer objects are separate: they share every object inside.',
    ],
    [
      'of a copied path',
      `${base} expect({ ...base, user: { ...base.user } }).toBe(base);`,
      'They share every object inside, except for `.user`.',
    ],
    [
      'of a copied Set',
      `const old = { tags: new Set(['a']), user: {} }; expect({ ...old, tags: new Set(old.tags) }).toBe(old);`,
      'They share every object inside, except for `.tags`.',
    ],
    ['not of a deep copy', `${base} expect(JSON.parse(JSON.stringify(base))).toBe(base);`],
    ['not of other contents', `${base} assert.strictEqual({ ...base, id: 1 }, base);`],
    [
      'of the owners of one object',
      `${base} const next = base; expect(next.user.home).not.toBe(base.user.home);`,
      '`next` and `base` are one object too.',
    ],
    [
      'under an operator',
      `${base} const next = { ...base }; assert(next.user.home !== base.user.home);`,
      '`next.user` and `base.user` are one object too.',
    ],
    [
      'not of separate owners',
      `${base} const next = { ...base }; assert.notStrictEqual(next.tags, base.tags);`,
    ],
  ]);
});

describe('a constant', () => {
  const state = `const State = { OPEN: 1, CLOSED: 3, SHUT: 4, DONE: 4, get LATE() { throw new Error('a getter ran'); } };`;
  check([
    ['is named', `${state} let now = 3; assert.equal(now, State.OPEN);`, '3 is `State.CLOSED`.'],
    ['on either side', `${state} let now = 3; assert(State.OPEN === now);`, '3 is `State.CLOSED`.'],
    ['not if two have the value', `${state} let now = 4; assert.equal(now, State.OPEN);`],
    ['not if none has it', `${state} let now = 9; assert.equal(now, State.OPEN);`],
  ]);
});

describe('inheritance', () => {
  check([
    [
      'of data',
      `function Reply() {} Reply.prototype.sent = true; const reply = new Reply(); assert(!reply.sent);`,
      '`reply.sent` is inherited from `Reply.prototype`.',
    ],
    [
      'from an object',
      `const options = Object.create({ port: 1 }); assert.equal(options.port, 2);`,
      '`options.port` is inherited from a prototype.',
    ],
    ['not of a getter', `class A { get n() { return 1; } } assert.equal(new A().n, 2);`],
    ['not of a shadowed one', `const a = { __proto__: { n: 1 }, n: 1 }; assert.equal(a.n, 2);`],
  ]);
});

describe('freezing', () => {
  check([
    [
      'that stopped short',
      `const next = Object.freeze({ a: { b: { c: [] } } }); assert(Object.isFrozen(next.a.b));`,
      'Frozen: `next`. Not frozen either: `next.a` and `next.a.b.c`.',
    ],
    [
      'that went too far',
      `const { isFrozen, freeze } = Object, next = freeze({ a: freeze({}), b: {} }); expect(isFrozen(next)).toBe(false);`,
      'Also frozen: `next.a`. Not frozen: `next.b`.',
    ],
    [
      'not of a proxy',
      `const next = { a: new Proxy({}, { isExtensible() { throw new Error('a trap ran'); } }), b: {} }; assert(Object.isFrozen(next));`,
      'Not frozen either: `next.b`.',
    ],
    [
      'not for a function that disagrees',
      `const isFrozen = () => false; assert(isFrozen(Object.freeze({ a: {} })));`,
    ],
  ]);
});

describe('two lists', () => {
  const bytes = (left, right) =>
    `assert.deepStrictEqual(Buffer.from(${left}), Buffer.from(${right}));`;
  check([
    ['of text', bytes("'Hel'", "'Hello'"), "As text, the bytes are 'Hel' and 'Hello'."],
    [
      'of bytes',
      bytes('[1, 0x8a, 2]', '[1, 0x89, 2]'),
      'From byte 1 on, in hex: <8a 02> and <89 02>.',
    ],
    [
      'of which one ends early',
      bytes('[1, 2]', '[1, 2, 3]'),
      'They have 2 and 3 bytes, and the first 2 are equal.',
    ],
    [
      'in another order',
      `expect([{ a: 1 }, 2]).toEqual([2, { a: 1 }]);`,
      'The arrays have the same items, in another order.',
    ],
    ['not with other counts', `expect([1, 1, 2]).toEqual([1, 2, 2]);`],
  ]);
});

describe('the whereabouts of a value', () => {
  const cart = `const cart = { items: [{ price: 40 }, { price: 999 }], owner: { city: 'Oslo' } };`;
  const misplaced = `${cart} assert.equal(cart.items[0].price, 999);`;
  check([
    ['that was expected', misplaced, 'The expected value is at `cart.items[1].price`.'],
    [
      'that came from an input',
      `${cart} const label = String(cart.owner.city); assert.equal(label, 'Rome');`,
      'The actual value is also at `cart.owner.city`.',
    ],
    [
      'that is an object',
      `${cart} const found = cart.items.at(-1); expect(found).toBe(cart.items[0]);`,
      'The actual value is also at `cart.items[1]`.',
    ],
    [
      'that a function handed back',
      `${cart} const next = Object(cart); assert.equal(next.items.length, 3);`,
      '`next` is the same object as `cart`.',
    ],
    [
      'not if that is what was compared',
      `${cart} const next = Object(cart); expect(next).not.toBe(cart);`,
    ],
    [
      'not in two places',
      `${cart} cart.items.push({ price: 999 }); assert.equal(cart.items[0].price, 999);`,
    ],
    ['not of a small number', `const rows = [{ n: 1 }, { n: 2 }]; assert.equal(rows[0].n, 2);`],
    [
      'not of a number under an unrelated key',
      `const job = { last: { status: 500 }, limits: { wait: 200 } }; assert.equal(job.last.status, 200);`,
    ],
    [
      'not in the field behind a getter',
      `const box = { inner: { text: 'some' }, get text() { return this.inner.text; } }; assert.equal(box.text, 'more');`,
    ],
    [
      'not in a private store',
      `const ctx = { res: { _sent: { type: 'text' } }, reply: { get: () => 'text' } }; assert.equal(ctx.reply.get(), 'html');`,
    ],
    [
      'not under a secret key',
      `const user = { name: 'ann', login: { password: 'made-up' } }; assert.equal(user.name, 'made-up');`,
    ],
    [
      'not in a secret input',
      `const secrets = { pin: { a: 'made-up' } }; const text = String(secrets.pin.a); assert.equal(text, '');`,
    ],
  ]);

  test('runs no getter and no trap', async () => {
    const ran = [];
    const spy = new Proxy({}, { get: (_, trap) => () => void ran.push(trap) });
    const hidden = {
      far: {
        get text() {
          return ran.push('getter');
        },
      },
      proxy: new Proxy({}, spy),
    };
    await failureOf(
      `const box = { near: { text: 'some' }, hidden }; assert.equal(box.near.text, 'more');`,
      { globals: { hidden } },
    );
    assert.deepStrictEqual(ran, []);
  });

  test('is off without context', async () => {
    assert.deepStrictEqual(await hintsOf(misplaced, { context: false }), []);
  });
});

describe('a property that is not enumerable', () => {
  const copy = `const copy = Object.defineProperty({ shown: 1 }, 'kept', { value: 2 });`;
  const hint = '`copy.kept` exists, but is not enumerable.';
  check([
    [
      'as an argument',
      `${copy} expect(Object.getOwnPropertyDescriptor(copy, 'kept')).toBeUndefined();`,
      hint,
    ],
    ['of a receiver', `${copy} assert(!copy.hasOwnProperty('kept'));`, hint],
    ['not one that is printed', `${copy} assert(!Object.hasOwn(copy, 'shown'));`],
  ]);
});
