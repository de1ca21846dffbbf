// @assert-hook off
const assert = require('node:assert');
const { assertThat } = require('assert-fluent');
const { failureOf, report } = require('./support/failure');

const people = [{ name: 'Bob', age: 3 }, { name: 'Ann' }];
const initial = ({ name }) => name[0];
const link = { name: 'a', attributes: { id: '1' }, text: 'x & y' };
const XML = '<r xmlns:n="urn:n"><a id="1">x &amp; <![CDATA[y]]></a><n:b>z</n:b></r>';

// prettier-ignore
test.each([
  ['value.a.b', { a: { b: undefined } }, (s) => s.property('a').property('b'), undefined],
  ["value['a b']", { 'a b': 1 }, (s) => s.property('a b'), 1],
  ['value[-1]', [1, 2], (s) => s.property(-1), 2],
  ['value.size', new Set([1]), (s) => s.property('size'), 1],
  ['Number(value)', '1', (s) => s.passedTo(Number), 1],
  ['fn(value)', 1, (s) => s.passedTo((n) => n + 1), 2],
  ['value[*].age', people, (s) => s.extracting('age'), [3, undefined]],
  ['initial(value[*])', new Set(people), (s) => s.extracting(initial), ['B', 'A']],
  ['[value[*].name, value[*].age]', people, (s) => s.extracting('name', 'age'), [['Bob', 3], ['Ann', undefined]]],
  ['value[*].any', [], (s) => s.extracting('any'), []],
  ['value.length', { a: 1 }, (s) => s.length(), 1],
  ['value.keys()', new Map([[1, 2]]), (s) => s.keys(), [1]],
  ['value.values()', { a: 1 }, (s) => s.values(), [1]],
  ['value.entries()', { a: 1 }, (s) => s.entries(), [['a', 1]]],
  ['value.json().id', '{"id":7}', (s) => s.json().property('id'), 7],
  ["value.css('p > a')", '<p><a id=1>x &amp; <b>y</b></a></p><a>', (s) => s.css('p > a'), [link]],
  ["value.css('td')[*].text", '<td>1<td>2', (s) => s.css('td').extracting('text'), ['1', '2']],
  ["value.xpath('//a')", XML, (s) => s.xpath('//a'), [link]],
  ["value.xpath('//@id | //n:b/text()')", XML, (s) => s.xpath('//@id | //n:b/text()'), ['1', 'z']],
  ["value.xpath('count(//a)')", XML, (s) => s.xpath('count(//a)'), [1]],
  ["value.xpath('/')[*].name", XML, (s) => s.xpath('/').extracting('name'), ['r']],
])('%s', (path, value, derive, expected) => {
  derive(assertThat(value)).isEqualTo(expected);
  const [headline] = failureOf(() => derive(assertThat(value)).isNull()).split('\n');
  assert.strictEqual(headline, `Expected ${path} to be null`);
});

test('a failure shows the value and what it was taken from', () => {
  assert.strictEqual(
    failureOf(() =>
      assertThat({ a: { b: 1 } })
        .describedAs('row')
        .property('a')
        .property('b')
        .isZero(),
    ),
    report('row: Expected value.a.b to be zero', 'actual:  1', 'value.a: { b: 1 }'),
  );
});

// prettier-ignore
test.each([
  ["Expected { a: 1 } to have the property 'b'", () => assertThat({ a: 1 }).property('b')],
  ["Expected null to have the property 'b'", () => assertThat(null).property('b')],
  ['Expected [ 1 ] to have the property -2', () => assertThat([1]).property(-2)],
  ["Expected [ { a: 1 } ] to have an element with the property 'b'", () => assertThat([{ a: 1 }]).extracting('a', 'b')],
  ["Expected '{' to be JSON", () => assertThat('{').json()],
  ["Expected '<a>&</a>' to be XML", () => assertThat('<a>&</a>').xpath('/a')],
  ["Expected 'a: *b' to be YAML", () => assertThat('a: *b').isYaml()],
])('%s', (headline, action) => {
  assert.strictEqual(failureOf(action).split('\n')[0], headline);
});

test("control characters in a parser's complaint are escaped", () => {
  assert.ok(!failureOf(() => assertThat('\x1b[2J').json()).includes('\x1b'));
});
