/** Finds the declarations, assignments and calls that tell where a variable's value came from. */
import type { KeyedText } from 'assert-runtime/internal';
import { isLongBody } from '../describe/layout';
import { isConstant } from '../describe/rules';
import { spelling } from '../find/callee-patterns';
import type { Lines } from '../syntax/lines';
import {
  child,
  children,
  contains,
  fieldsOf,
  isCall,
  isFunction,
  isMember,
  keyName,
  unwrap,
  type Node,
  type Place,
} from '../syntax/place';
import { namesIn, type Binding, type Scopes } from '../syntax/scopes';
import { lastWriteBefore } from './assignments';
import { callbackAround, type Callback } from './callbacks';
import { excerptOf, excerptOfCall, withStatements } from './excerpt';
import { choosesALiteral, hasSurelyRun, mayHoldData, variablesReadBy } from './variables';

export interface Definition {
  /** The declarator, the assignment, or the call whose callback got the value. */
  origin: Place;
  line: number;
  source: KeyedText;
  inputs: Binding[];
  /** The other variables that it sets. */
  siblings: Binding[];
  takesNothing?: boolean;
  onlyNames?: boolean;
}

interface SourceFile {
  scopes: Scopes;
  code: string;
  lines: Lines;
  assertions: ReadonlySet<Node>;
}

const MAX_STATEMENTS = 8;
const SIMPLE_STATEMENT = /^(ExpressionStatement|VariableDeclaration|ReturnStatement)$/;
const ADDS_A_LISTENER = /^(on|once|add(Event)?Listener)$/;
const SHOWS_ITSELF = /Literal$|^(Array|Object)Expression$|^JSX/;

/**
 * Calls such as `new Date(0)`. With only literals as arguments, they say no more than the value
 * does.
 */
const WRITES_A_VALUE = /^(Buffer\.from|Set|Map|Date|RegExp|URL|\w*Error|\w+\dArray)$/;

function hasOnlyLiterals(call: Place): boolean {
  const isName = ({ type }: Node): boolean => type === 'Identifier' || type === 'ThisExpression';
  return !children(call, 'arguments').some((arg) => contains(arg, isName));
}

/** `[date.year, date.month]`: most of it is read from one object, which its value does not show. */
function gathersProperties(literal: Place, scopes: Scopes): boolean {
  const { node } = literal;
  const items =
    node.type === 'ArrayExpression'
      ? node.elements
      : node.type === 'ObjectExpression'
        ? node.properties.map((property) =>
            property.type === 'ObjectProperty' ? property.value : null,
          )
        : [];
  const read = items.filter((item) => {
    const owner = item && isMember(item) ? item.object : undefined;
    const binding = owner?.type === 'Identifier' ? scopes.lookUp(owner.name, literal) : undefined;
    return binding && mayHoldData(binding, scopes);
  });
  return read.length * 2 > items.length;
}

/** A literal says no more than its value does, and neither does `new App()`. */
function explainsValue(target: Node, init: Place, scopes: Scopes): boolean {
  const { node } = init;
  const isDestructured = target.type !== 'Identifier';
  if (isConstant(init, scopes)) return false;
  if (SHOWS_ITSELF.test(node.type) && !isDestructured) return gathersProperties(init, scopes);
  const callee = node.type === 'NewExpression' || isCall(node) ? spelling(node.callee) : undefined;
  if (callee && WRITES_A_VALUE.test(callee.join('.')) && hasOnlyLiterals(init)) return false;
  return node.type !== 'NewExpression' || node.arguments.length > 0;
}

function hasLongBody(node: Node, fileText: string): boolean {
  return isFunction(node) && isLongBody(fileText.slice(node.body.start ?? 0, node.body.end ?? 0));
}

/** A long callback is not shown whole, so what it reads would come out of nowhere. */
function dataReadBy(part: Place, { scopes, code }: SourceFile): Binding[] {
  return variablesReadBy(
    part,
    scopes,
    (node) => hasLongBody(node, code) || choosesALiteral(node),
  ).filter((input) => mayHoldData(input, scopes));
}

/** The statements of a long callback that ends a call, if they are few and simple. */
function recipeIn(init: Place, { code, assertions }: SourceFile): Place[] | undefined {
  const last = isCall(init.node) ? children(init, 'arguments').at(-1) : undefined;
  if (!last || !isFunction(last.node) || !hasLongBody(last.node, code)) return undefined;
  const { body } = last.node;
  if (body.type !== 'BlockStatement' || body.body.length > MAX_STATEMENTS) return undefined;
  const isSimple = (node: Node): boolean =>
    isAssertion(node, assertions) ||
    (SIMPLE_STATEMENT.test(node.type) && !isLongBody(code.slice(node.start ?? 0, node.end ?? 0)));
  return body.body.every(isSimple) ? children(child(last, 'body'), 'body') : undefined;
}

function isAssertion(statement: Node, assertions: ReadonlySet<Node>): boolean {
  return statement.type === 'ExpressionStatement' && assertions.has(statement.expression);
}

/** `origin` is a declarator or an assignment. */
function readWrite(origin: Place, scopes: Scopes, file: SourceFile): Definition | undefined {
  const { node } = origin;
  const [targetKey, valueKey] =
    node.type === 'VariableDeclarator' ? ['id', 'init'] : ['left', 'right'];
  if (!fieldsOf(node)[valueKey]) return undefined;
  const target = child(origin, targetKey).node;
  const init = unwrap(child(origin, valueKey));
  if (!explainsValue(target, init, scopes)) return undefined;
  const line = file.lines.startOf(node)?.line;
  const excerpt = line === undefined ? undefined : excerptOf(origin, file.code);
  if (!line || !excerpt) return undefined;
  const recipe = recipeIn(init, file);
  const isLeftOut = (statement: Node): boolean => isAssertion(statement, file.assertions);
  const targets = namesIn(target).flatMap(({ name }) => scopes.lookUp(name, origin) ?? []);
  return {
    origin,
    line,
    source: recipe ? withStatements(excerpt, recipe, isLeftOut, file.code) : excerpt,
    inputs: dataReadBy(init, file).filter((input) => !targets.includes(input)),
    siblings: targets.length > 1 ? targets.filter((each) => mayHoldData(each, scopes)) : [],
    takesNothing: isCall(init.node) && init.node.arguments.length === 0,
  };
}

/** For the parameters of a callback, the call that it was passed to. */
function readCall({ place }: Callback, _scopes: Scopes, file: SourceFile): Definition | undefined {
  const call = place.key === 'arguments' ? place.parent : undefined;
  if (call?.node.type !== 'CallExpression') return undefined;
  const { callee } = call.node;
  const others = children(call, 'arguments').filter(({ node }) => node !== place.node);
  // `app.ready(callback)` says nothing of what the callback got.
  if (others.length === 0 && !(isMember(callee) && isCall(callee.object))) return undefined;
  const line = file.lines.startOf(call.node)?.line;
  const source = excerptOfCall(call, place, file.code);
  if (!line || !source) return undefined;
  // An emitter's state may explain its event. Any other receiver is mostly a client or an app.
  const isEvent =
    isMember(callee) && ADDS_A_LISTENER.test(keyName(callee.property, callee.computed) ?? '');
  // An error tells where it was created, which says more.
  const isError = others[0]?.node.type === 'StringLiteral' && others[0].node.value === 'error';
  const read = isEvent && !isError ? [child(call, 'callee')] : others;
  const inputs = [...new Set(read.flatMap((part) => dataReadBy(part, file)))];
  const onlyNames =
    !isEvent && spelling(callee) !== undefined && others.every(({ node }) => spelling(node));
  return { origin: call, line, source, inputs, siblings: [], onlyNames };
}

function definitionAt(origin: Place | undefined, file: SourceFile): Definition | undefined {
  return origin && file.scopes.remember(origin.node, readWrite, origin, file);
}

/** The one definition of a variable that is never set again, if it has surely run by `at`. */
export function onlyDefinitionOf(
  binding: Binding,
  at: Place,
  file: SourceFile,
): Definition | undefined {
  const { scopes } = file;
  const { kind, declaration } = binding;
  if (declaration.node.type !== 'VariableDeclarator') return undefined;
  if (kind !== 'const' && (scopes.writesTo(binding).length > 0 || scopes.names.has('eval')))
    return undefined;
  return kind !== 'var' || hasSurelyRun(binding, at, scopes)
    ? definitionAt(declaration, file)
    : undefined;
}

/** Where the value that a variable has at `at` came from, if that is certain. */
export function definitionOf(
  binding: Binding,
  at: Place,
  file: SourceFile,
): Definition | undefined {
  const { scopes, code } = file;
  const { kind, declaration } = binding;
  if (kind === 'parameter') {
    const callback = scopes.keepsItsValue(binding) && callbackAround(declaration, scopes, code);
    return callback ? scopes.remember(callback.place.node, readCall, callback, file) : undefined;
  }
  const isSetAgain = kind !== 'const' && scopes.writesTo(binding).length > 0;
  if (!isSetAgain || scopes.names.has('eval')) return onlyDefinitionOf(binding, at, file);
  return definitionAt(lastWriteBefore(binding, at, scopes), file);
}
