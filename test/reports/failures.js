/**
 * Failures as real suites have them. `adds` is what the report has to tell under every runner, and
 * `omits` what it must not print.
 */
const PRELUDE = `
const rows = (edit = (row) => row) => Array.from({ length: 40 }, (_, id) => edit({ id, name: 'row ' + id }));
const mistyped = () => rows((row) => (row.id === 25 ? { ...row, id: '25' } : row));
const double = (n) => n * 2;
const load = async () => { throw new Error('the disk is full'); };
const uuid = (end) => '123e4567-e89b-12d3-a456-42661417400' + end;
class Client {
  constructor() {
    for (let n = 0; n < 60; n++) this['_internal' + n] = { n };
    this.host = 'db.example';
  }
  opts() { return { retries: 3 }; }
}
// While every object has \`should\`, node:test cannot send an error to its parent process.
const withShould = (run) => { should(); try { run(); } finally { delete Object.prototype.should; } };
class Point { x = 1; }
class Spot { x = 2; }
`;

const NODE_ASSERT = {
  'two numbers': {
    code: `const n = 21; assert.strictEqual(double(n), 40);`,
    adds: ['→ assert.strictEqual(double(21), 40)'],
    omits: ['→ assert.strictEqual(42, 40)'],
  },
  'two variables': { code: `const a = 1, b = 2; assert.strictEqual(a, b);`, omits: ['→'] },
  'a type that differs in one row of many': {
    code: `strict.deepEqual(mistyped(), rows());`,
    omits: ['where'],
  },
  'a getter': {
    code: `assert.deepStrictEqual({ get total() { return 1; } }, { total: 2 });`,
    omits: ['[Getter]', 'Not compared'],
  },
  'two decimals': {
    code: `const a = new Decimal('1.5'), b = new Decimal('2.5'); assert.deepStrictEqual(a, b);`,
    adds: ['1.5', '2.5'],
  },
  'a large receiver': {
    code: `const client = new Client(); assert.strictEqual(client.opts().retries, 2);`,
    adds: [`where client = Client { _internal0:`, `host: 'db.example', ... }`],
    omits: ['_internal20'],
  },
  'two identifiers one character apart': { code: `assert.strictEqual(uuid(0), uuid(1));` },
  'two short arrays': {
    code: `const xs = [1, 2]; assert.deepStrictEqual(xs, [1, 3]);`,
    omits: ['→'],
  },
  'a message of the user': {
    code: `const xs = [1, 2]; assert.deepStrictEqual(xs.map(double), [2, 5], 'doubled');`,
    adds: ['→ assert.deepStrictEqual([ 1, 2 ].map(double), [2, 5])'],
  },
  'the wrong rejection, with a message': {
    code: `await assert.rejects(load(), { message: 'not found' }, 'mine');`,
  },
  'the wrong error': {
    code: `assert.throws(() => { throw new TypeError('too late'); }, { message: 'too early' });`,
  },
  'no error': { code: `assert.throws(() => double(1), assert.AssertionError);` },
  'an unwanted error': { code: `assert.ifError(new Error('the disk is full'));` },
  'a match far into a text': {
    code: `const log = 'ok '.repeat(600) + 'FATAL'; assert.doesNotMatch(log, /FATAL/);`,
    adds: [`where log = 1760 characters ...' ok ok`, `ok FATAL'`],
  },
  'errors with different causes': {
    code: `const failure = (cause) => [new Error('no', { cause })]; assert.deepStrictEqual(failure(1), failure(2));`,
  },
  'a key that sounds like a secret': {
    code: `const tokens = [{ token: 'PLUS' }]; assert.deepStrictEqual(tokens, [{ token: 'MINUS' }]);`,
    omits: ['[redacted]'],
  },
  'a loose equality': { code: `assert.deepEqual(rows(), rows().with(30, null));` },
  'two texts of several lines': {
    code: `const text = (word) => 'one\\n' + word + '\\nthree'; assert.strictEqual(text('two'), text('2'));`,
  },
  'a function with properties': {
    code: `const app = Object.assign(() => {}, { mountpath: '/admin' }); assert.strictEqual(app.parent, 1);`,
    adds: [`mountpath: '/admin'`],
  },
  'the calls of a mock': {
    code: `const spy = sinon.spy(); spy('first'); spy('second'); assert.strictEqual(spy.callCount, 1);`,
    adds: [`where spy = [Mock: 2 calls] [ ('first'), ('second') ]`],
  },
};

const CHAI_ASSERT = {
  'Chai, one row of many': { code: `chai.deepEqual(mistyped(), rows());`, adds: ['25'] },
  // A draft is revoked by the time that a runner looks at it.
  'Chai, a draft': {
    code: `produce({ list: [1, 2] }, (draft) => { try { chai.deepEqual(draft.list, [1, 3]); } catch (error) { error.actual = [...draft.list]; throw error; } });`,
    omits: ['Proxy', 'scope_'],
  },
  'Chai, ordered members': {
    code: `chai.sameDeepOrderedMembers([{ a: 1 }, { a: 2 }], [{ a: 1 }, { a: 3 }]);`,
  },
  'Chai, two classes': { code: `chai.deepEqual(new Point(), new Spot());`, omits: ['instance of'] },
  'Chai, a message of the user': {
    code: `const n = 2; chai.equal(double(n), 5, 'doubled');`,
    adds: ['→ chai.equal(double(2), 5)'],
    // There Mocha prints only the user's message, and nothing of an error can tell it otherwise.
    unless: 'Mocha in parallel',
  },
  'Chai, a length': { code: `const xs = rows(); chai.lengthOf(xs, 3);`, adds: ["name: 'row 1'"] },
  'Chai, a value that is no boolean': {
    code: `const answer = 'yes'; chai.isTrue(answer);`,
    omits: ['→'],
  },
};

const CHAI_CHAINS = {
  'a chain, a call': {
    code: `const n = 21; must(double(n)).to.equal(40);`,
    adds: ['→ must(double(21)).to.equal(40)'],
    omits: ['→ must(42)'],
  },
  'a chain, many rows': { code: `must(mistyped()).to.deep.equal(rows());`, adds: ['25'] },
  'a chain that ends in a getter': {
    code: `const xs = rows(); must(xs).to.be.empty;`,
    adds: ['row 1'],
  },
  'a chain, a text that Chai shortens': {
    code: `const text = 'word '.repeat(20) + 'end'; must(text).to.match(/^end/);`,
    adds: ['word end'],
  },
  'a chain that fails before its end': {
    code: `const n = 2; must(double(n)).to.be.a('string').and.equal(String(n));`,
    adds: [`→ must(double(2)).to.be.a('string').and.equal(…)`],
  },
  'a chain, a message of the user': {
    code: `const n = 2; must(double(n), 'doubled').to.equal(5);`,
    adds: [`→ must(double(2), 'doubled').to.equal(5)`],
    unless: 'Mocha in parallel',
  },
  'a chain, a variable called expected': {
    code: `const n = 2;\nconst expected = double(n);\nmust(5).to.equal(expected);`,
    adds: ['expected = double(n)', 'where n = 2'],
  },
  'a chain, no error': {
    code: `const n = 4; must(() => double(n)).to.throw(TypeError);`,
    adds: ['returned 8', 'where n = 4'],
  },
  'a chain that ends early': {
    code: `const body = 'text', wanted = double(2); must(body).to.be.an('object').and.to.equal(double(wanted));`,
    omits: ['→', 'from line'],
  },
  'a chain, an error from a library': {
    code: `must(() => new Decimal('x')).not.to.throw();`,
    adds: ['the error was created in', 'decimal.js/decimal'],
  },
  'a chain, the wrong rejection': {
    code: `return must((async () => new Decimal('x'))()).to.be.rejectedWith(TypeError);`,
    adds: ['the error was created in', 'decimal.js/decimal'],
  },
  'a chain, a promise': {
    code: `const n = 1; return must(Promise.resolve(n)).to.eventually.equal(2);`,
    adds: ['→ must(Promise.resolve(1)).to.eventually.equal(2)'],
  },
  should: {
    code: `const res = { status: 500, body: 'db down' }; withShould(() => res.status.should.equal(200));`,
    adds: [`where res = { status: 500, body: 'db down' }`],
  },
  'sinon-chai, a count': {
    code: `const spy = sinon.spy(); spy('first'); spy('second'); must(spy).to.have.been.calledOnce;`,
    omits: ['[Mock'],
  },
  'Sinon, other arguments': {
    code: `const spy = sinon.spy(), n = 2; spy(3); sinon.assert.calledWith(spy, double(n));`,
    adds: ['→ sinon.assert.calledWith(spy, double(2))'],
    omits: ['[Mock'],
  },
  'Sinon, no call at all': {
    code: `const spy = sinon.spy(); sinon.assert.calledWith(spy, 4);`,
    adds: ['where spy = [Mock'],
  },
};

const EXPECT = {
  'one object that was meant to be two': {
    code: `const state = { first: 'a long text', second: 'a long text', third: 'deciding' }, next = [state].pop(); expect(next).not.toBe(state);`,
    adds: ['deciding'],
  },
  'expect, a call': {
    code: `const row = { input: 2, out: 5 }; expect(double(row.input)).toStrictEqual(row.out);`,
    adds: ['→ expect(double(2)).toStrictEqual(5)'],
    omits: ['→ expect(4)', 'where'],
  },
  'expect, many rows': { code: `expect(mistyped()).toEqual(rows());`, omits: ['→', 'where'] },
  'expect, a matcher': {
    code: `const got = { m: 1 }; expect(got).toMatchObject({ m: expect.any(String) });`,
    omits: ['→', 'where'],
  },
  'expect, a search': { code: `const xs = rows(); expect(xs).toContain(5);`, adds: ['row 1'] },
  'expect, the wrong error': {
    code: `expect(() => { new Decimal('x'); }).toThrow(TypeError);`,
    adds: ['decimal.js/decimal'],
  },
  'expect, the wrong rejection': {
    code: `await expect((async () => new Decimal('x'))()).rejects.toThrow(TypeError);`,
    adds: ['decimal.js/decimal'],
  },
  'expect, a promise': {
    code: `const n = 1; await expect(Promise.resolve(n)).resolves.toBe(2);`,
    adds: ['→ expect(Promise.resolve(1)).resolves.toBe(2)'],
  },
};

/** Of these, the plain run says only true or false, and that is all that goes. */
const CONDITIONS = {
  'a comparison': { code: `const a = 1, b = 2; assert(a > b);`, adds: ['→ assert(1 > 2)'] },
  'a comparison with a message': {
    code: `const a = 1; assert.ok(a > 2, 'too few');`,
    adds: ['too few', '→ assert.ok(1 > 2)'],
  },
  'a missing value': {
    code: `const found = [].at(0); assert(found);`,
    adds: ['→ assert(undefined)'],
  },
  "Chai's isTrue": { code: `const a = 1; chai.isTrue(a > 2);`, adds: ['→ chai.isTrue(1 > 2)'] },
  "Chai's to.be.true": {
    code: `const a = 1; must(a > 2, 'too few').to.be.true;`,
    adds: ['too few', `→ must(1 > 2, 'too few').to.be.true`],
  },
  "Chai's should.be.false": {
    code: `const a = 1; withShould(() => (a < 2).should.be.false);`,
    adds: ['→ (1 < 2).should.be.false'],
  },
};

module.exports = { CHAI_ASSERT, CHAI_CHAINS, CONDITIONS, EXPECT, NODE_ASSERT, PRELUDE };
