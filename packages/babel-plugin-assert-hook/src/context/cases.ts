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
  userOf,
  withWrappers,
  type Node,
  type Place,
} from '../syntax/place';
import { namesIn, Scopes, type Binding } from '../syntax/scopes';
import { isLoop, variablesReadBy } from './variables';

const ITERATES = /^(forEach|map|flatMap|filter|every|some|each|times)$/;
const GENERATES_CASES = /^(property|asyncProperty)$/;
const TAKES_A_TABLE = /^(each|for)$/;
const STARTS_A_TEST = /^(it|test|specify)$/;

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

/** What is called with a function as its argument. */
function calleeTaking(callback: Place): Node | undefined {
  const { key, parent } = withWrappers(callback);
  return key === 'arguments' && parent && isCall(parent.node) ? parent.node.callee : undefined;
}

function isTest(callback: Place): boolean {
  const callee = calleeTaking(callback);
  if (!callee) return false;
  return [callee, ...(isMember(callee) ? [callee.object] : [])].some((part) =>
    STARTS_A_TEST.test(methodName(part)),
  );
}

/**
 * The functions that a file only passes as callbacks, such as event listeners, and never calls or
 * loops with.
 */
function listenerNames(scopes: Scopes): Set<string> {
  const listenersOfFiles = scopes.cacheOf(listenerNames);
  let names = listenersOfFiles.get(scopes);
  if (!names) {
    const passed = scopes.calls.flatMap(({ node }) =>
      caseCount(node.callee) > 0 ? [] : node.arguments,
    );
    names = new Set(passed.flatMap((node) => (node.type === 'Identifier' ? node.name : [])));
    for (const { node } of scopes.calls)
      if (node.callee.type === 'Identifier') names.delete(node.callee.name);
    listenersOfFiles.set(scopes, names);
  }
  return names;
}

function isHelper(place: Place, scopes: Scopes): boolean {
  const user = userOf(place);
  if (user?.type === 'AssignmentExpression' || place.node.type.startsWith('Class')) return true;
  // `const expectBody = (body) => (response) => …`
  if (user?.type === 'ReturnStatement' || user?.type === 'ArrowFunctionExpression') return true;
  const declarer = place.node.type === 'FunctionDeclaration' ? place.node : user;
  if (declarer?.type !== 'FunctionDeclaration' && declarer?.type !== 'VariableDeclarator')
    return false;
  return declarer.id?.type !== 'Identifier' || !listenerNames(scopes).has(declarer.id.name);
}

/**
 * How many of a callback's parameters describe the current case, when it is passed to this callee.
 */
function caseCount(callee: Node): number {
  // `test.each(rows)(title, callback)`
  const table = isCall(callee)
    ? callee.callee
    : callee.type === 'TaggedTemplateExpression'
      ? callee.tag
      : undefined;
  if (table) return TAKES_A_TABLE.test(methodName(table)) ? Infinity : 0;
  if (GENERATES_CASES.test(methodName(callee))) return Infinity;
  // An array's methods pass the array itself third.
  return ITERATES.test(methodName(callee)) ? 2 : 0;
}

/** The parameters through which a function is told its case. A test or an event listener has none. */
function caseParameters(place: Place, { params }: types.Function, scopes: Scopes): Node[] {
  const callee = calleeTaking(place);
  if (callee) return params.slice(0, caseCount(callee));
  return params.length > 0 && isHelper(place, scopes) ? params : [];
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

/** The innermost first. */
export function caseVariables(assertion: Place, scopes: Scopes): CaseVariable[] {
  const found: CaseVariable[] = [];
  let test: Place | undefined;
  for (let body = assertion; body.parent; body = body.parent) {
    const { parent, key } = body;
    if (key !== 'body') continue;
    const bindings = isFunction(parent.node)
      ? caseParameters(parent, parent.node, scopes)
          .flatMap(namesIn)
          .map(({ name }) => scopes.lookUp(name, body))
      : isLoop(parent)
        ? loopVariables(parent, scopes)
        : [];
    for (const binding of new Set(bindings)) if (binding) found.push({ binding, body, test });
    if (isFunction(parent.node) && isTest(parent)) test ??= parent;
  }
  return found;
}

/** The outermost test around a place, subtests included. */
export function testAround(place: Place): Place | undefined {
  const test = closest(place.parent, (outer) => isFunction(outer.node) && isTest(outer));
  return test && (testAround(test) ?? test);
}
