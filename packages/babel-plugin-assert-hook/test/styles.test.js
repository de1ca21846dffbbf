// @assert-hook off
const assert = require('node:assert');
const { transformSync: swc } = require('@swc/core');
const ts = require('typescript');
const { compile, instrumentedIn, splice, stepsOf } = require('../../../test/support/snippets');
const { collectLog } = require('../dist/debug');

const WITH_EXPECT = { options: { expect: true } };
const found = (code, settings) => instrumentedIn(compile(code, settings));

/** In a case, the assertion stands between « and ». */
const unmarked = (code) => code.replace(/[«»]/g, '');
const marked = (code) => [...code.matchAll(/«(.*?)»/g)].map(([, text]) => text);

describe('with `expect: true`, and only then', () => {
  test.each([
    `import { expect } from 'chai'; «expect(x).to.be.true»`,
    `import { expect as must } from 'chai'; «must(x).equal(y).and.be.ok»`,
    `const { expect } = require('chai').use(plugin); «expect(x).to.be.true()»`,
    `«chai.expect(x, 'why').to.have.property('a').that.is.empty»`,
    `«expect(x).not.to.equal(y)»`,
    `«expect(p).to.eventually.equal(y)».and.notify(done)`,
    `«expect(p).to.be.rejected».then(next)`,
    `const error = await «expect(p).to.be.rejectedWith(Error)»`,
    `import { expect } from './support'; «expect(x).to.exist»; «expect(x).toBe(y)»`,
    `«expect.fail('why')»`,
    `«f(x).should.be.ok»; «this.x.should.equal(y)»`,
    `const should = require('chai').should(); «should.exist(x)»; «should.not.equal(x, y)»`,
    `«should.not.exist(x)»`,
    `const should = require('should/as-function'); «should(x).be.above(y)»`,
    `import { expect } from 'vitest'; «expect.assert(x)»; «expect.assert.equal(x, y)»`,
    `import { expect } from 'vitest'; await «expect.poll(read).toBe(y)»`,
    `import { test } from 'vitest'; test('a', ({ expect }) => «expect(x).to.be.ok»)`,
    `const { expect } = import.meta.vitest; «expect(x).toBe(y)»`,
    `import sinon from 'sinon'; «sinon.assert.calledWith(spy, x)»`,
    `import { assert } from 'sinon'; «assert.calledOnce(spy)»`,
    `let box; before(() => (box = sinon.createSandbox())); «box.assert.called(spy)»`,
    `import { expect } from '@playwright/test'; «expect(await page.title()).toBe(y)»`,
    `import { test } from '@playwright/test'; «test.expect.configure({})(x).toEqual(y)»`,
  ])('%s', (code) => {
    assert.deepStrictEqual(found(unmarked(code), WITH_EXPECT), marked(code));
    assert.deepStrictEqual(found(unmarked(code)), []);
  });

  test.each([
    `query.bool.should.push(x); use(query.should.length); cy.get('a').should('be.visible');`,
    `expect(x).to.be.ok = 1; delete x.should.be.ok; [x.should.be.ok] = xs; new (expect(x).to.be.ok)();`,
    `const rest = expect(x).to.not; expect(x).toBeTruthy; x?.should.equal(y);`,
    `expect(p).to.eventually.equal(y); expect.poll(read).toBe(y); expect.soft(x).toBe(y);`,
    `expect(x).to.matchSnapshot();`,
    `import request from 'supertest'; request(app).get('/').expect(200).expect('a').toString();`,
    `import { expect } from '@playwright/test'; await expect(page).toHaveTitle(y);`,
    `import { expect } from './fixtures'; await expect(button).not.toBeVisible();`,
  ])('but not %s', (code) => {
    assert.deepStrictEqual(found(code, WITH_EXPECT), []);
  });
});

describe('without an option', () => {
  test.each([
    `function check(name, t) { «t.assert.equal(x, y)»; t.test('a', (sub) => «sub.assert.ok(x)»); }`,
    `const check = ({ assert }) => «assert.deepEqual(x, y)»`,
    `import { test } from './support'; test('a', (t) => «t.assert.ok(x)»)`,
    `import { getTestContext } from 'node:test'; «getTestContext().assert.ok(x)»`,
    `if (import.meta.vitest) { const { assert } = import.meta.vitest; «assert.isTrue(x)» }`,
    `const rejects = require('assert-rejects'); await «rejects(p, /no/)»`,
    `function check(t, browser) { t.assert(x); browser.assert.visible(x); }`,
  ])('%s', (code) => {
    assert.deepStrictEqual(found(unmarked(code)), marked(code));
  });

  test('the `ok` of an unknown owner gets no argument of ours', async () => {
    const code = `const check = (other) => other.assert.ok(1 > 2);
      check({ assert: { ok(...args) { throw new Error(String(args.length)); } } });`;
    await assert.rejects(
      new Function('require', `return (async () => {${compile(code)}})()`)(require),
      { message: '1' },
    );
  });
});

describe('in CommonJS that was compiled from imports', () => {
  const tsc = (more) => (code) =>
    ts.transpileModule(code, {
      compilerOptions: { module: 'commonjs', target: 'es2022', esModuleInterop: true, ...more },
    }).outputText;
  const COMPILERS = {
    tsc: tsc(),
    Babel: (code) => compile(code, { options: false, presets: ['node'] }),
    swc: (code) => swc(code, { swcrc: false, module: { type: 'commonjs' } }).code,
    esbuild: (code) => require('esbuild').transformSync(code, { format: 'cjs' }).code,
  };

  test.each(Object.keys(COMPILERS))('by %s', async (name) => {
    for (const [head, callee] of [
      [`import must from 'node:assert'`, 'must'],
      [`import must from 'node:assert'`, 'must.strict.ok'],
      [`import * as all from 'node:assert'`, 'all.ok'],
      [`import { ok } from 'node:assert'`, 'ok'],
    ]) {
      const code = COMPILERS[name](`${head}; const n = 1; ${callee}(n > 2);`);
      assert.match((await stepsOf(code, { spliced: true })).join(), /\(1 > 2\)$/, code);
    }
  });

  test.each(Object.keys(COMPILERS))('by %s, for `expect`', (name) => {
    const code = COMPILERS[name](`import { expect } from 'chai'; expect(x).to.be.true;`);
    assert.match(found(code, WITH_EXPECT).join(), /^\(0, \w+\.expect\)\(x\)\.to\.be\.true$/);
  });

  test('by tsc with tslib', () => {
    const code = tsc({ importHelpers: true })(`import must from 'node:assert'; must(x);`);
    assert.match(code, /tslib_1\.__importDefault/);
    assert.deepStrictEqual(found(code), ['(0, node_assert_1.default)(x)']);
  });
});

describe('tests in a source file', () => {
  const code = `import assert from 'node:assert';
    export const half = (n) => (assert(n % 2 === 0), n / 2);
    if (import.meta.vitest) assert(half(4) === 2);`;
  const settings = { filename: 'src/half.js' };
  afterEach(() => delete process.env.VITEST);

  test('are instrumented under Vitest, and the rest of the file is not', () => {
    process.env.VITEST = 'true';
    assert.deepStrictEqual(found(code, settings), ['assert(half(4) === 2)']);
    assert.deepStrictEqual(instrumentedIn(splice(code, { ...settings, isModule: true })), [
      'assert(half(4) === 2)',
    ]);
  });

  test('stay as they are in a build', () => {
    assert.deepStrictEqual(found(code, settings), []);
  });
});

test.each([
  ['assert(x); expect(x).to.be.ok', 'the option `expect` is off: expect(x)', {}],
  ['assert(x); x.should.be.ok', 'the option `expect` is off: x.should', {}],
  ['sinon.assert.called(x)', 'the option `expect` is off: sinon.assert.called(x)', {}],
  ['expect(x).toBe(y)', 'no assertion, since the option `expect` is off', {}],
  ['expect(x).toMatchSnapshot()', 'it compares a snapshot: expect(x)'],
  ['expect.soft(x).toBe(y)', 'does not throw: expect.soft(x)'],
  ['x?.should.be.ok', 'part of an optional chain: x?.should'],
  ['expect(p).to.be.rejected', 'nothing awaits it: expect(p).to.be.rejected'],
  [`import assert from './mine'; assert.ok(x)`, '"modules" or "callees": assert.ok(x)'],
])('the debug log names what it left alone in %s', (code, ending, settings = WITH_EXPECT) => {
  const lines = collectLog(() => compile(code, settings)).log.map(([line]) => line);
  assert(
    lines.some((line) => line.endsWith(ending)),
    lines.join('\n'),
  );
});
