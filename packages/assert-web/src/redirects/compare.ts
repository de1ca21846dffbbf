import { domainToASCII } from 'node:url';
import { isRecord } from '../values';
import type { ExpectedRedirect } from './expected';
import { decode, parseLocation, parseQuery, PARTS, type Location } from './location';

/** A side is `undefined` where it does not have the part. */
export interface Mismatch {
  part: string;
  actual: string | string[] | undefined;
  expected: string | string[] | undefined;
}

/**
 * For each part of a URL, a function that normalises it, so that different spellings of the same
 * thing are equal.
 */
const NORMALISERS: Record<keyof Location, (text: string) => unknown> = {
  scheme: (text) => text.toLowerCase().replace(/:$/, ''),
  credentials: decode,
  domain: (text) => (domainToASCII(text) || text.toLowerCase()).replace(/^\[(.*)\]$/, '$1'),
  port: (text) => text.replace(/^0+/, ''),
  // Segment by segment, because `%2F` is not a slash.
  path: (text) => text.split('/').map(decode),
  query: parseQuery,
  fragment: decode,
};

function isSame(left: unknown, right: unknown): boolean {
  return JSON.stringify(left) === JSON.stringify(right);
}

function comparePart(part: keyof Location, actual?: string, expected?: string): Mismatch[] {
  const normalise = (text?: string): unknown =>
    text === undefined ? text : NORMALISERS[part](text);
  return isSame(normalise(actual), normalise(expected)) ? [] : [{ part, actual, expected }];
}

/** After a domain, no path and `/` are the same address, and a URL object always has the `/`. */
function withRootPath(location: Location): Location {
  return location.domain && !location.path ? { ...location, path: '/' } : location;
}

function compareUrl(location: Location, url: string): Mismatch[] {
  const actual = withRootPath(location);
  const expected = withRootPath(parseLocation(url));
  return [...PARTS, 'credentials' as const].flatMap((part) =>
    comparePart(part, actual[part], expected[part]),
  );
}

function compareParameters(query: string | undefined, parameters: object): Mismatch[] {
  const actual = new Map<string, string[]>();
  for (const [name, value] of parseQuery(query ?? '')) {
    const values = actual.get(name) ?? [];
    values.push(value);
    actual.set(name, values);
  }
  const expected = new Map(
    Object.entries(parameters).map(([name, value]) => [name, [value].flat().map(String)]),
  );
  const unwrap = (values: string[] = []): Mismatch['actual'] =>
    values.length > 1 ? values : values[0];

  const mismatches = [...new Set([...expected.keys(), ...actual.keys()])]
    .map((name) => ({
      part: `query.${name}`,
      actual: unwrap(actual.get(name)),
      expected: unwrap(expected.get(name)),
    }))
    .filter((sides) => !isSame(sides.actual, sides.expected));
  return mismatches.length === 0 && query === undefined
    ? comparePart('query', query, '')
    : mismatches;
}

export function findMismatches(text: string, expected: ExpectedRedirect): Mismatch[] {
  const location = parseLocation(text);
  const { url } = expected;
  const inUrl =
    url === undefined ? [] : compareUrl(location, typeof url === 'string' ? url : url.href);
  const inParts = PARTS.flatMap((part) => {
    const value = expected[part];
    if (value === undefined) return [];
    if (isRecord(value)) return compareParameters(location.query, value);
    const written = String(value);
    const hasMark = { query: '?', fragment: '#' }[part as string] === written.charAt(0);
    return comparePart(part, location[part], hasMark ? written.slice(1) : written);
  });
  const isNew = ({ part }: Mismatch): boolean => !inUrl.some((other) => other.part === part);
  return [...inUrl, ...inParts.filter(isNew)];
}
