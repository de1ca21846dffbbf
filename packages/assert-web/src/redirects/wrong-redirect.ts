import { STATUS_CODES } from 'node:http';
import { formatReport } from '../failure';
import { maskText } from '../mask';
import { runtime } from '../runtime';
import type { Mismatch } from './compare';
import type { Reply } from './response';

const MAX_URL_LENGTH = 300;
const MAX_INLINE_LENGTH = 80;
const MAX_MISMATCHES = 8;
const MAX_DIFFERENCE_LENGTH = 5000;

const NOT_FOLLOWING = {
  fetch: "Pass { redirect: 'manual' } to fetch to see the redirect itself.",
  supertest: 'Use .redirects(0) on the request to see the redirect itself.',
};

function printUrl(url: string): string {
  const masked = maskText(url).replace(/^([^/?#]*\/\/[^/?#:]*:)[^/?#]*@/, '$1***@');
  return runtime().print(masked, { maxLength: MAX_URL_LENGTH });
}

function describeReply({ status, location }: Reply): string[] {
  return [
    `status    ${status} ${STATUS_CODES[status] ?? ''}`.trimEnd(),
    `Location  ${location === undefined ? '(none)' : printUrl(location)}`,
  ];
}

function describeFollowing({ followed }: Reply): string[] {
  if (!followed) return [];
  return [
    `The client has already followed a redirect, to ${printUrl(followed.to)}.`,
    NOT_FOLLOWING[followed.client],
  ];
}

/** A query or a fragment may hold `token=…`, and a single parameter may be that token. */
function maskSide(part: string, side: Mismatch['actual']): Mismatch['actual'] {
  const { isSecretKey, MASK } = runtime();
  if (side === undefined) return side;
  if (part.startsWith('query.') && isSecretKey(part.slice('query.'.length))) return MASK;
  return typeof side === 'string' ? maskText(side) : side.map(maskText);
}

function describeMismatch({ part, ...sides }: Mismatch): string[] {
  if (part === 'credentials') return ['the user name or password differs'];
  const { print, printIfShort, describeDifference } = runtime();
  const [actual, expected] = [sides.actual, sides.expected].map((side) => maskSide(part, side));
  const name = /^[\w.[\]-]{1,40}$/.test(part) ? part : print(part, { maxLength: 40 });
  const show = (value: unknown): string =>
    part === 'port' && /^\d{1,5}$/.test(String(value))
      ? String(value)
      : print(value, { maxLength: MAX_INLINE_LENGTH });

  if (actual === undefined) return [`${name} is not in the Location, expected ${show(expected)}`];
  if (expected === undefined) return [`${name} is ${show(actual)}, expected none`];
  if (String(actual) === String(expected) && String(sides.actual) !== String(sides.expected)) {
    return [`${name} differs in a masked value`];
  }
  if ([actual, expected].every((side) => printIfShort(side, MAX_INLINE_LENGTH))) {
    return [`${name} is ${show(actual)}, expected ${show(expected)}`];
  }
  return [`${name} differs:`, ...describeDifference(actual, expected).map((line) => `  ${line}`)];
}

function describeMismatches(mismatches: readonly Mismatch[]): string[] {
  const lines: string[] = [];
  for (const [index, mismatch] of mismatches.entries()) {
    if (index === MAX_MISMATCHES || lines.join('').length > MAX_DIFFERENCE_LENGTH) {
      return [...lines, `… and ${mismatches.length - index} more`];
    }
    lines.push(...describeMismatch(mismatch));
  }
  return lines;
}

function explainImpliedParts(mismatches: readonly Mismatch[]): string[] {
  const implied = mismatches.some(
    ({ part, actual }) => actual === undefined && ['scheme', 'domain', 'port'].includes(part),
  );
  return implied ? ['A part can be asserted only if the Location spells it out.'] : [];
}

export function reportNoRedirect(reply: Reply): string {
  if (reply.opaque) {
    return formatReport('The redirect is opaque, so its status and Location cannot be read', [
      "A browser's fetch hides them. Make the request with Node's own fetch or with supertest.",
    ]);
  }
  return formatReport('Expected a redirect', describeReply(reply), describeFollowing(reply));
}

export function reportWrongTarget(reply: Reply, mismatches: readonly Mismatch[]): string {
  return formatReport(
    'Redirected to the wrong place',
    describeReply(reply),
    describeMismatches(mismatches),
    explainImpliedParts(mismatches),
    describeFollowing(reply),
  );
}
