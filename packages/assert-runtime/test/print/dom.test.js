/** @jest-environment jsdom */
const assert = require('node:assert');
const { describeDifference, equalContents } = require('../../dist/diff');
const { print } = require('../../dist/print');

function parse(html) {
  const template = globalThis.document.createElement('template');
  template.innerHTML = html;
  return template.content.firstChild;
}

test.each([
  ['<ul id="a">\n  <li>one <b>two</b></li>\n</ul>', '<ul id="a"><li>one <b>two</b></li></ul>'],
  ['<p><!-- note --><br></p>', '<p><!-- note --><br /></p>'],
  ['plain', "Text 'plain'"],
  [
    '<form><input type="password" value="made-up"></form>',
    '<form><input type="password" value={[redacted]} /></form>',
  ],
])('%j', (html, expected) => {
  assert.strictEqual(print(parse(html)), expected);
});

test.each([
  ['<input value="a">', { value: 'typed' }, '<input value="typed" />'],
  ['<input name="a">', { value: 'typed' }, '<input name="a" value="typed" />'],
  ['<input type="password">', { value: 'made-up' }, '<input type="password" value={[redacted]} />'],
  ['<input type="checkbox" checked>', { checked: false }, '<input type="checkbox" />'],
  ['<input type="radio">', { checked: true }, '<input type="radio" checked="" />'],
])('%s shows what has been entered', (html, state, expected) => {
  assert.strictEqual(print(Object.assign(parse(html), state)), expected);
});

test('lists of nodes, and the location', () => {
  const items = parse('<ul><li>a</li><li>b</li></ul>').querySelectorAll('li');
  assert.strictEqual(print(items), 'NodeList(2) [ <li>a</li>, <li>b</li> ]');
  assert.strictEqual(print(globalThis.location), "Location { href: 'http://localhost/' }");
});

test('a long element is cut inside its tags', () => {
  const list = parse(`<ul>${'<li>item</li>'.repeat(1000)}</ul>`);
  assert.strictEqual(print(list, { maxLength: 40 }), '<ul><li>item</li><li>item</li>...</ul>');
});

test('nodes are compared by their markup, which proves no equality', () => {
  const list = (last) => parse(`<ul>${'<li>item</li>'.repeat(50)}<li>${last}</li></ul>`);
  assert.deepStrictEqual(describeDifference(list('a'), list('b')), [
    '+ actual',
    '- expected',
    '+ ...em</li><li>item</li><li>a</li></ul>',
    '- ...em</li><li>item</li><li>b</li></ul>',
    '                             ^',
  ]);
  assert(!equalContents(list('a'), list('a')));
});
