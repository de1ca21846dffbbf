const { parse } = require('@babel/parser');
const { traverseFast } = require('@babel/core').types;
const { instrumentSource } = require('../dist/adapters/instrument-source');

/** An assignment in the middle of an optional chain ends it, and we start a new one. */
const MAY_BE_REBUILT = /^Optional|^Program$|^File$/;

/** For each offset of the instrumented text, that of the source. */
function wayBack(length, insertions) {
  const offsets = [];
  let at = 0;
  for (let index = 0; index < insertions.length; index += 3) {
    while (at < insertions[index]) offsets.push(at++);
    for (let left = insertions[index + 1]; left > 0; left--) offsets.push(at);
  }
  while (at <= length) offsets.push(at++);
  return offsets;
}

function nodesOf(code, offsetOf) {
  const nodes = new Map();
  const tree = parse(code, { plugins: ['typescript'] });
  traverseFast(tree, ({ type, start, end }) => {
    if (!MAY_BE_REBUILT.test(type))
      nodes.set(
        `${type} ${offsetOf(start)} ${offsetOf(end)}`,
        `${type}: ${code.slice(start, end)}`,
      );
  });
  return nodes;
}

/**
 * The parts of a TypeScript source that are parsed differently once our text stands among them, as two
 * statements are if the second gains a `(` and the first has no semicolon.
 */
function lostSyntax(code) {
  const source = { code, filename: '/shop/a.test.ts', isModule: false, tracing: 'shifts' };
  const { result } = instrumentSource(source, { root: '/shop', options: { expect: true } });
  const offsets = wayBack(code.length, JSON.parse(result.shifts).insertions);
  const kept = nodesOf(result.code, (offset) => offsets[offset]);
  const written = nodesOf(code, (offset) => offset);
  return [...written].flatMap(([place, text]) => (kept.has(place) ? [] : text));
}

/** The same code with a line break for each semicolon that can be one. */
function withoutSemicolons(code) {
  const characters = code.split('');
  const tree = parse(code, { allowReturnOutsideFunction: true });
  traverseFast(tree, (node) => {
    for (const { end } of Array.isArray(node.body)
      ? [...(node.directives ?? []), ...node.body]
      : [])
      if (/^;\s*[\w}]/.test(code.slice(end - 1))) characters[end - 1] = '\n';
  });
  return characters.join('');
}

module.exports = { lostSyntax, withoutSemicolons };
