// @assert-hook off
const assert = require('node:assert');
const { getRecord } = require('assert-runtime');
const { failureOf, messageOf, report, run } = require('../../../test/support/snippets');

const GIVEN = `const { assertThat } = require('assert-fluent');
  const res = { status: 404, body: { error: 'not found' } }, shop = { cart: { total: () => 1 } };
  const rows = [{ id: 1 }], wanted = 2, broken = (row) => row.a.b;
  const users = [{ name: 'a long enough name', profile: { age: 30 } }, { name: 'b' }];`;

describe.each([false, true])('with the text spliced: %s', (spliced) => {
  const settings = { spliced, options: { expect: true }, globals: { expect } };

  test('a method that the result of an assertion lacks', async () => {
    const code = `${GIVEN}
      const { expect: check } = require('chai'); check(res.status).to.equal(404).then(() => {});`;
    const modules = { chai: { expect: () => ({ to: { equal: () => ({}) } }) } };
    assert.strictEqual(
      await messageOf(code, { ...settings, modules }),
      'check(...).to.equal(...).then is not a function',
    );
  });

  test('an owner that is null', async () => {
    const code = `const result = { rows: 2, error: null }; assert.equal(result.error.message, 'no')`;
    assert.strictEqual(
      await messageOf(code, settings),
      report`
        Cannot read properties of null (reading 'message')

            assert.equal(result.error.message, 'no')

          where result = { rows: 2, error: null }
      `,
    );
  });

  test('`should` of a missing property, which needs no step', async () => {
    assert.strictEqual(
      await messageOf(`const argv = { _: [] }; argv.port.should.equal(80)`, settings),
      report`
        Cannot read properties of undefined (reading 'should')

            argv.port.should.equal(80)

          where argv = { _: [] }
      `,
    );
  });

  test('a missing owner', async () => {
    assert.strictEqual(
      await messageOf(`${GIVEN} assert.equal(res.body.user.id, 7)`, settings),
      report`
        Cannot read properties of undefined (reading 'id')

            assert.equal(res.body.user.id, 7)

          where res.body = { error: 'not found' }
      `,
    );
  });

  test.each([
    [
      'assert(rows.find((row) => row.id === wanted).id)',
      '→ assert([ { id: 1 } ].find((row) => row.id === wanted).id)',
    ],
    ['assert(shop.cart.totl() === 1)', 'Did you mean `total`?'],
    ['assert(shop?.cart.totl() === 1)', 'Did you mean `total`?'],
    ['assert(rows.at(0).nme())', 'where rows.at(0) = { id: 1 }'],
    [
      'assert(wanted > 1 && res.body.usr.id === wanted)',
      '→ assert(2 > 1 && res.body.usr.id === wanted)',
    ],
    ['assert.equal(wanted + 1, res.stat.code)', '→ assert.equal(3, res.stat.code)'],
    ['assert(Math.max(...res.body))', "{ error: 'not found' }"],
    ['assert([...shop.cart.total()])', '→ assert([...1])'],
    ['assert([...rows.slice(1).push(2)])', '→ assert([...1])'],
    ["assert('id' in res.status)", "→ assert('id' in 404)"],
    ['assert(users.every((user) => user.profile.age > 18))', "where users[1] = { name: 'b' }"],
    ['assert((await res).body.user.id)', "{ error: 'not found' }"],
    ['const kept = [assert(res.body.user.id)]', 'where res.body ='],
    ['expect(res.body.user.id).toBe(7)', 'where res.body ='],
    ['assertThat(res.body.user.id).isEqualTo(7)', 'where res.body ='],
  ])('%s keeps its first line and gains its steps', async (call, fact) => {
    const plain = await failureOf(GIVEN + call, { ...settings, spliced: false, options: false });
    const error = await failureOf(GIVEN + call, settings);
    assert(error.message.startsWith(`${plain.message}\n\n`), error.message);
    assert(error.message.includes(fact), error.message);
    assert(error.stack.startsWith(`TypeError: ${error.message}`) && !error.stack.includes('$ah'));
    assert.strictEqual(getRecord(error).message, plain.message);
  });

  test.each([
    'assert(broken(rows[0]))',
    'assert(rows.every(broken))',
    'assert(rows.every((row) => broken(row)))',
    'assert(rows.map((row) => row.a.b))',
    'assert({ get a() { return null.b; } }.a)',
    'assert(await (async () => { await 0; return null.b; })())',
    'assert.throws(() => null.b, (error) => { throw error; })',
    'assert(JSON.parse("{"))',
    'assert(undeclared > 1)',
    'assert(1) || res.body.user.id',
    'assert.okk(rows.length)',
    'expect(rows.length).toBee(1)',
    'assertThat(rows.length).isEqualToo(1)',
  ])('the error of %s is as in the plain run', async (call) => {
    const plain = await failureOf(GIVEN + call, { ...settings, spliced: false, options: false });
    const error = await failureOf(GIVEN + call, settings);
    assert.deepStrictEqual([error.message, getRecord(error)], [plain.message, undefined]);
  });
});

test('an assertion that calls the faulty one adds nothing', async () => {
  const code = `${GIVEN} const helper = (ok) => assert(res.body.user.id); helper(wanted > 5)`;
  const message = await messageOf(code, { options: { callees: ['helper'] } });
  assert(message.includes('where res.body') && !message.includes('helper('), message);
});

test('a pass calls no hook', async () => {
  const hooks = new Proxy({}, { get: (_, name) => assert.fail(`${name} was used`) });
  const code = `${GIVEN} const { ok } = require('node:assert');
    ok(shop?.cart.total() === 1); assert(rows.every((row) => row.id)); (() => assert.ifError(null))();
    await assert.rejects(async () => broken()); expect(wanted).toBe(2); return [assert.deepEqual(rows, rows)];`;
  const settings = {
    options: { runtime: 'spied', expect: true },
    modules: { spied: { hooks } },
    globals: { expect },
  };
  assert.deepStrictEqual(await run(code, settings), [undefined]);
});

test.each(['undefined', 'null', '(void 0)'])(
  'the argument of a method of %s never ran, so it gets no value',
  async (owner) => {
    const error = await failureOf(
      `const one = [1].length, zero = 0; assert(one + ${owner}.method(zero));`,
    );
    const [, call] = getRecord(error).tree[0].children;
    assert.deepEqual(
      call.children.filter(({ source, value }) => source === 'zero' && value),
      [],
    );
  },
);
