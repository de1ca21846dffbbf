/** Finds the route or the mock that a test has set up for the path of one of its requests. */
import { spelling } from '../find/callee-patterns';
import { child, isCall, isFunction, walk, type Place } from '../syntax/place';
import type { Scopes } from '../syntax/scopes';
import { FOLDED_AT_END } from './excerpt';
import type { Quote, SourceFile } from './quotes';
import { effectOf, quoteOf, statementsBefore } from './statements';

const REACH = { since: -1, maxCount: 20, leavesSubtests: true };
const PATH = /^(?:\w+:\/\/[^/]*)?(\/[^?#]*)/;
const MAY_HOLD_A_PATH = /['"`}](?:\w+:\/)?\//;

/** The paths that a statement spells outside its callbacks, by themselves or in a URL. */
function findPaths(statement: Place): string[] {
  const paths: string[] = [];
  walk(statement, ({ node }) => {
    const text =
      node.type === 'TemplateElement'
        ? node.value.raw
        : node.type === 'StringLiteral' && node.value;
    const path = text && PATH.exec(text)?.[1];
    if (path && !path.startsWith('//')) paths.push(path);
    return !isFunction(node);
  });
  return paths;
}

function pathsIn(statement: Place, { scopes, code }: SourceFile): string[] {
  const { start, end } = statement.node;
  return MAY_HOLD_A_PATH.test(code.slice(start ?? 0, end ?? 0))
    ? scopes.remember(statement.node, findPaths, statement)
    : [];
}

function valueOf(statement: Place): Place {
  const { type } = statement.node;
  if (type === 'VariableDeclarator') return child(statement, 'init');
  return type === 'AssignmentExpression' ? child(statement, 'right') : statement;
}

function calleeOf(statement: Place): string | undefined {
  const { node } = effectOf(valueOf(statement));
  return isCall(node) ? spelling(node.callee)?.join('.') : undefined;
}

function findRoute(request: Place, _scopes: Scopes, file: SourceFile): Quote | undefined {
  const [path, ...others] = pathsIn(request, file);
  if (path === undefined || others.length > 0) return undefined;
  const sender = calleeOf(request);
  // An earlier request for the same path is awaited, or made with the same function.
  const [route, ...rivals] = statementsBefore(request, REACH, file).filter(
    (statement) =>
      valueOf(statement).node.type !== 'AwaitExpression' &&
      pathsIn(statement, file).includes(path) &&
      (sender === undefined || calleeOf(statement) !== sender),
  );
  const quote = route && rivals.length === 0 ? quoteOf(route, file) : undefined;
  const end = quote?.source.at(-1);
  // Without its handler, it says no more than the request does.
  return typeof end === 'string' && FOLDED_AT_END.test(end) ? undefined : quote;
}

/** For `res = await get('/cart')`, the one earlier statement of the test that names `'/cart'`. */
export function routeOf(request: Place, file: SourceFile): Quote | undefined {
  return file.scopes.remember(request.node, findRoute, request, file);
}
