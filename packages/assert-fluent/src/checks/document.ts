import {
  check,
  derivation,
  derive,
  type Check,
  type CheckTable,
  type Outcome,
} from '../core/check';
import { STRING } from '../core/kinds';
import { Remark, show } from '../core/wording';
import { parsers } from '../lazy';
import type { MarkupElement } from '../parsers/html';
import { parseWith, type Parsed } from '../parsers/parse';
import type { Subject, Untyped } from '../types';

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

export const documentChecks: CheckTable = {
  isJson: format('JSON', parseJson),
  isYaml: format('YAML', (text) => parsers().parseYaml(text)),
  isXml: format('XML', (text) => parsers().parseXml(text)),
  json: derivation(STRING, [], (text) => {
    const parsed = parseJson(text);
    return { ...derive(parsed.value, (path) => `${path}.json()`), ...validity('JSON', parsed) };
  }),
  css: derivation(STRING, [STRING], (html, [selector]) =>
    derive(parsers().selectByCss(html, selector), (path) => `${path}.css(${show(selector)})`),
  ),
  xpath: derivation(STRING, [STRING], (xml, [query]) => {
    const parsed = parsers().parseXml(xml);
    const selected = parsed.value && parsers().selectByXpath(parsed.value, query);
    return {
      ...derive(selected, (path) => `${path}.xpath(${show(query)})`),
      ...validity('XML', parsed),
    };
  }),
};

function parseJson(text: string): Parsed {
  return parseWith((): unknown => JSON.parse(text));
}

function format(name: string, parse: (text: string) => Parsed): Check {
  return check(STRING, [], (text) => validity(name, parse(text)));
}

function validity(name: string, { problem }: Parsed): Outcome {
  return {
    pass: problem === undefined,
    claim: `be ${name}`,
    facts: () => (problem === undefined ? {} : { problem: new Remark(problem) }),
  };
}
