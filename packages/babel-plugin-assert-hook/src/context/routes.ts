/** Finds the route or the mock that a test has set up for the path of one of its requests. */
import { isFunction, textOf, walk, type Place } from '../syntax/place';
import type { Scopes } from '../syntax/scopes';
import { endsFolded } from './excerpt';
import type { Quote, SourceFile } from './quotes';
import { calleeOf, isCompound, quoteOf, statementsBefore, assignedValue } from './statements';

const REACH = { since: -1, maxCount: 20, leavesSubtests: true };
const ADDRESS = /^(\w+:\/\/[^/]*)?(\/(?!\/)[^?#]*)?/;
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

function findRoute(request: Place, _scopes: Scopes, file: SourceFile): Quote | undefined {
  const asked = addressesIn(request, file);
  if (asked?.paths.length !== 1) return undefined;
  const sender = calleeOf(request);
  // An earlier request for the same path is awaited, or made with the same function.
  const [route, ...rivals] = statementsBefore(request, REACH, file).filter(
    (statement) =>
      assignedValue(statement).node.type !== 'AwaitExpression' &&
      serves(addressesIn(statement, file), asked) &&
      (sender === undefined || calleeOf(statement) !== sender),
  );
  const quote = route && rivals.length === 0 ? quoteOf(route, file) : undefined;
  // Without its handler, it says no more than the request does.
  return quote && endsFolded(quote.source) ? undefined : quote;
}

/** For `res = await get('/cart')`, the one earlier statement of the test that names `'/cart'`. */
export function routeOf(request: Place, file: SourceFile): Quote | undefined {
  return file.scopes.remember(request.node, findRoute, request, file);
}
