/** Finds the declarations, assignments and calls that tell where a variable's value came from. */
import { spelling } from '../find/callee-patterns';
import { resolve } from '../find/references';
import {
  child,
  children,
  encloses,
  fieldsOf,
  isCall,
  isFunction,
  isMember,
  rootOf,
  textOf,
  unwrap,
  type Place,
} from '../syntax/place';
import { namesIn, THIS, type Binding, type Scopes } from '../syntax/scopes';
import { lastWriteBefore, onlyAssignmentTo } from './assignments';
import { callbackAround, type Callback } from './callbacks';
import { excerptOfCall } from './excerpt';
import { keysReadIn } from './properties';
import { addsAListener, dataReadBy, quoteCode, type Quote, type SourceFile } from './quotes';
import { testAround } from './roles';
import { searchIn } from './searches';
import { MAYBE_SECRET } from './secrets';
import { effectOf } from './statements';
import { fixtureWriteBefore, sharedWriteBefore } from './suites';
import { functionAround, hasSurelyRun, mayHoldData } from './variables';
import { explainsValue } from './literals';

/** Its origin is the declarator, the assignment, or the call whose callback got the value. */
export interface Definition extends Quote {
  /** The other variables that it sets. */
  siblings: Binding[];
  /** The value that a declarator or an assignment sets. */
  value?: Place;
  search?: ReturnType<typeof searchIn>;
  /** The inputs that are declared anew while the variable lives, as those of a loop's rounds are. */
  fleeting?: Binding[];
  takesNothing?: boolean;
  /** Whether it is no more than `make()`. */
  isBareCall?: boolean;
  onlyNames?: boolean;
  /** Whether it is the call that adds a listener, whose input is the emitter. */
  isListener?: boolean;
  /** Set if it may not have run, in which case the variable is still `undefined`. */
  mayNotHaveRun?: boolean;
}

const MAY_SEARCH = /\.(find|filter|some)/;
/** `origin` is a declarator or an assignment. */
function readWrite(origin: Place, scopes: Scopes, file: SourceFile): Definition | undefined {
  const { node } = origin;
  const [targetKey, valueKey] =
    node.type === 'VariableDeclarator' ? ['id', 'init'] : ['left', 'right'];
  if (!fieldsOf(node)[valueKey]) return undefined;
  const target = child(origin, targetKey).node;
  const init = unwrap(child(origin, valueKey));
  if (!explainsValue(target, init, scopes)) return undefined;
  const quote = quoteCode(origin, init, file);
  if (!quote) return undefined;
  const text = textOf(init, file.code);
  const callee =
    isCall(init.node) && init.node.arguments.length === 0 ? init.node.callee : undefined;
  const targets = namesIn(target).flatMap(({ name }) => scopes.lookUp(name, origin) ?? []);
  return {
    ...quote,
    inputs: quote.inputs.filter((input) => !targets.includes(input)),
    siblings: targets.length > 1 ? targets.filter((each) => mayHoldData(each, scopes)) : [],
    value: init,
    search: MAY_SEARCH.test(text) ? searchIn(init) : undefined,
    takesNothing: callee !== undefined,
    isBareCall: callee?.type === 'Identifier',
  };
}

/** In `client.get(url).then(callback)`, the arguments of the calls before the last. */
function argumentsBefore(call: Place): Place[] {
  const callee = child(call, 'callee');
  const earlier = isMember(callee.node) ? unwrap(child(callee, 'object')) : undefined;
  if (!earlier || !isCall(earlier.node)) return [];
  const given = children(earlier, 'arguments').filter(({ node }) => !isFunction(node));
  return [...argumentsBefore(earlier), ...given];
}

/** For the parameters of a callback, the call that it was passed to. */
function readCall({ place }: Callback, scopes: Scopes, file: SourceFile): Definition | undefined {
  const call = place.key === 'arguments' ? place.parent : undefined;
  if (call?.node.type !== 'CallExpression') return undefined;
  const { callee } = call.node;
  // A test that `test.extend` made is given its fixtures.
  if (resolve(child(call, 'callee'), scopes)?.segments.includes('extend')) return undefined;
  const others = children(call, 'arguments').filter(({ node }) => node !== place.node);
  // `app.ready(callback)` says nothing of what the callback got.
  if (others.length === 0 && !(isMember(callee) && isCall(callee.object))) return undefined;
  const line = file.lines.startOf(call.node)?.line;
  const source = excerptOfCall(call, place, file.code);
  if (!line || !source) return undefined;
  // An emitter's state may explain its event. Any other receiver is mostly a client or an app.
  const isEvent = addsAListener(callee);
  // An error tells where it was created, which says more.
  const isError = others[0]?.node.type === 'StringLiteral' && others[0].node.value === 'error';
  const read =
    isEvent && !isError ? [child(call, 'callee')] : [...argumentsBefore(call), ...others];
  const inputs = [...new Set(read.flatMap((part) => dataReadBy(part, file)))];
  const onlyNames =
    !isEvent && spelling(callee) !== undefined && others.every(({ node }) => spelling(node));
  return { origin: call, line, source, inputs, siblings: [], onlyNames, isListener: isEvent };
}

function definitionAt(origin: Place | undefined, file: SourceFile): Definition | undefined {
  return origin && file.scopes.remember(origin.node, readWrite, origin, file);
}

/** The call that a callback was passed to. */
export function callOf(callback: Callback, file: SourceFile): Definition | undefined {
  return file.scopes.remember(callback.place.node, readCall, callback, file);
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

/** For `let db; connect(() => { db = open(name); });`. Any value that `db` has came from there. */
function readOnlyAssignment(
  binding: Binding,
  scopes: Scopes,
  file: SourceFile,
): Definition | undefined {
  const write = onlyAssignmentTo(binding, scopes);
  const definition = write && definitionAt(write, file);
  if (!definition) return undefined;
  // There is no telling when it ran. An input has its value of that time only if it never changes,
  // and is not declared anew while the variable lives.
  const fleeting = definition.inputs.filter((input) => !encloses(input.scope, binding.scope));
  const inputs = definition.inputs.filter(
    (input) => scopes.keepsItsValue(input) && !fleeting.includes(input),
  );
  return { ...definition, inputs, fleeting, siblings: [], mayNotHaveRun: true };
}

/** For an operand that reads Mocha's `this.key`, the assignment to that. */
export function fixtureDefinitionOf(
  operand: Place,
  at: Place,
  file: SourceFile,
): Definition | undefined {
  if (!textOf(operand, file.code).includes('this.')) return undefined;
  const [key] = keysReadIn(operand).get(THIS) ?? [];
  // The text of a secret's definition may hold the secret.
  if (key === undefined || MAYBE_SECRET.test(key)) return undefined;
  return definitionAt(fixtureWriteBefore(key, at, file.scopes), file);
}

/**
 * For an operand that calls the `find` of `const { find } = render(page)`, that declaration. One that
 * stands outside the test sets up the library, and is the same for many tests.
 */
export function makerDefinitionOf(
  operand: Place,
  at: Place,
  file: SourceFile,
): Definition | undefined {
  const call = rootOf(operand);
  const binding = isCall(call.node) ? file.scopes.bindingOf(child(call, 'callee')) : undefined;
  if (!binding || !mayHoldData(binding, file.scopes)) return undefined;
  const { declaration } = binding;
  const { node } = declaration;
  if (node.type !== 'VariableDeclarator' || node.id.type !== 'ObjectPattern') return undefined;
  if (functionAround(declaration) !== functionAround(at) && !testAround(declaration))
    return undefined;
  const definition = onlyDefinitionOf(binding, at, file);
  const isMade = !!definition && isCall(effectOf(child(declaration, 'init')).node);
  return isMade && !definition.takesNothing ? definition : undefined;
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
    return callback ? callOf(callback, file) : undefined;
  }
  const isSetAgain = kind !== 'const' && scopes.writesTo(binding).length > 0;
  if (!isSetAgain || scopes.names.has('eval')) return onlyDefinitionOf(binding, at, file);
  const write = lastWriteBefore(binding, at, scopes) ?? sharedWriteBefore(binding, at, scopes);
  return write
    ? definitionAt(write, file)
    : scopes.remember(binding, readOnlyAssignment, binding, file);
}
