// @assert-hook off
const assert = require('node:assert');
const fc = require('fast-check');
const { getRecord } = require('assert-runtime');
const { compile, splice } = require('../../../../test/support/snippets');
const { programs } = require('./surroundings');

const numRuns = Math.ceil(Number(process.env.DIFFERENTIAL_RUNS ?? 200) / 8);
const seed = Number(process.env.DIFFERENTIAL_SEED ?? 1);

/** Too large for a line, so that a report has to pick the item that was read. It never changes. */
const TABLE = Array.from({ length: 500 }, (_, index) => -1 - index);

function currentValues(probes) {
  const values = {};
  for (const [name, read] of Object.entries(probes)) {
    try {
      values[name] = read();
    } catch {
      // In its dead zone, a variable has no value that a report could show.
    }
  }
  return values;
}

const named = (names, values) =>
  Object.fromEntries(names.split(',').map((name, at) => [name, values[at]]));

function execute(code) {
  let counter = 0;
  const [tested, failures, later, asked] = [[], [], [], []];
  // For each value that a definition made, its line and its inputs.
  const origins = new Map();
  // For each line with a call that has run, its latest inputs.
  const acts = {};
  const world = {
    assert,
    require,
    later,
    TABLE,
    next: () => ++counter,
    // Twice true and then false, for each loop.
    goesOn: (loop) => (asked[loop] = (asked[loop] ?? 0) + 1) % 3 !== 0,
    fails: (value) => (tested.push(value), false),
    make(line, names, ...values) {
      origins.set(++counter, { line, inputs: named(names, values) });
      return counter;
    },
    act: (line, names, ...values) => (acts[line] = named(names, values)),
    failed: (error, probes = {}, rounds = {}) =>
      failures.push({ error, current: currentValues(probes), rounds, acts: { ...acts } }),
  };
  new Function(...Object.keys(world), code)(...Object.values(world));
  for (const run of later) run();
  return { tested, failures, origins };
}

/** Returns how many facts it checked. */
function checkFacts({ context: facts, actions = [] }, { current, rounds, acts }, origins) {
  // A call that names no tested variable is shown only where no definition is.
  let origin = { inputs: acts[actions.at(-1)?.line] };
  for (const { line, source } of actions)
    assert.strictEqual(line in acts, source.startsWith('act('), `${line}: ${source}`);
  for (const fact of facts) {
    const { kind, source, value, changed } = fact;
    if (kind === 'from') {
      origin = origins.get(current[source[0]]);
      assert.strictEqual(origin?.line, fact.line, JSON.stringify(fact));
    } else if (source.startsWith('table[')) {
      assert.strictEqual(value, String(origin.inputs[source]), JSON.stringify(fact));
    } else if (source !== 'table') {
      const truth = changed ? current : kind === 'for' ? rounds : origin.inputs;
      assert(source in truth && String(truth[source]) === value, JSON.stringify({ fact, truth }));
    }
  }
  return facts.length + actions.length;
}

test.each([
  ['the Babel plugin', (code) => compile(code, { sourceType: 'script' })],
  ['the Babel plugin for ES5', (code) => compile(code, { sourceType: 'script', presets: ['es5'] })],
  ['insertion into the text', (code) => splice(code)],
])(
  'with context from %s, code does what it did, and every fact is true',
  (way, instrument) => {
    let checkedFacts = 0;
    const property = fc.property(programs, ({ plain, oracle }) => {
      const truth = execute(oracle);
      if (way.endsWith('ES5')) {
        // Babel itself breaks a few of these programs.
        const lowered = compile(plain, { options: false, sourceType: 'script', presets: ['es5'] });
        fc.pre(String(execute(lowered).tested) === String(truth.tested));
      }
      const { tested, failures } = execute(instrument(plain));
      assert.deepStrictEqual(tested, truth.tested);
      for (const [index, { error }] of failures.entries()) {
        checkedFacts += checkFacts(getRecord(error), truth.failures[index], truth.origins);
      }
    });
    fc.assert(property, { numRuns, seed, endOnFailure: true });
    assert(checkedFacts > numRuns);
  },
  120_000 + numRuns * 1000,
);
