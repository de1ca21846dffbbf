// @assert-hook off
// Generated suites share one variable. Under each real runner, each `from` line must name the
// assignment that made its value.
const assert = require('node:assert');
const fs = require('node:fs');
const path = require('node:path');
const fc = require('fast-check');
const { runNode, temporaryProject } = require('../../../../test/support/runners');

const numRuns = Math.ceil(Number(process.env.DIFFERENTIAL_RUNS ?? 200) / 2);
const seed = Number(process.env.DIFFERENTIAL_SEED ?? 1);

const SET = '\nshared = make(LINE);\n';
const weighted = (...pairs) =>
  fc.oneof(...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary })));
const text = (code) => fc.constant(code);
const joined = (part, maxLength) =>
  fc.array(part, { minLength: 1, maxLength }).map((parts) => parts.join(' '));

const write = weighted(
  [12, text(SET)],
  [1, text(`if (flip()) ${SET}`)],
  [1, text(`if (flip()) return; ${SET}`)],
  [1, text(`[1].forEach(() => { if (flip()) ${SET} });`)],
);
const CHECK = 'try { assert.equal(shared, 0); } catch (error) { failed(error, shared); }';
const hook = fc
  .tuple(fc.constantFrom('before', 'beforeEach', 'beforeEach', 'afterEach', 'after'), write)
  .map(([name, body]) => `${name}(() => { ${body} });`);
const testCase = joined(weighted([3, text(CHECK)], [1, write]), 3).map(
  (body) => `it('t', () => { ${body} });`,
);

const { body: suites } = fc.letrec((tie) => ({
  body: joined(tie('item'), 4),
  item: fc.oneof(
    { maxDepth: 3 },
    { weight: 5, arbitrary: testCase },
    { weight: 5, arbitrary: hook },
    { weight: 3, arbitrary: tie('body').map((body) => `describe('s', () => { ${body} });`) },
    { weight: 1, arbitrary: tie('body').map((body) => `[1, 2].forEach(() => { ${body} });`) },
  ),
}));

/** The second round of the inner suite runs behind the first one's `after` hook. */
const REPEATED_SUITE = `before(() => { ${SET} });
  [1, 2].forEach(() => { describe('s', () => { after(() => { ${SET} }); it('t', () => { ${CHECK} }); }); });`;

const HEAD = `import assert from 'node:assert';
  import { appendFileSync } from 'node:fs';
  import { getRecord } from 'assert-runtime';
  let flips = 0;
  const make = (line) => line, flip = () => ++flips % 2 === 0;
  function failed(error, line) {
    const definition = getRecord(error).context.find(({ kind }) => kind === 'from');
    if (definition) appendFileSync('facts', definition.line + ' ' + line + ';');
  }`;

function testFile(imports) {
  const programs = fc
    .sample(suites, { numRuns, seed })
    .concat(REPEATED_SUITE)
    .map((body, index) =>
      `describe('p', () => { let shared; ${body} });`.replaceAll('shared', `shared${index}`),
    );
  const lines = [imports, HEAD, ...programs].join('\n').split('\n');
  return lines.map((line, index) => line.replace('LINE', index + 1)).join('\n');
}

const HOOK = ['--import', 'babel-plugin-assert-hook/register'];
const withAllHooks = (code) => code.replace(/\b(before|after)\(/g, '$1All(');
const onThis = (code) =>
  code
    .replace(/(?<!let )\bshared/g, 'this.shared')
    .replace(/(?<=(?:before|after|Each)\(|'t', )\(\) =>/g, 'function ()');

test.each([
  ['Mocha', testFile(''), [...HOOK, 'node_modules/mocha/bin/mocha.js', 'a.test.mjs']],
  [
    'Mocha, on `this`',
    onThis(testFile('')),
    [...HOOK, 'node_modules/mocha/bin/mocha.js', 'a.test.mjs'],
  ],
  [
    'node:test',
    testFile(`import { after, afterEach, before, beforeEach, describe, it } from 'node:test';`),
    [...HOOK, 'a.test.mjs'],
  ],
  ['Vitest', withAllHooks(testFile('')), ['node_modules/vitest/vitest.mjs', 'run', '--globals']],
])(
  'under %s, the definition of a variable that hooks and tests share is the one that ran last',
  async (_runner, code, args) => {
    const cwd = temporaryProject({
      'a.test.mjs': code,
      'vitest.config.mjs': `import assertHook from 'babel-plugin-assert-hook/vite';
        export default { plugins: [assertHook()] };`,
    });
    await runNode(args, { cwd });
    const facts = fs.readFileSync(path.join(cwd, 'facts'), 'utf8').split(';').slice(0, -1);
    assert.deepStrictEqual(
      facts.filter((fact) => !/^(\d+) \1$/.test(fact)),
      [],
    );
    assert(facts.length > numRuns / 4);
  },
  120_000 + numRuns * 100,
);
