// @assert-hook off
const assert = require('node:assert');
const { CHAI_ASSERT, CHAI_CHAINS, CONDITIONS, EXPECT, NODE_ASSERT } = require('./failures');
const { RUNNERS, accountsIn } = require('./runs');

/** What differs between any two runs: frames, times and counts. Jest needs the flag changed. */
const INCIDENTAL =
  /:\d+:\d+|^at |^\| +\^$|\d ?m?s\b|^Start at|duration|generatedMessage|^\.\.\. \d+ lines matching|^RUN |^test at /;
const DIFF_LEGEND = /^(- Expected\b|\+ expected - actual|\+ actual( - expected.*)?$|Expected: ")/;
const TRUE_OR_FALSE = /Expected value to|^- Expected|\+ expected - actual/m;

/** Node prints an error without a stack on one line, and with the frame that we add on several. */
const unfolded = (text) =>
  text.replace(
    /\[(Error .*)\] \{ (.*) \}$/gm,
    (_line, message, fields) => `${message}\n${fields.replace(/, (?=\w+: )/g, ',\n')}`,
  );

const linesOf = (text) =>
  unfolded(text)
    .split('\n')
    .map((line) => line.trim())
    .filter((line) => line && !INCIDENTAL.test(line));

/** The lines of the plain run that are not in ours, in their order. */
function lostLines(plain, ours) {
  const remaining = linesOf(ours);
  let from = 0;
  return linesOf(plain).filter((line) => {
    const index = remaining.indexOf(line, from);
    if (index !== -1) from = index + 1;
    return index === -1;
  });
}

function addedText(plain, ours) {
  const known = new Set(linesOf(plain));
  return linesOf(ours)
    .filter((line) => !known.has(line))
    .join('\n');
}

const diffCount = (text) => linesOf(text).filter((line) => DIFF_LEGEND.test(line)).length;

describe.each(Object.entries(RUNNERS))('under %s', (runner, { run, args, title, hasExpect }) => {
  const comparisons = { ...NODE_ASSERT, ...CHAI_ASSERT, ...CHAI_CHAINS, ...(hasExpect && EXPECT) };
  const cases = { ...comparisons, ...CONDITIONS };
  const names = Object.keys(cases);
  let plainAccounts, ourAccounts;

  beforeAll(async () => {
    const runs = await Promise.all([run(cases, false, args), run(cases, true, args)]);
    [plainAccounts, ourAccounts] = runs.map(({ output }) => accountsIn(output, title));
    assert.strictEqual(ourAccounts.filter(Boolean).length, names.length, runs[1].output);
  });

  test.each(Object.keys(comparisons))('%s loses nothing', (name) => {
    const { adds = [], omits = [], unless } = cases[name];
    const [plain, ours] = [plainAccounts, ourAccounts].map((all) => all[names.indexOf(name)]);
    // Of a message for Chai, Mocha prints the user's part alone, which now has company.
    const lost = lostLines(plain, ours).filter((line) => !ours.includes(`${line}: expected`));
    assert.deepStrictEqual(lost, [], ours);
    assert(diffCount(ours) <= Math.max(diffCount(plain), 1), ours);
    if (unless !== runner) for (const text of adds) assert(ours.includes(text), ours);
    for (const text of omits) assert(!addedText(plain, ours).includes(text), ours);
  });

  test.each(Object.keys(CONDITIONS))('%s has steps and no true/false diff', (name) => {
    const ours = ourAccounts[names.indexOf(name)];
    for (const text of cases[name].adds) assert(ours.includes(text), ours);
    assert.doesNotMatch(ours, TRUE_OR_FALSE);
  });
});

describe('what reporters read stays', () => {
  const cases = Object.fromEntries(
    [
      'two numbers',
      'two short arrays',
      'a message of the user',
      'the wrong rejection, with a message',
    ].map((name) => [name, NODE_ASSERT[name]]),
  );
  const outputsOf = async (runner, args) => {
    const runs = [false, true].map((withUs) => RUNNERS[runner].run(cases, withUs, args));
    const [plain, ours] = (await Promise.all(runs)).map(({ output }) => output);
    assert(ours.includes('double(21)'), ours);
    return [plain, ours];
  };
  const jsonIn = (output) => JSON.parse(/^\{[^]*\}/m.exec(output)[0]);

  test.each([
    ['node:test', '--test-reporter=tap'],
    ['node:test', '--test-reporter=junit'],
    ['Mocha', '--reporter=xunit'],
    ['Vitest', '--reporter=junit'],
    ['Vitest', '--reporter=tap'],
  ])('%s %s', async (runner, reporter) => {
    const [plain, ours] = await outputsOf(runner, [reporter]);
    // A message is part of a longer line here, which goes on with our report.
    const phrases = linesOf(plain)
      .flatMap((line) =>
        line.split(/ (?:time|timestamp|file)="[^"]*"|time=\S*|["<>\]]|'$|error: '|\\n/),
      )
      .map((phrase) => phrase.trim());
    assert.deepStrictEqual(
      phrases.filter((phrase) => !ours.includes(phrase)),
      [],
    );
  });

  test("Mocha's JSON", async () => {
    const [plain, ours] = (await outputsOf('Mocha', ['--reporter=json'])).map((output) =>
      jsonIn(output).failures.map(({ err }) => err),
    );
    for (const [index, { message, actual, expected, operator }] of plain.entries()) {
      expect(ours[index]).toMatchObject({ actual, expected, operator });
      assert(ours[index].message.startsWith(message) && ours[index].showDiff !== false);
    }
  });

  test("Jest's failureDetails", async () => {
    const [plain, ours] = (
      await outputsOf('the Jest preset', ['--json', '--reporters=summary'])
    ).map((output) =>
      jsonIn(output).testResults[0].assertionResults.map(
        ({ failureDetails }) => failureDetails[0].message,
      ),
    );
    for (const [index, message] of plain.entries())
      assert.deepStrictEqual(lostLines(message, ours[index]), []);
  });
});
