const assert = require('node:assert');
const { isDeepStrictEqual } = require('node:util');
const fc = require('fast-check');
const { getRecord } = require('assert-runtime');
const { compile, splice } = require('../../../../test/support/snippets');
const { withoutSemicolons } = require('../surviving-syntax');
const { programs } = require('./grammar');
const { PRELUDE, createWorld } = require('./world');

const numRuns = Number(process.env.DIFFERENTIAL_RUNS ?? 200);
const seed = Number(process.env.DIFFERENTIAL_SEED ?? 1);
const TIME_LIMIT = 120_000 + numRuns * 100;

const loader = (world) => (name) => ({ again: assert, chains: world })[name] ?? require(name);
const withBabel = (settings) => (source) => compile(source, { sourceType: 'script', ...settings });

async function execute(program, transform = (source) => source) {
  const { world, ...observed } = createWorld();
  const source = `const assert = require('node:assert'), alias = require('again'); ${PRELUDE} ${program}`;
  const code = transform(source);
  Object.defineProperty(globalThis, 'onGlobal', {
    configurable: true,
    get: () => (world.log('get onGlobal'), 4),
  });
  // Each tick is logged, so an added or a missing microtask shifts the log.
  let clock = Promise.resolve();
  for (let tick = 0; tick < 12; tick++) clock = clock.then(() => world.log('tick', tick));
  await new Function('require', 'world', code)(loader(world), world);
  await clock;
  return observed;
}

function* nodesOf(tree) {
  for (const node of tree) {
    yield node;
    yield* nodesOf(node.children);
  }
}

/** Returns how many values it could check. */
function checkValues(record, spied) {
  const trees = [record, ...record.elements.flatMap(({ callback }) => callback ?? [])];
  const checkable = [...nodesOf(trees.flatMap(({ tree }) => tree))].filter(
    ({ value, source }) => value !== undefined && value.length <= 40 && spied.sources.has(source),
  );
  for (const { source, value } of checkable) {
    const real = [...(spied.texts.get(source) ?? [])];
    assert(real.includes(value), `${source} is shown as ${value}, but was ${real.join(' or ')}`);
  }
  return checkable.length;
}

const options = { callees: ['checker.check'], modules: ['again'], expect: true };
const COVERED = { plugins: [['istanbul', { exclude: [] }]], filename: `${__dirname}/a.test.js` };

test.each([
  ['the Babel plugin', withBabel({ options })],
  ['the Babel plugin beside coverage counters', withBabel({ options, ...COVERED })],
  ['insertion into the text', (source) => splice(source, { options })],
  [
    'insertion into a text without semicolons',
    (source) => splice(withoutSemicolons(source), { options }),
  ],
])(
  'code instrumented by %s does what plain code does, and shows only true values',
  async (_way, instrument) => {
    let checkedValues = 0;
    const property = fc.asyncProperty(programs, async (program) => {
      const plain = await execute(program.plain);
      const instrumented = await execute(program.plain, instrument);
      assert.deepStrictEqual(instrumented.events, plain.events);

      const oracle = await execute(program.spied);
      const sources = [...program.spied.matchAll(/spy\(("(?:[^"\\]|\\.)*")/g)];
      const spied = {
        texts: oracle.texts,
        sources: new Set(sources.map(([, source]) => JSON.parse(source))),
      };
      const error = instrumented.errors.at(-1);
      const record = getRecord(error);
      if (error?.code) assert(record);
      if (error?.isUsers) assert(!record);
      if (record) checkedValues += checkValues(record, spied);
    });
    await fc.assert(property, { numRuns, seed });
    assert(checkedValues > numRuns / 2);
  },
  TIME_LIMIT,
);

test(
  'compiled to ES5, it does what plain code does when that is compiled to ES5',
  async () => {
    const property = fc.asyncProperty(programs, async ({ plain: program }) => {
      // Babel itself refuses or breaks a few of these programs.
      const plain = await execute(program, withBabel({ options: false, presets: ['es5'] })).catch(
        () => {},
      );
      fc.pre(plain !== undefined);
      const instrumented = await execute(program, withBabel({ options, presets: ['es5'] }));
      // Lowered generators read a callee after its arguments, and name an anonymous function
      // after their temporary. In both, we keep to the language. And the engine quotes lowered
      // code in its messages, where we give back what the user typed.
      const settled = ({ events }) =>
        events
          .filter((event) => !event.endsWith('get check'))
          .map((event) => event.replaceAll(/named _t\d*/g, 'named '))
          .map((event) => event.replace(/undefined undefined, string .* (?=is not)/, ''));
      if (isDeepStrictEqual(settled(instrumented), settled(plain))) return;
      // A capture can keep Babel from a shortcut, as with nested templates, that breaks the order.
      assert.deepStrictEqual(settled(instrumented), settled(await execute(program)));
    });
    await fc.assert(property, { numRuns: Math.ceil(numRuns / 5), seed });
  },
  TIME_LIMIT,
);
