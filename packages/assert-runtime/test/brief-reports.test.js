// @assert-hook off
const assert = require('node:assert');
const { messageOf, report, reports } = require('../../../test/support/snippets');

describe('a cut keeps the point', () => {
  test(
    'the match in a text',
    reports(
      `const log = 'ok '.repeat(600) + 'FATAL' + ' ok'.repeat(5), word = 'FATAL'; assert(!log.includes(word));`,
      report`
        Assertion failed

            assert(!log.includes(word))
          → assert(!log.includes('FATAL'))

          where log = 1760 characters ...' ok ok ok ok ok ok ok ok ok ok ok ok ok FATAL ok ok ok ok ok'
          from line 1: log = 'ok '.repeat(600) + 'FATAL' + ' ok'.repeat(5)
          (cut short; ASSERT_HOOK_VERBOSE=1 shows more)
      `,
    ),
  );

  test('the nearest thing to what a text lacks', async () => {
    const message = await messageOf(
      `const page = '<p>filler</p>'.repeat(200) + 'Signed in as Bob'; assert(page.includes('signed in as Ann'));`,
    );
    assert.match(message, /where page = .*Signed in as Bob'/);
  });

  test('a longer list gets the lines that a shorter one leaves', async () => {
    const message = await messageOf(
      `const rows = (...ids) => ids.map((id) => id.repeat(80)), found = rows('a', 'b', 'c'), wanted = rows('d', 'e');
      assert(found.length === wanted.length);`,
    );
    for (const id of 'abcde') assert(message.includes(`'${id.repeat(80)}'`), message);
    assert.doesNotMatch(message, /cut short/);
  });

  test(
    'the match in an array',
    reports(
      `const ids = Array.from({ length: 500 }, (_, n) => n * 2), banned = 990; assert(!ids.includes(banned));`,
      report`
        Assertion failed

            assert(!ids.includes(banned))
          → assert(!ids.includes(990))

          where ids = [ ... 493 items, 986, 988, 990, 992, 994, 996, 998 ]
          from line 1: ids = Array.from({ length: 500 }, (_, n) => n * 2)
          (cut short; ASSERT_HOOK_VERBOSE=1 shows more)
      `,
    ),
  );

  test(
    'the end of a text',
    reports(
      `const text = 'word '.repeat(600) + 'end!'; assert(text.endsWith('end.'));`,
      report`
        Assertion failed

            assert(text.endsWith('end.'))

          where text = 2864 characters ...' word word word word word word word word word word word word word word word word word word word word word word word word word word word end!'
          from line 1: text = 'word '.repeat(600) + 'end!'
          (cut short; ASSERT_HOOK_VERBOSE=1 shows more)
      `,
    ),
  );

  test(
    'two long arrays share their lines',
    reports(
      `const names = (tag) => Array.from({ length: 500 }, (_, n) => tag.repeat(30) + n); assert(names('a').length < names('b').length);`,
      report`
        Assertion failed

            assert(names('a').length < names('b').length)
          → assert(500 < 500)

          where names('a') = [
            'aaaaaaaaaaaaaaaaaaaaaaaaaaaaaa0', 'aaaaaaaaaaaaaaaaaaaaaaaaaaaaaa1',
            'aaaaaaaaaaaaaaaaaaaaaaaaaaaaaa2', 'aaaaaaaaaaaaaaaaaaaaaaaaaaaaaa3', ... 496 more items
          ]
          where names('b') = [
            'bbbbbbbbbbbbbbbbbbbbbbbbbbbbbb0', 'bbbbbbbbbbbbbbbbbbbbbbbbbbbbbb1',
            'bbbbbbbbbbbbbbbbbbbbbbbbbbbbbb2', 'bbbbbbbbbbbbbbbbbbbbbbbbbbbbbb3', ... 496 more items
          ]
          (cut short; ASSERT_HOOK_VERBOSE=1 shows more)
      `,
    ),
  );

  test(
    'a long call is put on one line',
    reports(
      `assert.throws(() => {\n${'  Number(1234567890);\n'.repeat(20)}});`,
      report`
        Missing expected exception.

            assert.throws(() => { … })

          Number(1234567890) returned 1234567890
      `,
    ),
  );
});

describe('instances', () => {
  test(
    'two decimals under equals',
    reports(
      `const Decimal = require('decimal.js'), a = new Decimal('1.5'), b = new Decimal('2.5'); assert(a.equals(b));`,
      report`
        Assertion failed

            assert(a.equals(b))
          → assert(a.equals(Decimal(2.5)))

          where a = Decimal(1.5)
          from line 1: a = new Decimal('1.5')
          from line 1: b = new Decimal('2.5')
      `,
    ),
  );

  test(
    'two large collections under equals',
    reports(
      `const { Range } = require('immutable'), a = Range(0, 99).toList(), b = a.set(70, -1); assert(a.equals(b));`,
      report`
        Assertion failed

            assert(a.equals(b))

          where a = List [ 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, ... 76 more items ]
          where b = List [ 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, ... 76 more items ]
          from line 1: a = Range(0, 99).toList()
          from line 1: b = a.set(70, -1)

          + left
          - right
          + [70]: 70
          - [70]: -1
      `,
    ),
  );

  test(
    'a receiver that has nothing to show',
    reports(
      `class Door { #open = false; isOpen() { return this.#open; } } const door = new Door(); assert(door.isOpen());`,
      report`
        Assertion failed

            assert(door.isOpen())
      `,
    ),
  );

  test(
    'a mock as a receiver',
    reports(
      `const spy = require('sinon').spy(); spy(1); assert(spy.calledWith(2));`,
      report`
        Assertion failed

            assert(spy.calledWith(2))

          where spy = [Mock: 1 call] [ (1) ]
      `,
    ),
  );

  test(
    'a mock as an owner',
    reports(
      `const spy = require('sinon').spy(); assert(spy.calledOnce);`,
      report`
        Assertion failed

            assert(spy.calledOnce)

          where spy = [Mock: no calls]
      `,
    ),
  );
});

describe('a step does not lie', () => {
  test(
    'a pattern that went on from its lastIndex',
    reports(
      `const re = /a/g, text = 'a'; re.test(text); assert(re.test(text));`,
      report`
        Assertion failed

            assert(re.test(text))
          → assert(/a/g.test('a'))

          hint: \`re\` does match this text, but its g flag made the search start at its \`lastIndex\`.
      `,
    ),
  );

  test(
    'a negative number behind a minus',
    reports(
      `const x = -2; assert(1-x === 5);`,
      report`
        Assertion failed

            assert(1-x === 5)
          → assert(1-(-2) === 5)
          → assert(3 === 5)
      `,
    ),
  );

  test(
    'an array that contradicts its includes',
    reports(
      `const seen = [], visit = Function('list', 'list.push(1)').bind(null, seen), id = 1; assert(seen.includes(id) || visit());`,
      report`
        Assertion failed

            assert(seen.includes(id) || visit())
          → assert(seen.includes(1) || visit())

          where seen = [ 1 ] (now)
          where visit() = undefined
      `,
    ),
  );

  test(
    'strings that are nearly equal',
    reports(
      `const code = 'A1l'; assert(code === 'A11');`,
      report`
        Assertion failed

            assert(code === 'A11')
          → assert('A1l' === 'A11')

          + left
          - right
          + 'A1l'
          - 'A11'
               ^
      `,
    ),
  );
});

describe('the environment is not printed', () => {
  test(
    'as JSON of a copy',
    reports(
      `assert(JSON.stringify({ ...process.env }).includes('\\0'));`,
      report`
        Assertion failed

            assert(JSON.stringify({ ...process.env }).includes('\0'))
      `,
    ),
  );

  test(
    'as a text or a list that was made earlier',
    reports(
      `const { entries } = Object, dump = JSON.stringify(process.env), list = entries(process.env), box = { dump }; assert(!dump || !list || !box);`,
      report`
        Assertion failed

            assert(!dump || !list || !box)
          → assert(!dump || !list || !{ dump: [redacted] })

          from line 1: dump = JSON.stringify(process.env)
          from line 1: list = entries(process.env)
      `,
    ),
  );
});

describe('a line that would say nothing is left out', () => {
  test(
    'a symbol as a key',
    reports(
      `const kCode = Symbol('code'), error = { [kCode]: 1 }; assert(error[kCode] > 1);`,
      report`
        Assertion failed

            assert(error[kCode] > 1)
          → assert(1 > 1)
      `,
    ),
  );

  test(
    'the bytes of a text that is printed',
    reports(
      `const data = Buffer.from('hi'); assert.equal(data.toString(), 'ho');`,
      report`
        'hi' == 'ho'

            assert.equal(data.toString(), 'ho')
      `,
    ),
  );

  test(
    'the parts of a printed template',
    reports(
      `const port = 80; assert.equal('host:81', \`host:\${port}\`);`,
      report`
        'host:81' == 'host:80'

            assert.equal('host:81', \`host:\${port}\`)
      `,
    ),
  );

  test(
    'a receiver that is all machinery',
    reports(
      `const server = Object.fromEntries(Array.from({ length: 30 }, (_, n) => ['part' + n, { n }])); server.has = () => false; assert(server.has('/'));`,
      report`
        Assertion failed

            assert(server.has('/'))

          from line 1: server = Object.fromEntries(Array.from({ length: 30 }, (_, n) => ['part' + n, { n }]))
      `,
    ),
  );

  test(
    'a list of proxies whose targets are bookkeeping',
    reports(
      `const facade = (state) => (state.proxy = new Proxy(state, {})); const items = [facade({}), facade({})]; assert(items.length === 3);`,
      report`
        Assertion failed

            assert(items.length === 3)
          → assert(2 === 3)
      `,
    ),
  );
});

describe('an error', () => {
  test(
    'keeps its message',
    reports(
      `const error = Object.assign(new Error('The parser reads a body only as a string or as a buffer, and was asked for a stream'), { code: 'E_PARSER_TYPE', status: 500 }); assert(error instanceof TypeError);`,
      report`
        Assertion failed

            assert(error instanceof TypeError)

          where error = [Error: The parser reads a body only as a string or as a buffer, and was asked for a stream] {
            code: 'E_PARSER_TYPE',
            status: 500
          }
          from line 1: error = Object.assign(
              new Error('The parser reads a body only as a string or as a buffer, and was asked for a stream'),
              { code: 'E_PARSER_TYPE', status: 500 })
      `,
    ),
  );
});

describe('nothing misleads or crowds out the point', () => {
  test('a chain that changes one object is shown by its last link alone', async () => {
    const message = await messageOf(
      `class Sum { n = 0; add(n) { this.n += n; return this; } total() { return this.n; } }
      const sum = () => new Sum(); assert.equal(sum().add(1).add(2).total(), 4);`,
    );
    assert.deepStrictEqual(message.match(/where .*/g), [
      'where sum().add(1).add(2) = Sum { n: 3 }',
    ]);
  });

  test('an object with only private fields does not look empty', async () => {
    const message = await messageOf(
      `const cache = new (class Cache { #size = 2; get size() { return this.#size; } })(); assert(cache.size === 3);`,
    );
    assert.match(message, /→ assert\(2 === 3\)/);
    assert.doesNotMatch(message, /Cache \{\}/);
  });

  test(
    'no misspelling of a private field',
    reports(
      `const state = { _total: 1 }; assert(state.total === 1);`,
      report`
        Assertion failed

            assert(state.total === 1)
          → assert(undefined === 1)

          where state = { _total: 1 }
      `,
    ),
  );

  test(
    'no steps through constant arithmetic',
    reports(
      `const span = () => ({ ms: 1, s: 0 }); assert.equal(span().ms, 4 * 3600 * 1000);`,
      report`
        1 == 14400000

            assert.equal(span().ms, 4 * 3600 * 1000)
          → assert.equal({ ms: 1, s: 0 }.ms, 14400000)
      `,
    ),
  );

  test(
    'no step for an object that holds only the value which the library has printed',
    reports(
      `const options = () => ({ port: '=80' }); assert.equal(options().port, '80');`,
      report`
        '=80' == '80'

            assert.equal(options().port, '80')
      `,
    ),
  );

  test(
    'the value before a long label',
    reports(
      `const { Interval } = require('luxon'), days = (from, to) => Interval.fromISO(\`2020-01-0\${from}/2020-01-0\${to}\`, { zone: 'utc' }); assert(days(1, 5).intersection(days(3, 7)).equals(days(3, 4)));`,
      report`
        Assertion failed

            assert(days(1, 5).intersection(days(3, 7)).equals(days(3, 4)))

          where days(1, 5) = Interval { start: 2020-01-01T00:00:00.000Z, end: 2020-01-05T00:00:00.000Z }
          where days(3, 7) = Interval { start: 2020-01-03T00:00:00.000Z, end: 2020-01-07T00:00:00.000Z }
          where days(1…).intersection(days(3, 7)) = Interval { start: 2020-01-03T00:00:00.000Z, end: 2020-01-05T00:00:00.000Z }
          where days(3, 4) = Interval { start: 2020-01-03T00:00:00.000Z, end: 2020-01-04T00:00:00.000Z }

          + left
          - right
          + ...:00.000Z, end: 2020-01-05T00:00:00.000Z }
          - ...:00.000Z, end: 2020-01-04T00:00:00.000Z }
                                       ^
      `,
    ),
  );

  test(
    'the difference between two forms that are alike',
    reports(
      `class Tag { constructor(id) { this.id = id; } toString() { return 'tag'; } equals(other) { return this.id === other.id; } } assert(new Tag(1).equals(new Tag(2)));`,
      report`
        Assertion failed

            assert(new Tag(1).equals(new Tag(2)))
          → assert(new Tag(1).equals(Tag(tag)))

          where new Tag(1) = Tag(tag)

          + left
          - right
          + id: 1
          - id: 2
      `,
    ),
  );

  test(
    'the first record of a list',
    reports(
      `const offers = [{ __proto__: null, server_max_window_bits: 10, client_max_window_bits: 11, server_no_context_takeover: true, client_no_context_takeover: true }, {}], count = () => 0; assert(count(offers) === 1);`,
      report`
        Assertion failed

            assert(count(offers) === 1)
          → assert(0 === 1)

          where offers = [ { server_max_window_bits: 10, client_max_window_bits: 11, ... }, ... 1 more item ]
      `,
    ),
  );

  test(
    'a literal that is searched for',
    reports(
      `const log = 'ok '.repeat(600) + 'FATAL'; assert(!log.includes('FATAL'));`,
      report`
        Assertion failed

            assert(!log.includes('FATAL'))

          where log = 1760 characters ...' ok ok ok ok ok ok ok ok ok ok ok ok ok FATAL'
          from line 1: log = 'ok '.repeat(600) + 'FATAL'
          (cut short; ASSERT_HOOK_VERBOSE=1 shows more)
      `,
    ),
  );

  test(
    'a literal pattern',
    reports(
      `const log = 'ok '.repeat(600) + 'FATAL'; assert(!/FATAL/.test(log));`,
      report`
        Assertion failed

            assert(!/FATAL/.test(log))

          where log = 1760 characters ...' ok ok ok ok ok ok ok ok ok ok ok ok ok FATAL'
          from line 1: log = 'ok '.repeat(600) + 'FATAL'
          (cut short; ASSERT_HOOK_VERBOSE=1 shows more)
      `,
    ),
  );

  test(
    'a literal in an equality predicate',
    reports(
      `const { isDeepStrictEqual: same } = require('node:util'), tree = { a: { b: { c: { d: 1 } } } }; assert(same(tree, { a: { b: { c: { d: 2 } } } }));`,
      report`
        Assertion failed

            assert(same(tree, { a: { b: { c: { d: 2 } } } }))
          → assert(same({ a: { b: { c: { d: 1 } } } }, { a: { b: { c: { d: 2 } } } }))

          + left
          - right
          + a.b.c.d: 1
          - a.b.c.d: 2
      `,
    ),
  );

  test(
    'a list that a function of the file empties',
    reports(
      `const drain = (q) => q.splice(0).length, jobs = [1, 2, 3]; assert(drain(jobs) === 0);`,
      report`
        Assertion failed

            assert(drain(jobs) === 0)
          → assert(3 === 0)

          where jobs = [] (now)
      `,
    ),
  );

  test(
    'a list that contradicts a search for a literal',
    reports(
      `const seen = [], visit = Function('list', 'name', 'list.push(name)').bind(null, seen); assert(seen.includes('a') || visit('a'));`,
      report`
        Assertion failed

            assert(seen.includes('a') || visit('a'))

          where seen = [ 'a' ] (now)
          where visit('a') = undefined
      `,
    ),
  );
});

test.each(['new Set([socket])', '[socket]', 'new Map([[1, socket]])'])(
  'the sockets in %s, whose size is tested, take one line',
  async (clients) => {
    const message = await messageOf(`const socket = new (require('node:net').Socket)();
      const server = { clients: ${clients} };
      assert(server.clients.${clients.startsWith('[') ? 'length' : 'size'} === 0);`);
    assert.match(message, /^ {2}where server\.clients = .{10,95}[\]}]$/m);
  },
);

test('a literal over several lines is put on one if the diff has it too', async () => {
  const message = await messageOf('assert.deepStrictEqual({ a: 2 }, {\n  a: 1,\n  b: 2,\n})');
  assert(message.endsWith('\n\n    assert.deepStrictEqual({ a: 2 }, { a: 1, b: 2 })\n'), message);
});

test('no step joins texts whose result the message has', async () => {
  const message = await messageOf(
    `const type = 'text/plain'; assert.strictEqual(type, type + '; charset=utf-8')`,
  );
  assert(message.endsWith("\n\n    assert.strictEqual(type, type + '; charset=utf-8')\n"), message);
});

test('a text is joined in one step, however many pieces it has', async () => {
  const message = await messageOf(`const key = 'b'; assert('a' + key + 'c' + 'd' === 'x')`);
  assert.deepStrictEqual(message.match(/→.*/g), [
    "→ assert('a' + 'b' + 'c' + 'd' === 'x')",
    "→ assert('abcd' === 'x')",
  ]);
});

test('a long call loses a part of the literal that the diff has, and keeps its inputs', async () => {
  const message = await messageOf(`const sign = { relaxedHeaders: () => ({}) }, headerLines = 1;
    assert.deepStrictEqual(sign.relaxedHeaders(headerLines, 'a:b:c:d', 'a:c'), {
      headers: 'the first header', fieldNames: 'b:d'
    })`);
  assert.match(message, /relaxedHeaders\(headerLines, 'a:b:c:d', 'a:c'\), \{ headers.*…/);
});

describe('a chain of calls', () => {
  const whereLines = async (code) => (await messageOf(code)).match(/where .*/g);

  test('has one line for two links that print alike', async () => {
    const code = `class Day { in() { return new Day(); } name() { return 'Sunday'; } toJSON() { return 'day 1'; } }
      assert(new Day().in('es').name() === 'domingo')`;
    assert.deepStrictEqual(await whereLines(code), ["where new Day().in('es') = Day('day 1')"]);
  });

  test('has none for a fresh list that a method then fills', async () => {
    const code = `assert(Array(2).fill('a').join() === 'b')`;
    assert.doesNotMatch(String(await whereLines(code)), /where Array\(2\) =/);
  });
});

test('a line that is cut keeps a tested key that holds undefined', async () => {
  const message = await messageOf(
    `const file = { a: 'a'.repeat(35), b: 'b'.repeat(35), c: 'c'.repeat(35), size: undefined }; assert.equal(file.size, 1)`,
  );
  assert.match(message, /where file = \{ a: .*size: undefined, \.\.\. \}/);
});

describe('a mock whose calls do not fit on a line', () => {
  const linesFor = async (count) => {
    const message = await messageOf(
      `const spy = require('jest-mock').fn();
      for (let id = 0; id < ${count}; id++) spy({ id, note: 'a note of some length' }, { token: 'made-up' });
      expect(spy).toHaveBeenCalledTimes(1);`,
      { options: { expect: true }, globals: { expect } },
    );
    return message.slice(message.indexOf('  where spy')).trimEnd().split('\n');
  };
  const call = (id) => `    ({ id: ${id}, note: 'a note of some length' }, { token: [redacted] })`;

  test('has a line for each', async () => {
    assert.deepStrictEqual(await linesFor(2), [
      '  where spy = [Mock: 2 calls] [',
      `${call(0)},`,
      call(1),
      '  ]',
    ]);
  });

  test('keeps the first and the last of many', async () => {
    const lines = await linesFor(30);
    assert.deepStrictEqual(lines.slice(1, 4), [`${call(0)},`, '    ... 25 calls,', `${call(26)},`]);
    assert.deepStrictEqual(lines.slice(-2), [call(29), '  ]']);
  });
});

test('an argument that the call returns is not shown as if it had been passed that way', async () => {
  const message = await messageOf(`const state = { seq: 1 }; assert(update(state).seq === 2)`, {
    globals: { update: (state) => Object.assign(state, { seq: 9 }) },
  });
  assert.doesNotMatch(message, /update\(\{/);
  assert.match(message, /where state = \{ seq: 9 \} \(now\)/);
});

test('the owner of a null is shown when a method is called on that', async () => {
  const message = await messageOf(`const before = { a: 1, b: null }; assert(before.b.getKey())`);
  assert.match(message, /where before = \{ a: 1, b: null \}/);
});

test("an own form that would be cut is not printed below the runner's diff", async () => {
  const messageFor = (count) =>
    messageOf(`class Row { constructor(n) { this.n = n; } toString() { return String(this.n).repeat(${count}); } }
      const [one, other] = [1, 2].map((n) => new Row(n)); assert.deepStrictEqual(one, other)`);
  assert.match(await messageFor(50), /where one = Row\(1/);
  assert.doesNotMatch(await messageFor(200), /where one =/);
});

test('no step only spells an empty collection differently', async () => {
  const message = await messageOf(`const size = (set) => set.size; assert(size(new Set()) > 0)`);
  assert.deepStrictEqual(message.match(/→.*/g), ['→ assert(0 > 0)']);
});
