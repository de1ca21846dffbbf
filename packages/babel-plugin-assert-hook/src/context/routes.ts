/** Finds the route or the mock that a test has set up for the path of one of its requests. */
import { isCall, isFunction, textOf, walk, type Place } from '../syntax/place';
import type { Scopes } from '../syntax/scopes';
import { endsFolded } from './excerpt';
import { receiverOf } from './preparations';
import type { Quote, SourceFile } from './quotes';
import {
  calleeOf,
  calls,
  effectOf,
  isCompound,
  quoteOf,
  statementsBefore,
  assignedValue,
} from './statements';

const REACH = { since: -1, maxCount: 20, leavesSubtests: true };
const ADDRESS = /^(\w+:\/\/[^/]*)?(\/(?!\/)[^?#]*)?/;
const HANDLES_ALL_PATHS = /\.(use|addHook|on[A-Z]\w*|set\w+Handler)$/;
const MAY_HOLD_A_PATH = /['"`}](?:\w+:\/)?\//;

interface Addresses {
  origins: string[];
  paths: string[];
}

/** The URLs and paths that a statement spells outside its callbacks. */
function findAddresses(statement: Place): Addresses {
  const found: Addresses = { origins: [], paths: [] };
  walk(statement, ({ node }) => {
    const text =
      node.type === 'TemplateElement'
        ? node.value.raw
        : node.type === 'StringLiteral' && node.value;
    const [, origin, path] = (text && ADDRESS.exec(text)) || [];
    if (origin) found.origins.push(origin);
    if (path) found.paths.push(path);
    return !isFunction(node);
  });
  return found;
}

function addressesIn(statement: Place, { scopes, code }: SourceFile): Addresses | undefined {
  const mayHaveOne = !isCompound(statement) && MAY_HOLD_A_PATH.test(textOf(statement, code));
  return mayHaveOne ? scopes.remember(statement.node, findAddresses, statement) : undefined;
}

function serves(route: Addresses | undefined, { origins: [origin], paths }: Addresses): boolean {
  if (!route?.paths.includes(paths[0] as string)) return false;
  return origin === undefined || route.origins.length === 0 || route.origins.includes(origin);
}

/** An error handler or a hook for all paths, which may change what the route sends. */
function mayOverrule(statement: Place, route: Place, scopes: Scopes): boolean {
  const { node } = effectOf(statement);
  const app = receiverOf(effectOf(route), scopes);
  if (!app || receiverOf(effectOf(statement), scopes) !== app || !isCall(node)) return false;
  return calls(statement, HANDLES_ALL_PATHS) && node.arguments.some(isFunction);
}

function findRoute(request: Place, scopes: Scopes, file: SourceFile): Quote[] {
  const asked = addressesIn(request, file);
  if (asked?.paths.length !== 1) return [];
  const sender = calleeOf(request);
  const earlier = statementsBefore(request, REACH, file);
  // An earlier request for the same path is awaited, or made with the same function.
  const [route, ...rivals] = earlier.filter(
    (statement) =>
      assignedValue(statement).node.type !== 'AwaitExpression' &&
      serves(addressesIn(statement, file), asked) &&
      (sender === undefined || calleeOf(statement) !== sender),
  );
  const quote = route && rivals.length === 0 ? quoteOf(route, file) : undefined;
  // Without its handler, it says no more than the request does.
  if (!route || !quote || endsFolded(quote.source)) return [];
  const handler = earlier
    .slice(0, earlier.indexOf(route))
    .find((statement) => mayOverrule(statement, route, scopes));
  const later = handler && quoteOf(handler, file);
  return later ? [quote, later] : [quote];
}

/**
 * For `res = await get('/cart')`, the one earlier statement of the test that names `'/cart'`, and a
 * handler that was added behind it.
 */
export function routeOf(request: Place, file: SourceFile): Quote[] {
  return file.scopes.remember(request.node, findRoute, request, file);
}
