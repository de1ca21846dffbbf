// @assert-hook off
const assert = require('node:assert');
const { messageOf, report, reports } = require('../../../test/support/snippets');

describe('optional chains', () => {
  test(
    'a receiver in the middle',
    reports(
      `const r = { name: 'bob' }; assert(r?.name.startsWith('a'));`,
      report`
        Assertion failed

            assert(r?.name.startsWith('a'))
          → assert('bob'.startsWith('a'))
      `,
    ),
  );

  test(
    'a collection in the middle',
    reports(
      `const r = { body: { get: () => [1] } }; assert(r?.body.get().length === 2);`,
      report`
        Assertion failed

            assert(r?.body.get().length === 2)
          → assert([ 1 ].length === 2)
          → assert(1 === 2)
      `,
    ),
  );

  test(
    'an owner in the middle',
    reports(
      `const r = { user: { name: 'x' } }; assert(r?.user.nmae === 'x');`,
      report`
        Assertion failed

            assert(r?.user.nmae === 'x')
          → assert(undefined === 'x')

          where r?.user = { name: 'x' }

          hint: \`r?.user\` has no property \`nmae\`. Did you mean \`name\`?
      `,
    ),
  );

  test(
    'a named callback',
    reports(
      `const r = { xs: [1, 2.5] }; assert(r?.xs.every(Number.isInteger));`,
      report`
        Assertion failed

            assert(r?.xs.every(Number.isInteger))
          → assert([ 1, 2.5 ].every(Number.isInteger))

          every failed at index 1: 2.5
      `,
    ),
  );

  test(
    'links that were cut short',
    reports(
      `const r = null, n = 1; assert(r?.body.items.includes(n));`,
      report`
        Assertion failed

            assert(r?.body.items.includes(n))
          → assert(r?.body.items.includes(…))

          where r = null
          where r?.body.items.includes(n) = undefined
      `,
    ),
  );
});

describe('secrets', () => {
  test(
    'in an object literal',
    reports(
      `const login = () => false, user = 'ann', password = 'made-up'; assert(login({ user, password, token: user + 1 }));`,
      report`
        Assertion failed

            assert(login({ user, password, token: user + 1 }))
          → assert(login({ user: 'ann', password, token: user + 1 }))
      `,
    ),
  );

  test(
    'in the entries of the environment',
    reports(
      `assert(Object.entries(process.env).filter(([name]) => name).at(0) === null || JSON.stringify(process.env) === '');`,
      report`
        Assertion failed

            assert(Object.entries(process.env).filter(([name]) => name).at(0) === null || JSON.stringify(process.env) === '')
      `,
    ),
  );

  test(
    'in a loop over the environment',
    reports(
      `assert(Object.values(process.env).every((value) => !value));`,
      report`
        Assertion failed

            assert(Object.values(process.env).every((value) => !value))
      `,
    ),
  );
});

describe('objects that are written to', () => {
  test(
    'by an assignment',
    reports(
      `const xs = [1]; assert(xs.includes(2) || (xs[0] = 2) === 3);`,
      report`
        Assertion failed

            assert(xs.includes(2) || (xs[0] = 2) === 3)
          → assert(xs.includes(2) || 2 === 3)

          where xs = [ 2 ] (now)
      `,
    ),
  );

  test(
    'by a computed method',
    reports(
      `const xs = [1, 2], name = 'pop'; assert(xs[name]() === 5);`,
      report`
        Assertion failed

            assert(xs[name]() === 5)
          → assert(xs['pop']() === 5)
          → assert(2 === 5)

          where xs = [ 1 ] (now)
      `,
    ),
  );

  test(
    'by a borrowed method',
    reports(
      `const xs = [1, 2]; assert(Array.prototype.pop.call(xs) === 5);`,
      report`
        Assertion failed

            assert(Array.prototype.pop.call(xs) === 5)
          → assert(2 === 5)

          where xs = [ 1 ] (now)
      `,
    ),
  );

  test(
    'after a call returned them',
    reports(
      `const xs = [1, 2], get = () => xs; assert(String(get()) === xs.pop());`,
      report`
        Assertion failed

            assert(String(get()) === xs.pop())
          → assert('1,2' === 2)

          where get() = [ 1 ] (now)
          where xs = [ 1 ] (now)
      `,
    ),
  );

  test(
    'get no hint about their contents',
    reports(
      `const a = [1], b = [1, 2]; assert(a === b || b.pop() === 5);`,
      report`
        Assertion failed

            assert(a === b || b.pop() === 5)
          → assert([ 1 ] === b || 2 === 5)

          where b = [ 1 ] (now)
      `,
    ),
  );
});

describe('what is not certain is left out', () => {
  test(
    'a spelling for a property with a fallback',
    reports(
      `const page = { title: 1 }; assert.strictEqual(page.titles ?? 1, 2);`,
      report`
        Expected values to be strictly equal:

        1 !== 2

            assert.strictEqual(page.titles ?? 1, 2)
          → assert.strictEqual(undefined ?? 1, 2)

          where page = { title: 1 }
      `,
    ),
  );

  test(
    "an element of somebody's own every",
    reports(
      `const own = { every: (f) => [0, 1].map(f).every(Boolean) }; assert(own.every((n) => { if (n) return true; return false; }));`,
      report`
        Assertion failed

            assert(own.every((n) => { if (n) return true; return false; }))
      `,
    ),
  );

  test(
    'the steps of a callback that calls itself',
    reports(
      `const tree = [{ v: 1, kids: [{ v: -2 }] }, { v: 4 }]; assert(tree.every(function ok(n) { return n.v > 0 && n.kids.every(ok); }));`,
      report`
        Assertion failed

            assert(tree.every(function ok(n) { return n.v > 0 && n.kids.every(ok); }))

          where tree = [ { v: 1, kids: [ { v: -2 } ] }, { v: 4 } ]

          every failed at index 0: { v: 1, kids: [ { v: -2 } ] }
      `,
    ),
  );
});

describe('text', () => {
  test(
    'a value does not fuse with an operator',
    reports(
      `const n = 1; assert(typeof(n) === 'x' || (n)in{});`,
      report`
        Assertion failed

            assert(typeof(n) === 'x' || (n)in{})
          → assert(typeof 1 === 'x' || 1 in{})
          → assert('number' === 'x' || 1 in{})
      `,
    ),
  );

  test(
    'a hint has no control characters',
    reports(
      `const row = { 'na\\nme': 1 }; assert(row['na\\nmee']);`,
      report`
        Assertion failed

            assert(row['na\nmee'])
          → assert(undefined)

          where row = { 'na\nme': 1 }

          hint: \`row\` has no property \`na\nmee\`. Did you mean \`na\nme\`?
      `,
    ),
  );
});

test('a character that XML forbids is escaped', async () => {
  const message = await messageOf(
    `const text = 'a' + String.fromCharCode(0xffff); assert(text.length === 1);`,
  );
  assert.match(message, /'a\\uFFFF'/);
});
