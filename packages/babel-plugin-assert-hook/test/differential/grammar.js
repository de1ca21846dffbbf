const fc = require('fast-check');

/**
 * Each generated expression has two texts: `plain`, and `spied`, in which every sub-expression
 * reports its value to `spy`. The second is the oracle for what a report may show.
 */
const text = (plain) => ({ plain, spied: plain });
const join = (strings, ...parts) => {
  const fill = (key) =>
    String.raw(
      { raw: strings },
      ...parts.map((part) => (typeof part === 'string' ? part : part[key])),
    );
  return { plain: fill('plain'), spied: fill('spied') };
};
const spy = ({ plain, spied }) => ({
  plain,
  spied: `spy(${JSON.stringify(plain)}, (0, ${spied}))`,
});
const group = (expression) => join`(${spy(expression)})`;
const oneOf = (words) => fc.constantFrom(...words.split(' '));

const LITERALS = `0 1 -1 2.5 '' 'a' true false null undefined NaN 1n /a/ \`t\``;
const VARIABLES = `zero one word nothing list counter hoisted object proxy onGlobal $ah1 _assertHook`;
const PLACES = `counter hoisted object.data object.getter proxy.data list[0]`;
const PROPERTIES = `data getter self missing length`;
const METHODS = `method isOdd missing`;
const BINARY = `=== !== == != < <= > >= + - * ** % & in instanceof`;
const FUNCTIONS = ['() => 1', 'function () {}', 'class {}', 'class { static n = log(this.name) }'];

/** `features` are the expressions that only some surroundings allow. */
function expressions(features) {
  const { expression } = fc.letrec((tie) => {
    const any = tie('expression');
    const make = (parts, build) => fc.tuple(...parts).map((values) => build(...values));
    const grouped = (parts, build) => make(parts, (...values) => group(build(...values)));
    const property = oneOf(PROPERTIES);
    const method = oneOf(METHODS);
    const owner = fc.oneof(
      oneOf('object proxy nothing changing').map((name) => spy(text(name))),
      any,
    );
    const link = fc.oneof(
      make([oneOf('. ?.'), property], (dot, name) => join`${dot}${name}`),
      make([oneOf('[ ?.['), any], (open, key) => join`${open}${key}]`),
      make(
        [oneOf('. ?.'), method, oneOf('( ?.('), any],
        (dot, name, open, arg) => join`${dot}${name}${open}${arg})`,
      ),
    );
    // Links are spied on by their prefixes, which cannot be wrapped inside an optional chain.
    const chain = grouped([owner, fc.array(link, { minLength: 1, maxLength: 3 })], (head, links) =>
      links.reduce(
        (left, right, index) => {
          const isWhole = index > 0 && (!left.plain.includes('?.') || /^\?\./.test(right.plain));
          return join`${isWhole ? spy(left) : left}${right}`;
        },
        join`${/^[\d-]/.test(head.plain) ? join`(${head})` : head}`,
      ),
    );
    const callback = fc.oneof(
      make([any], (body) => join`(element) => ${body}`),
      make([any], (body) => join`function (element) { log(element); return ${body}; }`),
    );
    const special = features.map((feature) => grouped([any], (x) => feature(join, x)));

    return {
      expression: fc.oneof(
        { maxDepth: 4, depthSize: 'medium' },
        {
          weight: 5,
          arbitrary: fc
            .oneof(oneOf(LITERALS), oneOf(VARIABLES))
            .map((name) => (name === '-1' ? group : spy)(text(name))),
        },
        { weight: 4, arbitrary: chain },
        {
          weight: 4,
          arbitrary: grouped([any, oneOf(BINARY), any], (a, op, b) => join`${a} ${op} ${b}`),
        },
        {
          weight: 4,
          arbitrary: grouped([any, oneOf('&& || ??'), any], (a, op, b) => join`${a} ${op} ${b}`),
        },
        { weight: 3, arbitrary: grouped([any, any], (a, b) => join`effect(${a}, ${b})`) },
        grouped([any, any, any], (a, b, c) => join`${a} ? ${b} : ${c}`),
        grouped([oneOf('! - ~ typeof void'), any], (op, a) => join`${op} ${a}`),
        grouped([oneOf('undeclared onGlobal')], (name) => join`typeof ${name}`),
        grouped([oneOf('object proxy'), any], (a, key) => join`delete ${a}[${key}]`),
        grouped(
          [oneOf(PLACES), oneOf('= += ||= &&= ??='), any],
          (a, op, b) => join`${a} ${op} ${b}`,
        ),
        grouped([oneOf(PLACES), oneOf('++ --')], (a, op) => join`${a}${op}`),
        // As a sole argument, since V8 refuses `f({}, [a] = b)` once Babel drops the parentheses.
        grouped([any], (a) => join`nameOf([counter = 5] = [${a}])`),
        grouped([any], (a) => join`changing = ${a}`),
        grouped([any, any], (a, b) => join`${a}, ${b}`),
        grouped([any, any], (a, b) => join`[${a}, , ...${spy(text('iterable'))}, ${b}]`),
        grouped([any, any], (a, b) => join`{ a: ${a}, [${b}]: 1, ...${spy(text('proxy'))} }`),
        grouped([], () => text('{ __proto__ }')),
        grouped([], () => ({
          plain: '{ counter }',
          spied: `{ counter: spy('counter', counter) }`,
        })),
        grouped([any, any], (a, b) => join`\`\${${a}}-\${${b}}\``),
        grouped([oneOf('effect object.method'), any], (tag, a) => join`${tag}\`x\${${a}}\``),
        grouped([any], (a) => join`new Box(${a})`),
        grouped([any], (a) => join`effect(...${spy(text('iterable'))}, ${a})`),
        grouped([any], (a) => join`(${spy(text('object'))}?.method)(${a})`),
        grouped([any], (a) => join`absent?.(${a})`),
        grouped([any], (a) => join`risky(${a})`),
        grouped([any], (a) => join`effect(...${a})`),
        grouped([], () => text(`eval('counter++')`)),
        grouped(
          [fc.constantFrom(...FUNCTIONS), oneOf('.name .length')],
          (f, p) => join`(${f})${p}`,
        ),
        grouped(
          [any, fc.constantFrom(...FUNCTIONS)],
          (a, f) => join`nameOf(${group(join`${a} || (${f})`)})`,
        ),
        grouped(
          [oneOf('every some'), oneOf('effect nothing')],
          (m, f) => join`${spy(text('list'))}.${m}(${spy(text(f))})`,
        ),
        ...(features.length === 0
          ? [
              grouped(
                [oneOf('every some'), callback],
                (m, f) => join`${spy(text('list'))}.${m}(${f})`,
              ),
            ]
          : special),
      ),
    };
  });
  return expression;
}

const AWAIT = (tag, x) => tag`await ${x}`;
const AWAIT_LAZY = (tag, x) => tag`await lazy(${x})`;
const YIELD = (tag, x) => tag`yield ${x}`;
const IN_CLASS = [
  (tag, x) => tag`super.inherited(${x})`,
  (tag, x) => tag`this.#hidden(${x})`,
  (tag, x) => tag`#secret in ${x}`,
  (tag, x) => tag`this.#secret += ${x}`,
  (tag, x) => tag`new.target ?? ${x}`,
];
const inClass = (member) =>
  `class Derived extends Base { #secret = 1; #hidden(x) { return effect(this.#secret, x); } ${member} }`;

/** Where the assertion stands. `attempt` runs it and logs the outcome. */
const SURROUNDINGS = [
  [
    [],
    (call) =>
      `for (let round = 0; round < 2; round++) try { ${call}; passed(); } catch (error) { failed(error); }`,
  ],
  [[], (call) => `attempt(() => ${call}); `],
  [[], (call) => `attempt(() => (log(1), [${call}, risky(counter)]));`],
  [[], (call) => `attempt(() => { const result = ${call}; log(result); });`],
  [[], (call) => `attempt(() => { var result = ${call}; log(result); });`],
  [
    [],
    (call) =>
      `for (const round of [1, 0, 1]) try { if (risky(round) && !${call}) risky(counter); passed(); } catch (error) { failed(error); }`,
  ],
  [
    [AWAIT],
    (call) =>
      `return (async () => { log(await ${call}); await ${call}; return one && ${call}; })().then(passed, failed);`,
  ],
  [[], (call) => `attempt(function (parameter = ${call}) {});`],
  [[], (call) => `attempt(() => class { static { ${call}; } });`],
  [
    [AWAIT, AWAIT_LAZY],
    (call) =>
      `const run = async () => { ${call}; }; return Promise.all([run(), run()].map((p) => p.then(passed, failed)));`,
  ],
  [
    [YIELD],
    (call) => `attempt(() => { for (const value of (function* () { ${call}; })()) log(value); });`,
  ],
  [
    IN_CLASS,
    (call) => `${inClass(`run() { return ${call}; }`)} attempt(() => new Derived().run());`,
  ],
  [IN_CLASS, (call) => `${inClass(`field = ${call};`)} attempt(() => new Derived());`],
];

function assertions(expression) {
  const call = (parts, build) => fc.tuple(...parts).map((values) => build(...values));
  const methods = oneOf('strictEqual notStrictEqual equal notEqual deepStrictEqual');
  return fc.oneof(
    {
      weight: 3,
      arbitrary: call([oneOf('assert assert.ok'), expression], (f, a) => join`${f}(${a})`),
    },
    call([expression, expression], (a, b) => join`assert(${a}, String(effect(${b}, 'why')))`),
    call([expression, oneOf('absent word')], (a, b) => join`assert(${a}, ${b})`),
    call([expression], (a) => join`alias(${a})`),
    call([methods, expression, expression], (m, a, b) => join`assert.${m}(${a}, ${b})`),
    call([expression], (a) => join`checker.check(${a}, 'why')`),
    call([expression], (a) => join`expect(${a}).to.be.ok`),
    call([expression, expression], (a, b) => join`expect(${a}).to.differ(${b}).and.be.ok`),
  );
}

/** Assertions that are given a function, and watch it for an error. */
function catchingAssertions(expression) {
  const callbacks = [
    (x) => join`() => ${x}`,
    (x) => join`() => { log(one); effect(${x}); }`,
    (x) => join`function () { var inner = ${x}; return risky(inner); }`,
    (x) => join`function () { 'use strict'; log(this); return ${x}; }`,
    (x) => join`function () { var inner; function inner() {} return effect(inner, ${x}); }`,
  ];
  const calls = [
    (f) => join`assert.throws(${f})`,
    (f) => join`expect(${f}).to.throw()`,
    (f) => join`expect(${f}).to.throw().and.differ(8)`,
  ];
  return fc
    .tuple(fc.constantFrom(...calls), fc.constantFrom(...callbacks), expression)
    .map(([call, callback, x]) => call(callback(x)));
}

const programs = fc.oneof(
  ...SURROUNDINGS.map(([features, surround]) =>
    fc
      .oneof(
        { weight: 9, arbitrary: assertions(expressions(features)) },
        catchingAssertions(expressions([])),
      )
      .map(({ plain, spied }) => ({ plain: surround(plain), spied: surround(spied) })),
  ),
);

module.exports = { programs };
