// @assert-hook off
const assert = require('node:assert');
const { contextOf } = require('./context-support');

/** Runs hooks and tests in a runner's order, and ends at the first failure. */
const RUNNER = `let suite = { before: [], each: [], after: [], items: [] };
  const root = suite, context = { _runnable: {} }, add = (key) => (...args) => suite[key].push(args.at(-1));
  const [before, beforeEach, afterEach, it] = ['before', 'each', 'after', 'items'].map(add);
  const describe = (title, body) => {
    const outer = suite;
    outer.items.push((suite = { before: [], each: [], after: [], items: [] }));
    body();
    suite = outer;
  };
  const runAll = ({ before, each, after, items }, outerEach = [], outerAfter = []) => {
    const [first, last] = [[...outerEach, ...each], [...after, ...outerAfter]];
    for (const hook of before) hook.call(context);
    for (const item of items)
      if (item.items) runAll(item, first, last);
      else for (const step of [...first, item, ...last]) step.call(context);
  };`.replaceAll('\n', '');

async function shows(_name, code, lines) {
  for (const spliced of [false, true])
    assert.deepStrictEqual(await contextOf(`${RUNNER} ${code} runAll(root);`, { spliced }), lines);
}

const set = (hook, n) => `${hook}(() => { size = parse('${n}'); });`;
const from = (n) => [`from line 2: size = parse('${n}')`];
const FAILS = `it('t', () => assert.equal(size, 9));`;

describe('a variable that several tests share', () => {
  test.each([
    [
      'is reset after each',
      `${set('beforeEach', 1)} afterEach(() => { size = null; }); ${FAILS}`,
      1,
    ],
    [
      'is set by an arrow',
      `beforeEach(() => (size = parse('1'))); ${set('afterEach', 2)} ${FAILS}`,
      1,
    ],
    ['is set by two hooks', `${set('beforeEach', 1)} ${set('beforeEach', 2)} ${FAILS}`, 2],
    [
      'is set by another suite too',
      `describe('a', () => { ${set('beforeEach', 1)} it('t', () => {}); });` +
        `describe('b', () => { ${set('beforeEach', 2)} ${FAILS} });`,
      2,
    ],
    [
      'is set by an outer hook further down',
      `describe('a', () => { ${set('beforeEach', 1)} ${FAILS} }); ${set('beforeEach', 2)}`,
      1,
    ],
    [
      'is set once for a suite, but again before each test',
      `${set('beforeEach', 1)} describe('a', () => { ${set('before', 2)} ${FAILS} });`,
      1,
    ],
    [
      'is set once for each suite',
      `describe('a', () => { ${set('before', 1)} it('t', () => {}); });` +
        `describe('b', () => { ${set('before', 2)} ${FAILS} });`,
      2,
    ],
    [
      'is set by each test',
      `it('a', () => { size = parse('1'); }); it('b', () => { size = parse('2'); assert.equal(size, 9); });`,
      2,
    ],
  ])('has its definition if it %s', (name, code, n) => shows(name, `let size; ${code}`, from(n)));

  test.each([
    [
      'a helper sets it',
      `const use = () => { size = parse('2'); }; ${set('beforeEach', 1)} beforeEach(use); ${FAILS}`,
    ],
    [
      'a hook may skip it',
      `${set('beforeEach', 1)} beforeEach(() => { if (!size) size = parse('2'); }); ${FAILS}`,
    ],
    [
      'a hook may return first',
      `${set('beforeEach', 1)} beforeEach(() => { if (size) return; size = parse('2'); }); ${FAILS}`,
    ],
    [
      'a hook may not be added',
      `${set('beforeEach', 1)} if (size) ${set('beforeEach', 2)} ${FAILS}`,
    ],
    [
      'an earlier test replaces it',
      `${set('before', 1)} it('a', () => { size = parse('2'); }); ${FAILS}`,
    ],
    [
      'a hook replaces it between tests',
      `${set('before', 1)} ${set('afterEach', 2)} it('a', () => {}); ${FAILS}`,
    ],
    [
      'the test is shared between suites',
      `${set('beforeEach', 1)} const shared = () => { ${FAILS} }; describe('a', () => { ${set('beforeEach', 2)} shared(); });`,
    ],
    [
      'tests may overlap',
      `it.concurrent = it; ${set('beforeEach', 1)} ${set('afterEach', 2)} ${FAILS}`,
    ],
    [
      'a subtest runs the hooks again',
      `${set('afterEach', 1)} it('t', () => { size = parse('2'); ({ test: (title, run) => run() }).test('s', () => {}); assert.equal(size, 9); });`,
    ],
    [
      'its only assignment may be that of another round',
      `for (const text of ['1', '2']) { beforeEach(() => { size = parse(text); }); it('t', () => assert.equal(size, text)); }`,
    ],
  ])('has none if %s', (name, code) => shows(name, `let size; ${code}`, []));

  test('has the inputs that a hook sets too', () =>
    shows('', `let text, size; beforeEach(() => { text = '1'; size = parse(text); }); ${FAILS}`, [
      'from line 2: size = parse(text)',
      "where text = '1' (now)",
    ]));
});

describe("a fixture on Mocha's `this`", () => {
  const FIXTURE = `beforeEach(function () { this.text = '1'; this.password = 'made-up'; this.home = process.env.PATH; });`;
  const CHECK = (input) => `const size = parse(${input}); assert.equal(size, 9);`;

  test.each([
    [
      'is an input',
      `it('t', function () { ${CHECK('this.text')} });`,
      ["where this.text = '1' (now)"],
    ],
    [
      'is masked',
      `it('t', function () { ${CHECK('this.password')} });`,
      ['where this.password = [redacted] (now)'],
    ],
    [
      'is masked by its origin',
      `it('t', function () { ${CHECK('this.home')} });`,
      ['where this.home = [redacted]'],
    ],
    [
      'is not read through a getter',
      `Object.defineProperty(context, 'lazy', { get: () => '2' }); it('t', function () { ${CHECK('this.lazy')} });`,
      [],
    ],
    [
      'is not read from another `this`',
      `it('t', function () { const size = parse(this.text); (function () { assert.equal(size, 9); }).call({ text: '2' }); });`,
      [],
    ],
  ])('%s', async (_name, code, lines) => {
    for (const spliced of [false, true]) {
      const all = await contextOf(`${RUNNER} ${FIXTURE} ${code} runAll(root);`, { spliced });
      assert.match(all[0], /^from line 2: size = parse\(this\./);
      assert.deepStrictEqual(all.slice(1), lines);
    }
  });

  test('has the definition from its hook', async () => {
    const code = `beforeEach(function () { this.text = '1'; this.size = parse(this.text); });
      it('t', function () { assert.equal(this.size, 9); });`;
    assert.deepStrictEqual(await contextOf(`${RUNNER} ${code} runAll(root);`), [
      'from line 2: this.size = parse(this.text)',
      "where this.text = '1' (now)",
    ]);
  });
});
