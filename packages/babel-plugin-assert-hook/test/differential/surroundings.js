const fc = require('fast-check');

// So few names that they often shadow one another.
const LEXICAL = ['a', 'b', 'c'];
const HOISTED = ['u', 'v'];
const NAMES = [...LEXICAL, ...HOISTED];

/**
 * Writes a program of declarations, assignments, calls, loops, helpers and closures around assertions that
 * fail. Every value is a new number. Text between « and » is only in the oracle's copy, where it
 * notes what each variable held at the start of a round and at each failure.
 */
function writeProgram(generate) {
  const pick = (options) => options[generate(fc.nat, options.length - 1)];
  let count = 0;

  const check = ({ usable, rounds }) =>
    `try { assert(fails(${pick(usable)})); } catch (error) { failed(error«, { ${NAMES.map((name) => `${name}: () => ${name}`)} }, { ${rounds} }»); }`;

  function make({ usable }, callee = 'make') {
    const inputs = [...new Set([pick(usable), pick(usable)])];
    if (pick([false, false, true])) inputs.unshift(`table[${inputs[0]}]`);
    return `${callee}(@, '${inputs}', ${inputs})`;
  }

  /** The body of a loop or a function that gets `name` as its case. */
  function round(name, scope, depth, isWritable = true) {
    const id = `round${++count}`;
    const without = (names) => names.filter((other) => other !== name);
    const inner = {
      usable: [...without(scope.usable), name],
      writable: [...without(scope.writable), ...(isWritable ? [name] : [])],
      rounds: [...scope.rounds, `${name}: ${id}`],
    };
    return `{ «const ${id} = ${name};»\n${block(inner, depth + 1)} }`;
  }

  function compound(scope, depth) {
    const name = pick(LEXICAL);
    const hoisted = pick(HOISTED);
    const helper = `helper${++count}`;
    return pick([
      () => `for (const ${name} of [next(), next()]) ${round(name, scope, depth, false)}`,
      () =>
        `for (let ${name} = next(); goesOn(${count}); ${name} = next()) ${round(name, scope, depth)}`,
      () => `for (var ${hoisted} of [next(), next()]) ${round(hoisted, scope, depth)}`,
      () => `[next(), next()].forEach((${name}) => ${round(name, scope, depth)});`,
      () => `${helper}(next()); function ${helper}(${name}) ${round(name, scope, depth)}`,
      () => `later.push(() => ${block(scope, depth + 1)});`,
      () => `if (next() % 2) ${block(scope, depth + 1)}`,
    ])();
  }

  function block(outer, depth) {
    // A name that the block is going to declare is in its dead zone until then.
    const pending = LEXICAL.filter(() => pick([false, true]));
    const without = (names) => names.filter((name) => !pending.includes(name));
    const scope = { ...outer, usable: without(outer.usable), writable: without(outer.writable) };
    const declare = () => {
      const [name, kind] = [pending.pop(), pick(['const', 'let'])];
      const hasValue = kind === 'const' || pick([true, true, false]);
      const statement = `${kind} ${name}${hasValue ? ` = ${make(scope)}` : ''};`;
      scope.usable = [...scope.usable, name];
      if (kind === 'let') scope.writable = [...scope.writable, name];
      return statement;
    };
    const statements = Array.from({ length: pick([2, 3, 4]) }, () =>
      pick([
        () => check(scope),
        () => (pending.length > 0 ? declare() : check(scope)),
        () => (pending.length > 0 ? declare() : `var ${pick(HOISTED)} = ${make(scope)};`),
        () => `${pick(scope.writable)} = ${make(scope)};`,
        () => `if (next() % 2) ${pick(scope.writable)} = make(@, '');`,
        () => `if (next() % 2) ${pick(scope.writable)} = ${make(scope)};`,
        // The blank lines keep it out of Jest's code frame.
        () => `${make(scope, 'act')};\n\n`,
        ...(depth < 3 ? Array(2).fill(() => compound(scope, depth)) : []),
      ])(),
    );
    while (pending.length > 0) statements.push(declare());
    return `{\n${[...statements, check(scope)].join('\n')}\n}`;
  }

  const lines =
    `const table = [...TABLE]; var u = make(1, ''), v = make(1, ''); let a = make(1, ''), b = make(1, ''), c = make(1, '');
    ${block({ usable: NAMES, writable: NAMES, rounds: [] }, 0)}`.split('\n');
  const text = lines.map((line, index) => line.replace('@', index + 1)).join('\n');
  return { plain: text.replace(/«.*?»/g, ''), oracle: text.replace(/[«»]/g, '') };
}

module.exports = { programs: fc.gen().map(writeProgram) };
