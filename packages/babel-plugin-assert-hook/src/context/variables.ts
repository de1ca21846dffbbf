/** Which variables a piece of code reads, and which of them a `catch` block may read as well. */
import { CALLBACK_PARAMETER, resolveBinding, RESULT } from '../find/references';
import {
  child,
  closest,
  encloses,
  isFunction,
  isVariableName,
  memberName,
  unwrap,
  walk,
  type Node,
  type Place,
} from '../syntax/place';
import { Scopes, type Binding, type BindingKind } from '../syntax/scopes';

const DATA_KINDS = new Set<BindingKind>(['const', 'let', 'var', 'parameter']);
const HOISTS_ITS_CALLBACK = ['mock', 'doMock', 'unstable_mockModule', 'hoisted'];
const LOOPS = new Set([
  'ForStatement',
  'ForInStatement',
  'ForOfStatement',
  'WhileStatement',
  'DoWhileStatement',
]);
export const MAX_WRITES = 100;
const CLASS_FIELDS = new Set(['ClassProperty', 'ClassPrivateProperty', 'ClassAccessorProperty']);

export function isLoop({ node }: Place): boolean {
  return LOOPS.has(node.type);
}

/** The nearest function or class field around a place. */
export function functionAround(place: Place): Node | undefined {
  return closest(place.parent, ({ node }) => isFunction(node) || CLASS_FIELDS.has(node.type))?.node;
}

/** What a variable is declared with: the `x` of `const name = x`. */
export function initializerOf({ declaration }: Binding): Place | undefined {
  const hasOne = declaration.node.type === 'VariableDeclarator' && declaration.node.init;
  return hasOne ? unwrap(child(declaration, 'init')) : undefined;
}

/** Whether a variable may hold data, as opposed to a function, a class, a module or a test's `t`. */
export function mayHoldData(binding: Binding, scopes: Scopes): boolean {
  return DATA_KINDS.has(binding.kind) && scopes.remember(binding, isDeclaredWithData, binding);
}

function isDeclaredWithData(binding: Binding, scopes: Scopes): boolean {
  const declarer = binding.declaration.node.type;
  if (declarer === 'ClassDeclaration' || declarer === 'ClassExpression') return false;
  const init = initializerOf(binding)?.node;
  if (init && (isFunction(init) || init.type === 'ClassExpression')) return false;
  const { module, segments = [] } = resolveBinding(binding, scopes) ?? {};
  if (module === undefined || (module === 'process' && segments[0] === 'env')) return true;
  return segments.includes(RESULT) || (segments.includes(CALLBACK_PARAMETER) && module !== 'test');
}

/**
 * Whether it is like `isProduction ? 'short' : 'long'`, whose value already shows which way the
 * condition went.
 */
export function choosesALiteral(node: Node): boolean {
  return (
    node.type === 'ConditionalExpression' &&
    [node.consequent, node.alternate].every(({ type }) => type.endsWith('Literal'))
  );
}

/** The variable from outside `code` that an identifier in it reads, if it reads one. */
export function variableReadAt(name: Place, code: Place, scopes: Scopes): Binding | undefined {
  const binding =
    name.key !== 'callee' && isVariableName(name) ? scopes.bindingOf(name) : undefined;
  return binding && !encloses(code, binding.declaration) ? binding : undefined;
}

/** The variables from outside a piece of code that it reads, in the order of their first mention. */
export function variablesReadBy(
  code: Place,
  scopes: Scopes,
  skips?: (node: Node) => boolean,
): Binding[] {
  const found: Binding[] = [];
  walk(code, (place) => {
    if (place.node.type !== 'Identifier') return !skips?.(place.node);
    const binding = variableReadAt(place, code, scopes);
    if (binding && !found.includes(binding)) found.push(binding);
    return true;
  });
  return found;
}

/**
 * Whether it is a mock factory. Jest and Vitest run one before the rest of the file, and Jest does
 * not let it use outer variables.
 */
function isHoistedCallback({ key, parent }: Place): boolean {
  const callee =
    key === 'arguments' && parent?.node.type === 'CallExpression' ? parent.node.callee : undefined;
  return HOISTS_ITS_CALLBACK.includes(memberName(callee));
}

function mayHoistCallbacks(names: ReadonlySet<string>): boolean {
  return HOISTS_ITS_CALLBACK.some((name) => names.has(name));
}

/** Whether the variable is in reach at a place, under its own name, and past its dead zone. */
export function isReadableAt(binding: Binding, at: Place, scopes: Scopes): boolean {
  const { identifier, scope } = binding;
  if (scopes.lookUp(identifier.name, at) !== binding || !scopes.isSurelyInitialised(binding, at))
    return false;
  // In `for (const x of xs)`, `x` does not exist yet while `xs` is evaluated.
  if (isLoop(scope) && !encloses(child(scope, 'body'), at)) return false;
  const mayHoist = scopes.remember(undefined, mayHoistCallbacks, scopes.names);
  const factory = mayHoist ? closest(at, isHoistedCallback) : undefined;
  return !factory || encloses(factory, binding.declaration);
}

/** Whether a variable that is declared anew in each round of a loop is read from a function in that loop. */
function isKeptAcrossRounds({ declaration }: Binding, at: Place): boolean {
  const loop = closest(declaration, isLoop);
  const home = functionAround(declaration);
  const isOwnParameter = declaration.key === 'params';
  return !!loop && !isOwnParameter && functionAround(loop) === home && functionAround(at) !== home;
}

/**
 * Whether the declaration of a `var` has run by the time `at` is reached. It may come later, or be
 * in a branch that was not taken.
 */
export function hasSurelyRun(binding: Binding, at: Place, scopes: Scopes): boolean {
  const block = binding.declaration.parent?.parent as Place;
  if (block.node.type === 'IfStatement' || !encloses(block, at)) return false;
  return scopes.isSurelyInitialised({ ...binding, kind: 'const', scope: block }, at);
}

/** Going through all the writes to such a variable at each assertion would take quadratic time. */
export function isSetTooOften(binding: Binding, scopes: Scopes): boolean {
  return scopes.writesTo(binding).length > MAX_WRITES;
}

/** Whether a variable surely has, at the assertion `at`, the value that it had at `since`. */
export function isSteady(binding: Binding, since: Place, at: Place, scopes: Scopes): boolean {
  if (scopes.keepsItsValue(binding)) return true;
  if (isSetTooOften(binding, scopes)) return false;
  const { kind, scope, declaration } = binding;
  if (scopes.names.has('eval') || (kind === 'parameter' && scopes.names.has('arguments')))
    return false;
  // All rounds of a loop share one `var`, but each has its own copy of the `let` in the loop's head.
  const isInOwnHead = (write: Place): boolean =>
    isLoop(scope) && !encloses(child(scope, 'body'), write);
  const writes = scopes.writesTo(binding).filter((write) => !isInOwnHead(write));
  const home = functionAround(at);
  if (functionAround(declaration) !== home) {
    const isSetOnce =
      kind !== 'var' || (hasSurelyRun(binding, since, scopes) && !isKeptAcrossRounds(binding, at));
    return writes.length === 0 && isSetOnce;
  }
  const mayRunBetween = (write: Place): boolean => {
    const start = write.node.start ?? 0;
    if (functionAround(write) !== home) return true;
    if (start >= (since.node.start ?? 0) && start < (at.node.end ?? Infinity)) return true;
    // A write below the assertion counts too if both are in a loop that began after `since`: an
    // earlier round ran it.
    return !!closest(
      write,
      (place) => isLoop(place) && encloses(place, at) && !encloses(place, since),
    );
  };
  return ![...writes, ...(kind === 'var' ? [declaration] : [])].some(mayRunBetween);
}

/** Remembered, since every assertion of a test asks. */
export function readsOf(callback: Place, scopes: Scopes): Set<Binding> {
  return scopes.remember(callback.node, findReads, callback);
}

function findReads(callback: Place, scopes: Scopes): Set<Binding> {
  return new Set(variablesReadBy(callback, scopes));
}

/** Whether a loop's variable, once compiled to a `var`, may have the value of another round. */
export function isLostWithBlockScopes(binding: Binding, at: Place, scopes: Scopes): boolean {
  const { scope, declaration } = binding;
  // Babel gives the body a copy of such a variable, under another name.
  if (
    isLoop(scope) &&
    scopes.writesTo(binding).some((write) => encloses(child(scope, 'body'), write))
  )
    return true;
  if (!isKeptAcrossRounds(binding, at)) return false;
  // The rounds keep their own variables only if a closure of the user's reads them.
  const home = functionAround(declaration);
  const closure = closest(at, (place) => isFunction(place.node) && functionAround(place) === home);
  return !closure || !readsOf(closure, scopes).has(binding);
}
