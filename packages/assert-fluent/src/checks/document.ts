import {
  check,
  derivation,
  derive,
  lookUp,
  type Check,
  type CheckTable,
  type Outcome,
} from '../core/check';
import { hasProperty, kind, STRING, type Kind } from '../core/kinds';
import { Remark, show } from '../core/wording';
import { parsers } from '../lazy';
import type { MarkupElement } from '../parsers/html';
import type { Parsed } from '../parsers/parse';
import type { Subject, Untyped } from '../types';
import { withElementKind } from './elements';

export interface DocumentChecks<T, X> {
  isJson(): Subject<T, X>;
  /** Needs the package `yaml`. */
  isYaml(): Subject<T, X>;
  /** Is a well-formed document. Needs the package `slimdom`. */
  isXml(): Subject<T, X>;
}

export interface DocumentDerivations<X> {
  /** Checks that it is JSON, and goes on with the parsed value. */
  json(): Subject<Untyped, X>;
  /** Goes on with the HTML elements that match. Needs the package `cheerio`. */
  css(selector: string): Subject<MarkupElement[], X>;
  /**
   * Checks that it is XML, and goes on with an array of what the path selects: elements, the text
   * of other nodes, or computed values. Needs the packages `slimdom` and `fontoxpath`.
   */
  xpath(path: string): Subject<Untyped[], X>;
}

const ELEMENT = kind("{ name, attributes, text }; for the texts, add extracting('text')", (value) =>
  ['name', 'attributes', 'text'].every((key) => hasProperty(value, key)),
);

export const documentChecks: CheckTable = {
  isJson: format('JSON', parseJson),
  isYaml: format('YAML', (text) => parsers().parseYaml(text)),
  isXml: format('XML', (text) => parsers().parseXml(text)),
  json: lookUp(STRING, [], (text) => {
    const parsed = parseJson(text);
    return { ...derive(parsed.value, (path) => `${path}.json()`), ...validity('JSON', parsed) };
  }),
  css: derivation(STRING, [STRING], (html, [selector]) =>
    selection(parsers().selectByCss(html, selector), ELEMENT, 'css', selector),
  ),
  xpath: derivation(STRING, [STRING], (xml, [query]) => {
    const parsed = parsers().parseXml(xml);
    const selected = parsed.value ? parsers().selectByXpath(parsed.value, query) : [];
    return {
      ...selection(selected, kindOfAll(selected), 'xpath', query),
      ...validity('XML', parsed),
    };
  }),
};

function selection(
  matches: unknown[],
  element: Kind | undefined,
  method: string,
  query: string,
): Outcome {
  const value = withElementKind(matches, element);
  const name = (path: string): string => `${path}.${method}(${show(query)})`;
  return { pass: true, claim: 'exist', derived: { value, name, isSelection: true } };
}

/** An XPath may select elements, strings or other values, so the kind is read from the result. */
function kindOfAll(selected: unknown[]): Kind | undefined {
  return [ELEMENT, STRING].find(({ accepts }) => selected.length > 0 && selected.every(accepts));
}

function parseJson(text: string): Parsed {
  try {
    return { value: JSON.parse(text) };
  } catch (error) {
    return { error };
  }
}

function format(name: string, parse: (text: string) => Parsed): Check {
  return check(STRING, [], (text) => validity(name, parse(text)));
}

function validity(name: string, { error }: Parsed): Outcome {
  return {
    pass: error === undefined,
    claim: `be ${name}`,
    facts: () => (error === undefined ? {} : { problem: new Remark(parsers().summarize(error)) }),
  };
}
