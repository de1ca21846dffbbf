import { Misuse } from '../core/check';
import { show } from '../core/wording';
import { loadParser } from './load';
import { summarize } from './parse';

/** An element as plain data, which prints and compares well. */
export interface MarkupElement {
  name: string;
  attributes: Record<string, string>;
  /** The text of all that it contains. */
  text: string;
}

export function selectByCss(html: string, selector: string): MarkupElement[] {
  // The slim build takes fragments as they are, and has no HTTP client to load.
  const { load } = loadParser('cheerio', '/slim') as typeof import('cheerio/slim');
  const query = load(html);
  try {
    if (selector.trim() === '') throw new Error('it is empty');
    return Array.from(query.root().find(selector), (element) => ({
      name: element.name,
      attributes: { ...element.attribs },
      text: query(element).text(),
    }));
  } catch (error) {
    throw new Misuse(`needs a CSS selector, but got ${show(selector)}: ${summarize(error)}`);
  }
}
