// @assert-hook off
const assert = require('node:assert');
const { runNode, temporaryProject } = require('../support/runners');
const { HOOK, assertOmits, assertPrints } = require('./suites/expectations');

const MANIFEST = { type: 'module', 'assert-hook': { expect: true } };
const GIVEN = `const double = (n) => n * 2, later = async (value) => value, n = 2;
  const res = { body: { error: 'not found' } };`;

/** Runs each case as an async function of one module, and returns what each threw. */
async function messagesOf(head, cases) {
  const cwd = temporaryProject({
    'package.json': MANIFEST,
    'a.test.js': `${head}\n${GIVEN}
      const cases = [${cases.map(([code]) => `async () => { ${code} }`).join(',\n')}];
      const messages = [];
      for (const run of cases) messages.push(await run().then(() => 'passed', (error) => error.message));
      console.log(JSON.stringify(messages));`,
  });
  const { status, output } = await runNode([...HOOK, 'a.test.js'], { cwd });
  assert.strictEqual(status, 0, output);
  return JSON.parse(output);
}

/** A case is its code, and a pattern for the message of its failure. */
function describeStyle(name, head, cases) {
  describe(name, () => {
    let messages;
    beforeAll(async () => (messages = await messagesOf(head, cases)));
    test.each(cases.map((row, index) => [...row, index]))('%s', (_code, pattern, index) => {
      assert.match(messages[index], pattern);
    });
  });
}

describeStyle(
  'Chai with chai-as-promised',
  `import { rejects } from 'node:assert'; import * as chai from 'chai'; import promised from 'chai-as-promised';
  const { expect } = chai.use(promised), should = chai.should();`,
  [
    ['expect(res.body.user).to.have.keys("id")', /^Cannot convert[^]*where res\.body = /],
    ['expect(n > 3).to.be.true', /^Assertion failed\n\n.*\n {2}→ expect\(2 > 3\)\.to\.be\.true\n$/],
    [
      'const job = { isDone: () => false }; expect(job.isDone()).to.be.true',
      /^expected false to be true\n/,
    ],
    ['expect(double(n)).to.be.true', /^expected 4 to be true\n[^]*→ expect\(double\(2\)\)/],
    ['expect(res.body).to.equal({ ...res.body })', /hint: .* use `deep\.equal`/],
    ['n.should.be.within(double(n) * 2, 9)', /→ \(2\)\.should\.be\.within\(double\(2\) \* 2, 9\)/],
    ['res.body.user.should.equal(double(n))', /'should'\)\n[^]*where res\.body = \{ error/],
    ['expect(res.body.user.id).to.be.ok', /'id'\)\n[^]*where res\.body = \{ error/],
    [`const error = new Error('boom'); should.not.exist(error)`, /not\.exist\(error\)\n$/],
    ['const user = [n].find(isNaN); should.exist(user)', /from line \d+: user = \[n\]\.find/],
    [
      'for (const size of [1, 3]) { const twice = double(size); expect(twice).to.be.below(5); }',
      /twice = double\(size\)\n {2}for size = 3/,
    ],
    ['expect(double(n)).to.be.tru', /^Invalid Chai property: tru\. .*$/],
    ['await expect(later(n)).to.eventually.equal(3)', /→ expect\(later\(2\)\)/],
    ['return later(n).should.be.rejected', /fulfilled with 2\n[^]*→ later\(2\)\.should.*\n$/],
    [
      `return expect(later({ id: 1, text: '${'x'.repeat(50)}' })).to.be.rejected`,
      /resolved to \{ id: 1, text: 'x{50}' \}/,
    ],
    [
      'throw await new Promise((done) => expect(later(n)).to.become(3).and.notify(done))',
      /→ expect\(later\(2\)\)\.to\.become\(3\)\n/,
    ],
    [
      'return chai.assert.eventually.equal(later(n), 3)',
      /→ chai\.assert\.eventually\.equal\(later\(2\), 3\)/,
    ],
    ['return chai.assert.becomes(later(n), 3)', /→ chai\.assert\.becomes\(later\(2\), 3\)/],
    ['return chai.assert.isRejected(later(n))', /fulfilled with 2\n[^]*where n = 2/],
    [
      'throw await new Promise((done) => chai.assert.eventually.equal(later(n), 3).notify(done))',
      /^expected 2 to equal 3\n[^]*later\(2\)/,
    ],
    [
      `const fail = async () => { throw Object.assign(new Error('${'x'.repeat(40)}'), { code: 7 }); };
      await expect(fail()).to.eventually.be.rejected.and.have.property('type')`,
      /where fail\(\) = <rejected> \[Error: x{40}\] \{ code: 7 \}/,
    ],
    // Chai has named the fault, so the subject is only background, and gets one line.
    [
      `const row = { id: '1', ...Array(60).fill('text') }; expect(row).to.include({ id: 1 })`,
      /where row = .{60,110}\n$/,
    ],
    [
      `const rows = Array(60).fill('text'); expect(rows).to.be.a('set')`,
      /where rows = \[ 'text', .* more items \]\n/,
    ],
    [
      `const text = 'a'; expect(text.startsWith(\`${'x'.repeat(50)}\${n}\`)).to.be.true`,
      /x\$\{2\}`\)\)\.to\.be\.true\n$/,
    ],
    // Only a real promise tells what it resolved to.
    [
      'const lazy = { then: (done) => done(1), catch() {}, state: 0 }; await rejects(lazy)',
      /^(?![^]*resolved to)Missing expected rejection/,
    ],
    ['await rejects(async () => ({ id: n }))', /resolved to \{ id: 2 \}/],
    // What a chain yields is still a chain.
    [
      'const check = () => expect(later(n)).to.eventually.be.ok; await check().and.equal(2)',
      /^passed$/,
    ],
    // The failure is that of the argument, which nothing explains.
    [
      `const broken = () => { throw new chai.AssertionError('mine'); }; expect(n).to.be.ok.and.equal(broken())`,
      /^mine$/,
    ],
  ],
);

describeStyle(
  'Chai with dirty-chai and sinon-chai',
  `import * as chai from 'chai'; import dirty from 'dirty-chai';
  import sinon from 'sinon'; import sinonChai from 'sinon-chai';
  const { expect } = chai.use(dirty).use(sinonChai);`,
  [
    [`expect(n > 3).to.be.true('too few')`, /^too few\n[^]*→ expect\(2 > 3\)/],
    [
      'const spy = sinon.spy(); expect(spy).to.have.been.called()',
      /never called\n\n.*called\(\)\n$/,
    ],
    [
      'const spy = sinon.spy(); spy(n); expect(spy).not.to.have.been.called()',
      /where spy = .*\(2\)/,
    ],
    [
      'const a = sinon.spy(), b = sinon.spy(); b(1); a(2); sinon.assert.callOrder(a, b)',
      /where a = .*\(2\)/,
    ],
  ],
);

describeStyle('should.js', `import should from 'should';`, [
  ['should(res.body.error).equal(n)', /^expected 'not found' to be 2\n\n.*equal\(n\)\n$/],
  ['double(n).should.equal(5)', /^expected 4 to be 5\n[^]*→ double\(2\)\.should\.equal\(5\)/],
  ['(n > 3).should.be.true()', /→ \(2 > 3\)\.should\.be\.true\(\)/],
  ['[n].should.containEql(double(n))', /→ \[2\]\.should\.containEql\(double\(2\)\)/],
  ['return later(n).should.be.fulfilledWith(3)', /→ later\(2\)/],
  ['double(n).should.be.above(3)', /^passed$/],
]);

test("node:test's `t` in a helper", async () => {
  const cwd = temporaryProject({
    'package.json': MANIFEST,
    'test/helper.js': `export const checkSize = (t, size) => t.assert.ok(size > 100);`,
    'a.test.js': `import test from 'node:test'; import { checkSize } from './test/helper.js';
      test('t', (t) => checkSize(t, 3));`,
  });
  assertPrints((await runNode([...HOOK, 'a.test.js'], { cwd })).output, '→ t.assert.ok(3 > 100)');
});

test("Vitest's chains, polls and tests in a source file", async () => {
  const cwd = temporaryProject({
    'package.json': MANIFEST,
    'vitest.config.js': `import assertHook from 'babel-plugin-assert-hook/vite';
      export default { plugins: [assertHook()], test: { includeSource: ['src/*.js'] } };`,
    'src/half.js': `export const half = (n) => n / 2;
      if (import.meta.vitest) {
        const { expect, it } = import.meta.vitest, six = 6;
        it('in source', () => expect(half(six)).toBe(4));
      }`,
    'a.test.js': `import { expect, test } from 'vitest'; ${GIVEN}
      test('getter', () => { expect(n > 3).to.be.true; });
      test('call', () => { expect(double(n)).to.equal(5); });
      test('resolves', () => expect(later(n)).resolves.to.equal(5));
      test('poll', async () => {
        const limit = 7;
        await expect.poll(() => double(limit), { timeout: 30, interval: 10 }).toBe(double(n));
      });
      test.for([8])('a row', (row, { expect }) => { expect(double(row)).toBe(1); });
      test('a value that the matcher refuses', () => { expect(res.body.total).toBeGreaterThan(1); });
      test('a poll that passes', () => expect.poll(() => double(n)).toBe(4));`,
  });
  const { output } = await runNode(['node_modules/vitest/vitest.mjs', 'run'], { cwd });
  assertPrints(
    output,
    '→ expect(half(6)).toBe(4)',
    '→ expect(2 > 3).to.be.true',
    '→ expect(double(2)).to.equal(5)',
    '→ expect(later(2)).resolves.to.equal(5)',
    '.toBe(double(2))',
    'where limit = 7',
    '→ expect(double(8)).toBe(1)',
    "where res.body = { error: 'not found' }",
    '7 failed | 1 passed',
  );
  assertOmits(output, '- true');
});

describeStyle(
  'a test that looks at a failure of Chai',
  `import * as chai from 'chai'; const { expect } = chai;
  const caught = (run) => { try { run(); } catch (error) { return error; } };
  function checkRow(row) { if (row < 0) throw new chai.AssertionError('bad row'); }
  chai.Assertion.addMethod('validRows', function () { this._obj.forEach(checkRow); });
  chai.Assertion.addMethod('traced', function () {
    const error = new chai.AssertionError('late');
    error.stack += '\\nFrom previous event:\\n    at earlier (a.js:1:1)';
    throw error;
  });`,
  [
    [
      `throw new Error(caught(() => expect([-n]).to.have.validRows()).stack)`,
      /→ expect\(\[-2\]\)[^]*\n +at checkRow /,
    ],
    [
      `throw new Error(caught(() => expect([-n]).to.be.traced()).stack)`,
      /→ expect\(\[-2\]\)[^]*\nFrom previous event:\n +at earlier/,
    ],
    [
      `expect(caught(() => expect(n).to.be.true).message).to.equal('expected 2 to be true')`,
      /hint: This fails because the message has gained a report/,
    ],
    [
      `chai.config.includeStack = true; throw new Error(caught(() => expect(double(n)).to.equal(5)).stack)`,
      /→ expect\(double\(2\)\)[^]*\n +at .*node_modules.chai/,
    ],
  ],
);
