import { runtime } from '../runtime';
import { findMismatches } from './compare';
import { checkExpected, type ExpectedRedirect } from './expected';
import { reportNoRedirect, reportWrongTarget } from './wrong-redirect';
import { readResponse } from './response';

/** A response from fetch, supertest or node:http. */
type HttpResponse = { headers: object } & ({ status: number } | { statusCode?: number });

const REDIRECT_STATUSES = [301, 302, 303, 307, 308];

/** Asserts that `response` is a redirect, and that its Location has the `expected` parts. */
export function redirects(response: HttpResponse, expected: ExpectedRedirect = {}): void {
  const reply = readResponse(response);
  checkExpected(expected);
  if (!REDIRECT_STATUSES.includes(reply.status) || reply.location === undefined) {
    throw runtime().createAssertionError(reportNoRedirect(reply), redirects);
  }
  const mismatches = findMismatches(reply.location, expected);
  if (mismatches.length > 0) {
    throw runtime().createAssertionError(reportWrongTarget(reply, mismatches), redirects);
  }
}
