/** @jest-environment jsdom */
const { assertThat } = require('assert-fluent');

test("the parsers load although Jest prefers packages' browser builds", () => {
  assertThat('a: 1').isYaml();
  assertThat('<a/>').isXml().xpath('/a').hasLength(1);
  assertThat('<a>').css('a').hasLength(1);
});

test('two DOM nodes are not equal for want of visible properties', () => {
  const make = (text) =>
    Object.assign(globalThis.document.createElement('p'), { textContent: text });
  assertThat(make('a')).not.isEqualTo(make('b'));
});
