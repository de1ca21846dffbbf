// @assert-hook off
const assert = require('node:assert');
const { failureOf, messageOf, stepsOf } = require('../../../test/support/snippets');
const { unpackSite } = require('../../assert-runtime/dist/format/packed-site');

/** The parts of a snippet's failing assertion, as the runtime gets them. */
async function partsOf(code) {
  let site;
  const hooks = { failed: (_error, text) => ({ site } = unpackSite(text)), falsy() {} };
  await failureOf(code, { options: { runtime: 'spied' }, modules: { spied: { hooks } } });
  const flatten = (node) => [
    { ...node, text: site.source.slice(...node.span) },
    ...(node.children ?? []).flatMap(flatten),
  ];
  return site.operands.flatMap(flatten);
}

test.each([
  [
    `const { isDeepStrictEqual: same } = require('node:util'); assert(same(1, 2))`,
    'isDeepStrictEqual',
  ],
  [`const same = require('node:util').isDeepStrictEqual; assert(same(1, 2))`, 'isDeepStrictEqual'],
  [`const same = () => false; assert(same(1, 2))`, 'same'],
  [`assert(isNaN(1))`, 'isNaN'],
  [`assert(Number.isNaN(1))`, undefined],
])('the function in %s is known as %s', async (code, name) => {
  assert.strictEqual((await partsOf(code))[0].callee, name);
});

describe('what a function of the same file may change is marked', () => {
  const GIVEN = `const jobs = [1], seen = [], state = { jobs: [1], done: [], n: 0 };
    const drain = (queue) => queue.splice(0).length, count = (list) => list.length;
    function visit(x) { seen.push(x); }
    function finish(_, all = state) { return drain(all.jobs) && finish.length; }
    function again(n) { return n > 0 ? again(n - 1) : (state.n++, 0); }
    function copy(list) { const own = [...list]; own.pop(); list = []; return () => jobs.pop(); }`;

  test.each([
    ['drain(jobs) === 0', ['jobs']],
    ["seen.includes('a') || visit('a')", ['seen']],
    ['jobs.some(visit) || seen.length > 5', ['seen']],
    ['jobs.some((job) => !seen.push(job)) || seen.length > 5', ['seen']],
    [
      'finish(jobs, state) === state.jobs.length + state.done.length',
      ['state', 'state.jobs', 'state', 'state'],
    ],
    ['again(1) === state.n', ['state']],
    ['count(jobs) === 0', []],
    ['!copy(jobs)', []],
  ])('%s', async (condition, expected) => {
    const parts = await partsOf(`${GIVEN} assert(${condition})`);
    assert.deepStrictEqual(
      parts.filter(({ changed }) => changed).map(({ text }) => text),
      expected,
    );
  });

  test('and shown by name', async () => {
    assert.match(
      await messageOf(`${GIVEN} assert(drain(jobs) === 0)`),
      /where jobs = \[\] \(now\)/,
    );
  });
});

test('an imported receiver is shown, though it is not wrapped', async () => {
  const code = `import { sizes } from 'stock'; assert(sizes.includes(3));`;
  const modules = { stock: { sizes: [1, 2] } };
  assert.deepStrictEqual(await stepsOf(code, { presets: ['node'], modules }), [
    'assert([ 1, 2 ].includes(3))',
  ]);
});

test.each([
  ['a hoisted function', 'check(); const late = 1; function check() { assert(0 && late); }'],
  ['a `switch`', 'switch (1) { case 0: const late = 1; case 1: assert(0 && late); }'],
  ['a later parameter', '((_ = assert(0 && late), late) => {})();'],
])('a skipped variable is not read before its time in %s', async (_name, code) => {
  assert.deepStrictEqual(await stepsOf(code), ['assert(0 && …)', 'assert(0)']);
});
