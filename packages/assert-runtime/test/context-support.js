// @assert-hook off
const assert = require('node:assert');
const { getRecord } = require('assert-runtime');
const { failureOf } = require('../../../test/support/snippets');

const GIVEN = `const parse = (text) => Number(text), twice = (x) => x + x, load = async (id) => ({ id });`;

/** The context lines of a failure's report. The code starts on line 2. */
async function contextOf(code, { options, ...settings } = {}) {
  const error = await failureOf(`${GIVEN}\n${code}`, {
    options: { expect: true, ...options },
    globals: { expect },
    ...settings,
  });
  const { context = [], actions = [] } = getRecord(error);
  const length = context.length + actions.length;
  const paragraph = error.message
    .split('\n\n')
    .findLast((text) => /^ {2}(?!hint|every|some|[+ ])/.test(text));
  // A statement's further lines are indented.
  return length === 0
    ? []
    : paragraph
        .trimEnd()
        .split(/\n(?! {6})/)
        .slice(-length)
        .flatMap((fact) => fact.split('\n'))
        .map((line) => line.slice(2));
}

const shows = async (_name, code, lines) => assert.deepStrictEqual(await contextOf(code), lines);

module.exports = { contextOf, GIVEN, shows };
