// @assert-hook off
const assert = require('node:assert');
const { compile, messageOf, stepsOf } = require('../../../test/support/snippets');

const header = `const { assertThat, createAssertThat, softly } = require('assert-fluent');
  const total = (prices) => prices[0] + prices[1], cart = [1, 3];\n`;

test.each([
  ['assertThat(total(cart)).isPositive().isEqualTo(5);', 'assertThat(4).isPositive().isEqualTo(5)'],
  [
    'const check = createAssertThat({ error: RangeError }); check(total(cart)).isEqualTo(5);',
    'check(4).isEqualTo(5)',
  ],
  ['const subject = assertThat(total(cart)); subject.isEqualTo(5);', 'assertThat(4)'],
])('%s shows its steps', async (code, lastStep) => {
  const steps = await stepsOf(header + code);
  assert.deepStrictEqual(steps, [lastStep.replace('4', 'total([ 1, 3 ])'), lastStep]);
});

test('softly shows the steps of each failure', async () => {
  const code =
    'softly((that) => { that(cart[0] + 1).isEqualTo(5); that(cart[1] + 1).isEqualTo(5); });';
  assert.match(await messageOf(header + code), /→ that\(1 \+ 1\)[^]*→ that\(3 \+ 1\)/);
});

test('a plain variable adds nothing to the facts', async () => {
  const code = `${header} assertThat(cart).isEmpty();`;
  assert.strictEqual(await messageOf(code), await messageOf(code, { options: false }));
});

test.each([
  'assertThat(cart);',
  'await assertThat(cart);',
  'assertThat(cart).not;',
  'assertThat(cart).isEmpty;',
  `assertThat(cart).describedAs('cart');`,
  'softly((that) => { that(cart); });',
  `assertThat(cart).withMessage('cart');`,
  'assertThat(cart).filtered(Boolean);',
  `assertThat('<a/>').xpath('/b');`,
  'assertThat(cart).value();',
  `test('x', () => assertThat(1 > 2));`,
  `it.each([1])('x', async (n) => { return await assertThat(n > 2); });`,
  'cart.forEach((n) => assertThat(n > 2));',
])('%s is a compile error with a code frame', (code) => {
  assert.throws(() => compile(header + code, { highlightCode: false }), /checks nothing[^]*> 3 \|/);
});

test.each([
  'await assertThat(Promise.resolve(cart)).resolves();',
  'assertThat(cart).not.isEmpty().value();',
  'assertThat(cart).value().keys();',
  'const { length } = assertThat(total(cart).toFixed()).value(); assertThat(length).isEqualTo(1);',
  'const [one] = await assertThat(Promise.resolve(cart)).resolves().value(); assertThat(one).isEqualTo(1);',
  'cart.map((n) => assertThat(n)).forEach((subject) => subject.isPositive());',
  'assertThat(cart).allSatisfy((n) => assertThat(n + 1).isPositive());',
])('%s compiles, and passes', async (code) => {
  assert.strictEqual(await messageOf(`${header} ${code} throw new Error('the end');`), 'the end');
});

test('an instrumented assertion counts as one in a condition', async () => {
  const code = `${header}
    assertThat(cart).anySatisfy((n) => assert(n > 2)).allSatisfy((n) => assert.ok(n + 1 > 2));`;
  assert.match(await messageOf(code), /failed: +1 of 2\n +element 0: 1\n[^]*assert\.ok\(2 > 2\)/);
});
