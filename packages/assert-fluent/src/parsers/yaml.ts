import { loadParser } from './load';
import { parseWith, type Parsed } from './parse';

export function parseYaml(text: string): Parsed {
  const { parseAllDocuments } = loadParser('yaml') as typeof import('yaml');
  return parseWith(() =>
    parseAllDocuments(text, { logLevel: 'silent' }).map((document) => {
      if (document.errors[0]) throw document.errors[0];
      // An alias without its anchor is found only now.
      return document.toJS({ maxAliasCount: -1 }) as unknown;
    }),
  );
}
