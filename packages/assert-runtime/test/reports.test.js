// @assert-hook off
const { report, reports } = require('../../../test/support/snippets');

describe('values that changed', () => {
  test(
    'the receiver of shift',
    reports(
      `const queue = [4, 5, 6]; assert(queue.length === 3 && queue.shift() === 0);`,
      report`
        Assertion failed

            assert(queue.length === 3 && queue.shift() === 0)
          → assert(3 === 3 && 4 === 0)
          → assert(4 === 0)

          where queue = [ 5, 6 ] (now)
      `,
    ),
  );

  test(
    'a Set that lost an element',
    reports(
      `const ids = new Set([1, 2]); assert(!ids.delete(1));`,
      report`
        Assertion failed

            assert(!ids.delete(1))

          where ids = Set(1) { 2 } (now)
      `,
    ),
  );

  test(
    'an array that a function emptied',
    reports(
      `const jobs = ['a'], drain = (list) => list.pop(); assert(jobs.length === 1 && drain(jobs) === 'b');`,
      report`
        Assertion failed

            assert(jobs.length === 1 && drain(jobs) === 'b')
          → assert(1 === 1 && 'a' === 'b')
          → assert('a' === 'b')

          where jobs = [] (now)
      `,
    ),
  );

  test(
    'the result of sort',
    reports(
      `const xs = [2, 1]; assert(xs.sort().at(0) === 2);`,
      report`
        Assertion failed

            assert(xs.sort().at(0) === 2)
          → assert([ 1, 2 ].at(0) === 2)
          → assert(1 === 2)

          where xs = [ 1, 2 ] (now)
      `,
    ),
  );
});

describe('what stays by name', () => {
  test(
    'a function that is compared under another name',
    reports(
      `const error = new RangeError(); assert(error.constructor === TypeError);`,
      report`
        Assertion failed

            assert(error.constructor === TypeError)

          where error.constructor = [Function: RangeError]
          where error = [RangeError]
      `,
    ),
  );

  test(
    'a module',
    reports(
      `const path = require('node:path'), job = { files: Array.from({ length: 500 }, (_, i) => \`f\${i}.txt\`) };
assert(path.isAbsolute(job.files[321]));`,
      report`
        Assertion failed

            assert(path.isAbsolute(job.files[321]))
          → assert(path.isAbsolute('f321.txt'))
      `,
    ),
  );

  test(
    'process.env and an owner with secrets',
    reports(
      `const db = { host: 'example.invalid', password: 'made-up' };
assert(db.host === 'localhost' || process.env.NO_SUCH_MODE === 'on');`,
      report`
        Assertion failed

            assert(db.host === 'localhost' || process.env.NO_SUCH_MODE === 'on')
          → assert('example.invalid' === 'localhost' || undefined === 'on')

          where db = { host: 'example.invalid', password: [redacted] }
      `,
    ),
  );

  test(
    'a receiver, with its secrets masked',
    reports(
      `const db = { password: 'made-up', isUp: () => false }; assert(db.isUp());`,
      report`
        Assertion failed

            assert(db.isUp())

          where db = { password: [redacted], isUp: [Function: isUp] }
      `,
    ),
  );

  test(
    'a long collection',
    reports(
      `const ids = Array.from({ length: 20 }, (_, i) => i); assert(ids.length < 5);`,
      report`
        Assertion failed

            assert(ids.length < 5)
          → assert(20 < 5)

          where ids = [ 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19 ]
          from line 1: ids = Array.from({ length: 20 }, (_, i) => i)
      `,
    ),
  );

  test(
    'the link at which an optional chain ended',
    reports(
      `const cart = {}; assert(cart.coupon?.code === 'x');`,
      report`
        Assertion failed

            assert(cart.coupon?.code === 'x')
          → assert(undefined === 'x')

          where cart = {}
          where cart.coupon = undefined
      `,
    ),
  );

  test(
    'an awaited predicate',
    reports(
      `const find = async () => null, id = 4; assert(await find(id));`,
      report`
        Assertion failed

            assert(await find(id))
          → assert(await find(4))

          where await find(id) = null
      `,
    ),
  );
});

describe('layout', () => {
  test(
    'a call over several lines',
    reports(
      `const 名前 = '🍣';
	assert(
		(名前 === '🍣') /* === */ === 名前 instanceof String, // why
		'mixed up',
	);`,
      report`
        mixed up

            assert(
              (名前 === '🍣') /* === */ === 名前 instanceof String, // why
              'mixed up',
            )
          → assert(('🍣' === '🍣') === '🍣' instanceof String)
          → assert(true === false)
      `,
    ),
  );

  test(
    'a template over several lines',
    reports(
      `const n = 1; assert(n === \`a
  b\`);`,
      report`
        Assertion failed

            assert(n === \`a
              b\`)
          → assert(1 === \`a\n  b\`)
      `,
    ),
  );

  test(
    'a chain over several lines',
    reports(
      `const words = ['a', 'b'];
assert(
  words
    .map((word) => word + word)
    .includes('a'),
);`,
      report`
        Assertion failed

            assert(
              words
                .map((word) => word + word)
                .includes('a'),
            )
          → assert([ 'a', 'b' ].map((word) => word + word).includes('a'))
          → assert([ 'aa', 'bb' ].includes('a'))
      `,
    ),
  );

  test(
    'numbers that need parentheses',
    reports(
      `const n = -2; assert((n + 1) * -n === n.toFixed(1));`,
      report`
        Assertion failed

            assert((n + 1) * -n === n.toFixed(1))
          → assert((-2 + 1) * -(-2) === (-2).toFixed(1))
          → assert(-1 * 2 === '-2.0')
          → assert(-2 === '-2.0')
      `,
    ),
  );

  test(
    'more than eight steps',
    reports(
      `const f = (x) => x + 1; assert(f(f(f(f(f(f(f(f(f(0))))))))) === 0);`,
      report`
        Assertion failed

            assert(f(f(f(f(f(f(f(f(f(0))))))))) === 0)
          → assert(f(f(f(f(f(f(f(f(1)))))))) === 0)
          → assert(f(f(f(f(f(f(f(2))))))) === 0)
          → assert(f(f(f(f(f(f(3)))))) === 0)
            … 2 more steps
          → assert(f(f(f(6))) === 0)
          → assert(f(f(7)) === 0)
          → assert(f(8) === 0)
          → assert(9 === 0)
          (cut short; ASSERT_HOOK_VERBOSE=1 shows more)
      `,
    ),
  );

  test(
    'a conditional',
    reports(
      `const port = 80, admin = 0; assert(port < 1024 ? admin : port.valueOf());`,
      report`
        Assertion failed

            assert(port < 1024 ? admin : port.valueOf())
          → assert(80 < 1024 ? 0 : …)
      `,
    ),
  );

  test(
    'a message with replacement patterns',
    reports(
      `const price = '$& 100%s'; assert(price === '', "bad price $' %d");`,
      report`
        bad price $' %d

            assert(price === '', "bad price $' %d")
          → assert('$& 100%s' === '')
      `,
    ),
  );
});

describe('other methods', () => {
  test(
    'throws',
    reports(
      `assert.throws(() => BigInt('12'), { name: 'SyntaxError' });`,
      report`
        Missing expected exception (SyntaxError).

            assert.throws(() => BigInt('12'), { name: 'SyntaxError' })

          returned 12n
      `,
    ),
  );

  test(
    'rejects',
    reports(
      `await assert.rejects(async () => 1);`,
      report`
        Missing expected rejection.

            assert.rejects(async () => 1)

          resolved to 1
      `,
    ),
  );

  test(
    'rejects, when it is returned',
    reports(
      `return assert.rejects(async () => 1);`,
      report`
        Missing expected rejection.

            assert.rejects(async () => 1)

          resolved to 1
      `,
    ),
  );

  test(
    'ifError',
    reports(
      `assert.ifError(new Error('disk full'));`,
      report`
        ifError got unwanted exception: disk full

            assert.ifError(new Error('disk full'))
      `,
    ),
  );

  test(
    'match',
    reports(
      `const code = 'abc'; assert.match(code, /^\\d+$/);`,
      report`
        The input did not match the regular expression /^\d+$/. Input:

        'abc'

            assert.match(code, /^\d+$/)
      `,
    ),
  );

  test(
    'notDeepStrictEqual',
    reports(
      `const ids = [1]; assert.notDeepStrictEqual(ids, [1]);`,
      report`
        Expected "actual" not to be strictly deep-equal to:

        [
          1
        ]

            assert.notDeepStrictEqual(ids, [1])
      `,
    ),
  );
});

describe('diffs', () => {
  test(
    'a long string',
    reports(
      `const line = (mark) => '-'.repeat(400) + mark + '-'.repeat(400); assert(line('A') === line('B'));`,
      report`
        Assertion failed

            assert(line('A') === line('B'))

          where line('A') = '---------------------------------------------------------------------------'... 726 more characters
          where line('B') = '---------------------------------------------------------------------------'... 726 more characters

          + left
          - right
          The first difference is at index 400; both have 801 characters.
          + ...'------------------------A---------------------------------------'...
          - ...'------------------------B---------------------------------------'...
                                        ^
      `,
    ),
  );

  test(
    'several lines',
    reports(
      `const greet = (who) => \`Hello,\\n\${who} \`; assert(greet('team') === 'Hello,\\nteam');`,
      report`
        Assertion failed

            assert(greet('team') === 'Hello,\nteam')
          → assert('Hello,\nteam ' === 'Hello,\nteam')

          + left
          - right
          The first difference is at index 11; left has 12 characters, right has 11.
            1 | Hello,
          + 2 | team·
          - 2 | team

          hint: The strings differ only in whitespace.
      `,
    ),
  );

  test(
    'objects',
    reports(
      `const user = { name: 'Ann Lee', roles: ['admin', 'dev'], zip: '0150' };
const util = require('node:util'), wanted = { name: 'Ann Lee', roles: ['admin', 'ops'], age: 7 };
assert(util.isDeepStrictEqual(user, wanted));`,
      report`
        Assertion failed

            assert(util.isDeepStrictEqual(user, wanted))

          where user = { name: 'Ann Lee', roles: [ 'admin', 'dev' ], zip: '0150' }
          where wanted = { name: 'Ann Lee', roles: [ 'admin', 'ops' ], age: 7 }

          + left
          - right
          + roles[1]: 'dev'
          - roles[1]: 'ops'
          + zip: '0150' (only in left)
          - age: 7 (only in right)
      `,
    ),
  );

  test(
    'a difference below the printed depth',
    reports(
      `const deep = (n) => [[[[n]]]], util = require('node:util'); assert(util.isDeepStrictEqual(deep(1), deep(2)));`,
      report`
        Assertion failed

            assert(util.isDeepStrictEqual(deep(1), deep(2)))
          → assert(util.isDeepStrictEqual([ [ [ [ 1 ] ] ] ], [ [ [ [ 2 ] ] ] ]))

          + left
          - right
          + [0][0][0][0]: 1
          - [0][0][0][0]: 2
      `,
    ),
  );

  test(
    'none for values that fit on the line',
    reports(
      `const colour = 'teal'; assert(colour === 'navy');`,
      report`
        Assertion failed

            assert(colour === 'navy')
          → assert('teal' === 'navy')
      `,
    ),
  );
});

describe('the element that decided', () => {
  test(
    'every',
    reports(
      `const orders = [{ qty: 2 }, { qty: 0 }, { qty: 5 }]; assert(orders.every((o) => o.qty > 0));`,
      report`
        Assertion failed

            assert(orders.every((o) => o.qty > 0))
          → assert([ { qty: 2 }, { qty: 0 }, { qty: 5 } ].every((o) => o.qty > 0))

          every failed at index 1: { qty: 0 }
              o.qty > 0
            → 0 > 0
      `,
    ),
  );

  test(
    'some, nested',
    reports(
      `const rows = [[1, 2], [3, -4]], floor = 0; assert(!rows.some((row) => row.some((n) => n < floor)));`,
      report`
        Assertion failed

            assert(!rows.some((row) => row.some((n) => n < floor)))
          → assert(![ [ 1, 2 ], [ 3, -4 ] ].some((row) => row.some((n) => n < floor)))

          some matched at index 1: [ 3, -4 ]
              row.some((n) => n < floor)
            → [ 3, -4 ].some((n) => n < floor)

          some matched at index 1: -4
              n < floor
            → -4 < 0
      `,
    ),
  );

  test(
    'a destructured parameter and a block',
    reports(
      `const users = [{ age: 30 }, { age: 7 }]; assert(users.every(({ age }) => { const adult = 18; return age >= adult; }));`,
      report`
        Assertion failed

            assert(users.every(({ age }) => { const adult = 18; return age >= adult; }))
          → assert([ { age: 30 }, { age: 7 } ].every(({ age }) => { const adult = 18; return age >= adult; }))

          every failed at index 1: { age: 7 }
              age >= adult
            → 7 >= 18
      `,
    ),
  );

  test(
    'a named callback',
    reports(
      `assert([1, 2.5].every(Number.isInteger));`,
      report`
        Assertion failed

            assert([1, 2.5].every(Number.isInteger))

          every failed at index 1: 2.5
      `,
    ),
  );

  test(
    'a sparse array',
    reports(
      `const xs = [1, , -1]; assert(xs.every((x) => x > 0));`,
      report`
        Assertion failed

            assert(xs.every((x) => x > 0))
          → assert([ 1, <1 empty item>, -1 ].every((x) => x > 0))

          every failed at index 2: -1
              x > 0
            → -1 > 0
      `,
    ),
  );

  test(
    'compared with true',
    reports(
      `const xs = [1, -1]; assert.strictEqual(xs.every((x) => x > 0), true);`,
      report`
        Expected values to be strictly equal:

        false !== true

            assert.strictEqual(xs.every((x) => x > 0), true)
          → assert.strictEqual([ 1, -1 ].every((x) => x > 0), true)

          every failed at index 1: -1
              x > 0
            → -1 > 0
      `,
    ),
  );

  test(
    'none where no single element decided',
    reports(
      `const xs = [1, 2]; assert(xs.some((x) => x > 2));`,
      report`
        Assertion failed

            assert(xs.some((x) => x > 2))
          → assert([ 1, 2 ].some((x) => x > 2))
      `,
    ),
  );
});

describe('hints', () => {
  test(
    'equal contents',
    reports(
      `const a = { x: 1 }, b = { x: 1 }; assert(a === b);`,
      report`
        Assertion failed

            assert(a === b)
          → assert({ x: 1 } === { x: 1 })

          hint: These are different objects with equal contents. To compare contents, use \`deepStrictEqual\`.
      `,
    ),
  );

  test(
    'a promise that is compared',
    reports(
      `const load = async () => 5; assert(load() === 5);`,
      report`
        Assertion failed

            assert(load() === 5)
          → assert(Promise { 5 } === 5)

          hint: The first value is a promise. Is an \`await\` missing?
      `,
    ),
  );

  test(
    'a promise that is tested',
    reports(
      `const isLocked = async () => false; assert(!isLocked());`,
      report`
        Assertion failed

            assert(!isLocked())

          where isLocked() = Promise { false }

          hint: \`isLocked()\` is a promise. Is an \`await\` missing?
      `,
    ),
  );

  test(
    'a property of a promise',
    reports(
      `const get = async () => ({ status: 200 }), response = get(); assert(response.status === 200);`,
      report`
        Assertion failed

            assert(response.status === 200)
          → assert(undefined === 200)

          where response = Promise { { status: 200 } }
          from line 1: response = get()

          hint: \`response\` is a promise. Is an \`await\` missing?
      `,
    ),
  );

  test(
    'NaN',
    reports(
      `const n = Number('x'); assert(n === NaN);`,
      report`
        Assertion failed

            assert(n === NaN)
          → assert(NaN === NaN)

          from line 1: n = Number('x')

          hint: NaN is not equal to anything, not even to NaN. Test for it with \`Number.isNaN\`.
      `,
    ),
  );

  test(
    'rounding',
    reports(
      `const a = 0.1, b = 0.2; assert(a + b === 0.3);`,
      report`
        Assertion failed

            assert(a + b === 0.3)
          → assert(0.1 + 0.2 === 0.3)
          → assert(0.30000000000000004 === 0.3)

          hint: The numbers differ only by floating-point rounding (5.6e-17). Compare with a tolerance.
      `,
    ),
  );

  test(
    'case',
    reports(
      `const name = 'Ann'; assert.strictEqual(name, 'ann');`,
      report`
        Expected values to be strictly equal:

        'Ann' !== 'ann'

            assert.strictEqual(name, 'ann')

          hint: The strings differ only in case.
      `,
    ),
  );

  test(
    'normalisation',
    reports(
      `const name = 'e\\u0301'; assert(name === '\\u00e9');`,
      report`
        Assertion failed

            assert(name === '\u00e9')
          → assert('é' === '\u00e9')

          hint: The strings differ only in Unicode normalisation.
      `,
    ),
  );

  test(
    'an invisible character',
    reports(
      `const id = 'a\\u200bb'; assert(id === 'ab');`,
      report`
        Assertion failed

            assert(id === 'ab')
          → assert('a\u200Bb' === 'ab')

          + left
          - right
          + 'a\u200Bb'
          - 'ab'
              ^

          hint: The strings differ only in invisible characters (U+200B at index 1).
      `,
    ),
  );

  test(
    'values that print alike',
    reports(
      `const a = Symbol('id'), b = Symbol('id'); assert(a === b);`,
      report`
        Assertion failed

            assert(a === b)
          → assert(Symbol(id) === Symbol(id))

          hint: These are two different symbols that print alike.
      `,
    ),
  );

  test(
    'a chained comparison',
    reports(
      `const low = 3, n = 2, high = 0; assert(low < n < high);`,
      report`
        Assertion failed

            assert(low < n < high)
          → assert(3 < 2 < 0)
          → assert(false < 0)

          hint: Comparisons do not chain. Write \`low < n && n < high\`.
      `,
    ),
  );

  test(
    'a near spelling',
    reports(
      `const user = { name: 'ann' }; assert(user.nmae === 'ann');`,
      report`
        Assertion failed

            assert(user.nmae === 'ann')
          → assert(undefined === 'ann')

          where user = { name: 'ann' }

          hint: \`user\` has no property \`nmae\`. Did you mean \`name\`?
      `,
    ),
  );

  test(
    'none where the values were meant to differ',
    reports(
      `const a = 0.3; assert(a !== 0.3);`,
      report`
        Assertion failed

            assert(a !== 0.3)
          → assert(0.3 !== 0.3)
      `,
    ),
  );
});
