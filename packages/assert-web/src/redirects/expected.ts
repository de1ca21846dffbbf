import { checkKeys, wrongArgument } from '../arguments';
import { hasTag, isRecord } from '../values';
import { PARTS } from './location';

type QueryValue = string | number | boolean;

/** Where a response should redirect to. Only the parts that are given are checked. */
export interface ExpectedRedirect {
  /** The whole Location, relative if that is relative. */
  url?: string | { href: string };
  scheme?: string;
  domain?: string;
  port?: number | string;
  path?: string;
  /** A string or URLSearchParams has to match in order, an object in any order. */
  query?:
    | string
    | { getAll(name: string): string[] }
    | Readonly<Record<string, QueryValue | readonly QueryValue[]>>;
  fragment?: string;
}

type Rule = [description: string, accepts: (value: unknown) => boolean];

const isString = (value: unknown): value is string => typeof value === 'string';

const isQueryValue = (value: unknown): boolean =>
  ['string', 'number', 'boolean'].includes(typeof value);

const STRING: Rule = ['a string', isString];

const RULES: Record<keyof ExpectedRedirect, Rule> = {
  url: ['a string or a URL', (value) => isString(value) || hasTag(value, 'URL')],
  scheme: STRING,
  domain: STRING,
  port: [
    'a port number',
    (value) => (isString(value) || typeof value === 'number') && /^\d+$/.test(String(value)),
  ],
  path: STRING,
  query: [
    'a string, URLSearchParams, or an object of strings, numbers, booleans and arrays of them',
    (value) =>
      isRecord(value)
        ? Object.values(value).flat().every(isQueryValue)
        : isString(value) || hasTag(value, 'URLSearchParams'),
  ],
  fragment: STRING,
};

/** `undefined` is refused too: `{ path: routes.misspelt }` must not pass for any path. */
export function checkExpected(expected: ExpectedRedirect): void {
  checkKeys('redirects: expected', expected, ['url', ...PARTS]);
  for (const [part, value] of Object.entries(expected)) {
    const [description, accepts] = RULES[part as keyof ExpectedRedirect];
    if (!accepts(value)) throw wrongArgument(`redirects: expected.${part}`, description, value);
  }
}
