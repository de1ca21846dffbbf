// Compares passing checks of assert-fluent with Jest's and Chai's, and measures how order-free
// comparison grows. Run it with `node bench/fluent.js` after a build.
const { assertThat } = require('assert-fluent');
const { expect: chaiExpect } = require('chai');
const { expect: jestExpect } = require('expect');

const ROUNDS = 9;
const MILLISECONDS_PER_ROUND = 40;
const TIMES_FASTER_THAN_JEST = 20;
// Linear growth is 10 times and quadratic 100. The margin is for the processor's caches.
const MOST_GROWTH = 30;

const user = () => ({ id: 7, name: 'Ann', roles: ['admin', 'editor'] });
const [actualUser, expectedUser] = [user(), user()];
const primes = [2, 3, 5, 7, 11];

const CASES = {
  'equal numbers': {
    fluent: (n) => assertThat(n).isEqualTo(n),
    jest: (n) => jestExpect(n).toBe(n),
    chai: (n) => chaiExpect(n).to.equal(n),
  },
  'negated order': {
    fluent: (n) => assertThat(n).not.isLessThan(0),
    jest: (n) => jestExpect(n).not.toBeLessThan(0),
    chai: (n) => chaiExpect(n).not.to.be.below(0),
  },
  substring: {
    fluent: () => assertThat('foobar').contains('oba'),
    jest: () => jestExpect('foobar').toContain('oba'),
    chai: () => chaiExpect('foobar').to.include('oba'),
  },
  element: {
    fluent: () => assertThat(primes).contains(7),
    jest: () => jestExpect(primes).toContain(7),
    chai: () => chaiExpect(primes).to.include(7),
  },
  'equal objects': {
    fluent: () => assertThat(actualUser).isEqualTo(expectedUser),
    jest: () => jestExpect(actualUser).toStrictEqual(expectedUser),
    chai: () => chaiExpect(actualUser).to.deep.equal(expectedUser),
  },
};

function nanosecondsPerCall(action, batch) {
  const start = performance.now();
  let calls = 0;
  do {
    for (let index = 0; index < batch; index++) action(calls++);
  } while (performance.now() - start < MILLISECONDS_PER_ROUND);
  return ((performance.now() - start) * 1e6) / calls;
}

/** The best round of each action. They take turns, so that a busy moment hits them alike. */
function race(actions, batch) {
  const best = actions.map(() => Infinity);
  for (let round = 0; round < ROUNDS; round++) {
    actions.forEach((action, index) => {
      best[index] = Math.min(best[index], nanosecondsPerCall(action, batch));
    });
  }
  return best;
}

function orderFreeComparison(length, toElement) {
  const elements = Array.from({ length }, (_, index) => toElement(index));
  const reversed = elements.toReversed();
  return () => assertThat(elements).containsExactlyElementsOf(reversed);
}

function printRatio(label, ratio, target, isMet) {
  const verdict = `target ${target}: ${isMet ? 'met' : 'missed'}`;
  console.log(`  ${label.padEnd(18)}${ratio.toFixed(1).padStart(7)}x  ${verdict}`);
}

for (const [name, { fluent, jest, chai }] of Object.entries(CASES)) {
  const [ours, jests, chais] = race([fluent, jest, chai], 200);
  console.log(`${name}: ${ours.toFixed(0)} ns`);
  const isFastEnough = jests / ours >= TIMES_FASTER_THAN_JEST;
  printRatio('faster than Jest', jests / ours, `at least ${TIMES_FASTER_THAN_JEST}x`, isFastEnough);
  printRatio('faster than Chai', chais / ours, 'at least 1x', chais >= ours);
}

for (const [name, toElement] of Object.entries({ numbers: Number, strings: (n) => `id-${n}` })) {
  const comparisons = [10_000, 100_000].map((length) => orderFreeComparison(length, toElement));
  const [small, large] = race(comparisons, 1);
  console.log(`order-free comparison of 100,000 ${name}: ${(large / 1e6).toFixed(1)} ms`);
  printRatio(
    'against 10,000',
    large / small,
    `at most ${MOST_GROWTH}x`,
    large / small <= MOST_GROWTH,
  );
}
