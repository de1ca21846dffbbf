// @assert-hook off
const assert = require('node:assert');
const { getRecord } = require('assert-runtime');
const { compile, failureOf, run } = require('../../../test/support/snippets');

const STACK = `RangeError: bad\n    at ${process.cwd()}/lib/reader.js:39:7`;
const PLACE = 'the error was created in lib/reader.js:39';

function read(isBad = true) {
  if (isBad) throw Object.assign(new RangeError('bad'), { stack: STACK });
  return 'fine';
}

/** Fails as Chai does, with only the text of the error. */
const must = (callback) => ({
  throw(wanted) {
    let text = 'nothing';
    try {
      callback();
    } catch (error) {
      text = error.message;
    }
    if (text !== wanted) throw Object.assign(new Error(`got ${text}`), { name: 'AssertionError' });
  },
});

const settings = (more) => ({
  filename: 'test/a.test.js',
  options: { expect: true },
  modules: { chai: { expect: (callback) => ({ to: must(callback) }) } },
  globals: { read, load: async () => read(), expect },
  ...more,
});
const CHAI = `const { expect: must } = require('chai');`;

const placesIn = ({ message }) => message.match(/the error was created.*/g) ?? [];

describe.each([
  ['the Babel plugin', {}],
  ['the Babel plugin and ES5', { presets: ['es5'] }],
  ['insertion into the text', { spliced: true }],
])('the error that a library has caught, with %s', (_way, way) => {
  const failure = (code) => failureOf(CHAI + code, settings(way));

  test.each([
    `() => read()`,
    `() => { read(); }`,
    `function () { const text = read(); return text; }`,
    `() => { try { read(); } finally { read(false); } }`,
    `(() => read())`,
  ])('is placed for %s', async (callback) => {
    const error = await failure(`must(${callback}).to.throw('worse');`);
    assert.deepStrictEqual(placesIn(error), [PLACE]);
    assert.deepStrictEqual(getRecord(error).context.at(-1), {
      kind: 'created',
      source: 'the error',
      value: 'in lib/reader.js:39',
    });
  });

  test.each([
    [
      'an earlier round of a loop',
      `for (const isBad of [true, false]) must(() => read(isBad)).to.throw('bad');`,
    ],
    ['the function itself', `must(() => { try { read(); } catch {} }).to.throw('bad');`],
  ])('is not one that was caught in %s', async (_name, code) => {
    assert.deepStrictEqual(placesIn(await failure(code)), []);
  });

  test.each([
    [`function () { 'use strict'; throw new Error(typeof this); }`, 'undefined'],
    [`function () { var f = 1; function f() {} throw new Error(typeof f); }`, 'number'],
    [`function (a) { var a; throw new Error(arguments.length); }`, '0'],
    [`() => { throw { message: 'no error' }; }`, 'no error'],
  ])('is what %s throws without us', (callback, message) =>
    assert.doesNotReject(run(`${CHAI} must(${callback}).to.throw('${message}');`, settings(way))),
  );
});

test.each([
  [`expect(() => read()).toThrow('worse')`, []],
  [`expect(() => read()).not.toThrow()`, []],
  [`await expect(load()).rejects.toThrow('worse')`, []],
  [`await expect(load()).rejects.toMatchObject({ code: 1 })`, [PLACE]],
  [`await expect(load()).resolves.toBe(1)`, [PLACE]],
])("the place is told once, by Jest's message or by us: %s", async (code, places) => {
  const error = await failureOf(code, settings());
  assert.deepStrictEqual(placesIn(error), places);
  assert.strictEqual(error.message.split('reader.js:39').length, 2, error.message);
});

test('with `context: false`, the function gets no `try` block', () => {
  const blocks = (context) =>
    compile(`expect(() => read()).toThrow();`, { options: { expect: true, context } }).match(
      /catch \(/g,
    ).length;
  assert.deepStrictEqual([blocks(true), blocks(false)], [2, 1]);
});
