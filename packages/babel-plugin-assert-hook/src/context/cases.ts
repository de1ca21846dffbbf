/** Finds the variables that say which case of a loop, a table or a helper function is running. */
import type { types } from '@babel/core';
import {
  child,
  closest,
  encloses,
  fieldsOf,
  isCall,
  isFunction,
  isMember,
  keyName,
  memberName,
  userOf,
  walk,
  type Node,
  type Place,
} from '../syntax/place';
import { namesIn, Scopes, type Binding } from '../syntax/scopes';
import { calleeTaking, isTest, tableOf } from './roles';
import { isLoop, mayHoldData, variablesReadBy } from './variables';

const ITERATES = /^(forEach|map|flatMap|filter|every|some|each|times)$/;
const GENERATES_CASES = /^(property|asyncProperty)$/;
/** As in `socket.onclose = (event) => …`. */
const HOLDS_A_LISTENER = /^on[a-z]+$/;
const TAKES_A_TABLE = /^(each|for)$/;

export interface CaseVariable {
  binding: Binding;
  /** The body that runs with this case. */
  body: Place;
  /** The test between that body and the assertion, if there is one. */
  test?: Place;
}

function methodName(callee: Node): string {
  return (
    (isMember(callee) ? keyName(callee.property, callee.computed) : keyName(callee, false)) ?? ''
  );
}

/**
 * Whether a file only passes a function as a callback, such as an event listener, and never calls
 * it or loops with it.
 */
function isListener(name: string, scopes: Scopes): boolean {
  const isNamed = (node: Node): boolean => node.type === 'Identifier' && node.name === name;
  return (
    !scopes.calls.some(({ node }) => isNamed(node.callee)) &&
    scopes.calls.some(({ node }) => node.arguments.some(isNamed) && caseCount(node.callee) === 0)
  );
}

function isHelper(place: Place, scopes: Scopes): boolean {
  const user = userOf(place);
  if (user?.type === 'AssignmentExpression') return !HOLDS_A_LISTENER.test(memberName(user.left));
  if (place.node.type.startsWith('Class')) return true;
  // `const expectBody = (body) => (response) => …`
  if (user?.type === 'ReturnStatement' || user?.type === 'ArrowFunctionExpression') return true;
  const declarer = place.node.type === 'FunctionDeclaration' ? place.node : user;
  if (declarer?.type !== 'FunctionDeclaration' && declarer?.type !== 'VariableDeclarator')
    return false;
  const { id } = declarer;
  return id?.type !== 'Identifier' || !scopes.remember(id.name, isListener, id.name);
}

/**
 * How many of a callback's parameters describe the current case, when it is passed to this callee.
 */
function caseCount(callee: Node): number {
  const table = tableOf(callee);
  if (table) return TAKES_A_TABLE.test(methodName(table)) ? Infinity : 0;
  if (GENERATES_CASES.test(methodName(callee))) return Infinity;
  // An array's methods pass the array itself third.
  return ITERATES.test(methodName(callee)) ? 2 : 0;
}

/** The function of `cases('title', (row) => { … }, [first, second])`. */
function standsBeforeTable({ index, parent }: Place): boolean {
  const [title, , table] =
    index === 1 && parent && isCall(parent.node) ? parent.node.arguments : [];
  if (title?.type !== 'StringLiteral') return false;
  const rows =
    table?.type === 'ObjectExpression'
      ? table.properties.map((row) => fieldsOf(row).value as Node | undefined)
      : table?.type === 'ArrayExpression'
        ? table.elements
        : [];
  return rows.length > 0 && rows.every((row) => row?.type === 'ObjectExpression');
}

/** The parameters through which a function is told its case. A test or an event listener has none. */
function caseParameters(place: Place, { params }: types.Function, scopes: Scopes): Node[] {
  const callee = calleeTaking(place);
  if (!callee) return params.length > 0 && isHelper(place, scopes) ? params : [];
  if (standsBeforeTable(place)) return params;
  // In `async.map(items, work, (error, results) => …)`, the loop is over when this one runs.
  const isCompletion = ITERATES.test(methodName(callee)) && (place.index ?? 0) > 1;
  return isCompletion ? [] : params.slice(0, caseCount(callee));
}

export function takesCases(place: Place, scopes: Scopes): boolean {
  return isFunction(place.node) && caseParameters(place, place.node, scopes).length > 0;
}

function loopVariables(loop: Place, scopes: Scopes): (Binding | undefined)[] {
  const { node } = loop;
  if (node.type === 'ForInStatement' || node.type === 'ForOfStatement') {
    const target =
      node.left.type === 'VariableDeclaration' ? node.left.declarations[0]?.id : node.left;
    return namesIn(target).map(({ name }) => scopes.lookUp(name, child(loop, 'body')));
  }
  // Of the variables in a loop's condition, those that the loop itself sets.
  const head = ['test', 'update']
    .filter((key) => fieldsOf(node)[key])
    .map((key) => child(loop, key));
  return head
    .flatMap((part) => variablesReadBy(part, scopes))
    .filter((binding) => scopes.writesTo(binding).some((write) => encloses(loop, write)));
}

function bindingsOfCase(owner: Place, body: Place, scopes: Scopes): (Binding | undefined)[] {
  if (!isFunction(owner.node)) return loopVariables(owner, scopes);
  return caseParameters(owner, owner.node, scopes)
    .flatMap(namesIn)
    .map(({ name }) => scopes.lookUp(name, body));
}

function isBodyOfCase({ key, parent }: Place): boolean {
  return key === 'body' && parent !== undefined && (isFunction(parent.node) || isLoop(parent));
}

function casesOfBody(body: Place, scopes: Scopes): readonly CaseVariable[] {
  const owner = body.parent as Place;
  const found: CaseVariable[] = [];
  for (const binding of bindingsOfCase(owner, body, scopes)) {
    if (
      binding &&
      mayHoldData(binding, scopes) &&
      !found.some((other) => other.binding === binding)
    )
      found.push({ binding, body });
  }
  const outer = caseVariables(owner, scopes);
  const isInTest = outer.length > 0 && isFunction(owner.node) && isTest(owner);
  for (const variable of outer) found.push(isInTest ? { ...variable, test: owner } : variable);
  return found;
}

/** The variables around a place that hold the data of its case, the innermost first. */
export function caseVariables(place: Place, scopes: Scopes): readonly CaseVariable[] {
  const body = closest(place, isBodyOfCase);
  return body ? scopes.remember(body.node, casesOfBody, body) : [];
}

function literalValue(node: Node): unknown {
  if (/^(Boolean|Numeric)Literal$/.test(node.type)) return fieldsOf(node).value;
  if (node.type === 'NullLiteral') return null;
  if (node.type === 'ArrayExpression') return node.elements.length === 0 ? [] : undefined;
  return node.type === 'ObjectExpression' && node.properties.length === 0 ? {} : undefined;
}

/** The `false` of `(input, strict = false)` and of `({ input, strict = false })`. */
export function defaultValueOf({ kind, declaration, identifier }: Binding): unknown {
  if (kind !== 'parameter') return undefined;
  let value: unknown;
  walk(declaration, ({ node }) => {
    if (node.type === 'AssignmentPattern' && node.left === identifier)
      value = literalValue(node.right);
  });
  return value;
}
