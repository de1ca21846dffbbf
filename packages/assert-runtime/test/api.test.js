// @assert-hook off
const assert = require('node:assert');
const runtime = require('assert-runtime');
const { failureOf, messageOf, report, stepsOf } = require('../../../test/support/snippets');

const { addExplainer, addPrinter, configure, getRecord } = runtime;

afterEach(() => {
  configure({
    verbose: undefined,
    maxLength: undefined,
    depth: undefined,
    redact: undefined,
    colors: undefined,
    customInspect: undefined,
  });
});

test('exports four functions', () => {
  assert.deepStrictEqual(Object.keys(runtime).sort(), [
    'addExplainer',
    'addPrinter',
    'configure',
    'getRecord',
  ]);
});

describe('configure', () => {
  test('verbose prints every step and every owner', async () => {
    configure({ verbose: true });
    const code =
      'const f = (x) => x + 1, box = { n: 0 }; assert(f(f(f(f(f(f(f(f(f(box.n))))))))) === 0);';
    assert.strictEqual((await stepsOf(code)).length, 10);
    assert.match(await messageOf(code), /where box = \{ n: 0 \}/);
  });

  test('maxLength, depth and redact apply to code that is compiled already', async () => {
    const code = `const row = { pin: 1234, nested: { deep: { n: 1 } }, text: 'x'.repeat(500) }; assert(!row);`;
    configure({ maxLength: 100, depth: 0, redact: ['pin'] });
    assert.match(
      await messageOf(code),
      /where row = \{ pin: \[redacted\], nested: \[Object\], text: 'x+'\.\.\. .{1,30}\}\n/,
    );
  });

  test("the record has no colour, not even a library's", async () => {
    configure({ colors: true });
    const check = () => assert.fail('\x1b[31mtoo few\x1b[39m');
    const settings = { globals: { check }, options: { callees: ['check'] } };
    const error = await failureOf(`const n = 'abc'; check(n === 'abd');`, settings);
    assert(!JSON.stringify(getRecord(error)).includes('\\u001b'));
  });

  test('customInspect: false runs none of the code of a value', async () => {
    const code = `class Money { cents = 5; toString() { return '5 cents'; } } const price = new Money(); assert(!price);`;
    assert.deepStrictEqual(await stepsOf(code), ['assert(!Money(5 cents))']);
    configure({ customInspect: false });
    assert.deepStrictEqual(await stepsOf(code), ['assert(!Money { cents: 5 })']);
  });

  test('colors follow the terminal unless they are set, and give way to NO_COLOR', async () => {
    const isColoured = async (env) => {
      const replaced = jest.replaceProperty(process, 'env', env);
      const message = await messageOf('const n = 0; assert(n);');
      replaced.restore();
      return message.includes('\x1b[36m  → assert(0)\x1b[39m');
    };
    assert(await isColoured({ FORCE_COLOR: '1' }));
    assert(!(await isColoured({ FORCE_COLOR: '0' })));
    assert(!(await isColoured({ NO_COLOR: '1' })));
    configure({ colors: false });
    assert(!(await isColoured({ FORCE_COLOR: '1' })));
    configure({ colors: true });
    assert(await isColoured({}));
    assert(!(await isColoured({ NO_COLOR: '1' })));
  });

  test.each([
    [
      { colour: true },
      'configure: unknown option "colour". Valid options: verbose, maxLength, depth, redact, colors, customInspect.',
    ],
    [{ depth: -1 }, 'configure: option "depth" must be a whole number of at least 0.'],
    [null, 'configure: options must be an object.'],
  ])('refuses %j', (options, message) => {
    assert.throws(() => configure(options), { name: 'TypeError', message });
  });
});

describe('getRecord', () => {
  test('is plain data, whatever the values', async () => {
    const code = 'const ring = { id: 9n }; ring.next = ring;\n  assert(ring.id === 8n && ring);';
    const record = getRecord(await failureOf(code, { filename: 'test/ring.js' }));
    assert.deepStrictEqual(JSON.parse(JSON.stringify(record)), record);
    assert.deepStrictEqual(record.location, { file: 'test/ring.js', line: 2, column: 3 });
    assert.deepStrictEqual(record.steps, ['assert(9n === 8n && …)', 'assert(9n === 8n)']);
    assert.deepStrictEqual(record.tree[0].children[1], {
      kind: 'name',
      source: 'ring',
      evaluated: false,
      children: [],
    });
  });

  test.each([undefined, null, 'text', new Error('other')])('is undefined for %s', (value) => {
    assert.strictEqual(getRecord(value), undefined);
  });
});

describe('addExplainer', () => {
  const code = 'const cents = 250; assert(cents <= 200);';

  test('adds lines until it is removed', async () => {
    const remove = addExplainer(({ operator, left, right }) => [
      `${left - right} over`,
      `for ${operator}`,
    ]);
    const message = await messageOf(code);
    remove();
    assert.strictEqual(
      message,
      report`
        Assertion failed

            assert(cents <= 200)
          → assert(250 <= 200)

          50 over
          for <=
      `,
    );
    assert.doesNotMatch(await messageOf(code), /over/);
  });

  test('sees the operands of a method', async () => {
    const seen = [];
    const remove = addExplainer((comparison) => void seen.push(comparison));
    await failureOf('assert.strictEqual(1, 2)');
    remove();
    assert.deepStrictEqual(seen, [{ operator: 'strictEqual', left: 1, right: 2 }]);
  });

  test('that throws does not hide the failure', async () => {
    const remove = addExplainer(() => null.x);
    const message = await messageOf(code);
    remove();
    assert.match(message, /→ assert\(250 <= 200\)\n\n {2}\(an explainer threw \[?TypeError/);
  });
});

describe('addPrinter', () => {
  const code = 'const price = { cents: 250 }; assert(!price);';

  test('prints a type until it is removed', async () => {
    const remove = addPrinter(
      (value) => value?.cents,
      ({ cents }) => `€${cents / 100}`,
    );
    const steps = await stepsOf(code);
    remove();
    assert.deepStrictEqual(steps, ['assert(!€2.5)']);
    assert.deepStrictEqual(await stepsOf(code), ['assert(!{ cents: 250 })']);
  });

  test('that throws does not hide the failure', async () => {
    const remove = addPrinter(
      () => true,
      () => null.x,
    );
    const steps = await stepsOf(code);
    remove();
    assert.deepStrictEqual(steps, ['assert(!{ cents: 250 })']);
  });

  test('refuses anything but functions', () => {
    assert.throws(() => addPrinter(() => true), /^TypeError: addPrinter: print must be a function/);
  });
});
