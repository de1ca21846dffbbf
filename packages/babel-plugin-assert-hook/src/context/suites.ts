/**
 * Finds the assignment that has set a variable which several tests share. A runner calls the tests
 * one after another, each after the `beforeEach` hooks of the suites around it. So what other tests
 * and other suites assign cannot be what is left of it.
 */
import {
  child,
  closest,
  contains,
  encloses,
  isFunction,
  startOf,
  walk,
  withWrappers,
  type Node,
  type Place,
} from '../syntax/place';
import type { Binding, Scopes } from '../syntax/scopes';
import { blockOf, isPlainAssignment, lastOfWrites } from './assignments';
import { holderOfThis, writesToFixture } from './properties';
import { isTest, roleOf, type Role } from './roles';
import { MAX_WRITES } from './variables';

/** Where a file mentions one of these, its tests or hooks may run in another order. */
const CHANGES_THE_ORDER = ['concurrent', 'concurrency', 'aroundEach', 'eval'];

/** An assignment that a runner's callback makes by itself, and not in a further function. */
interface Write {
  place: Place;
  callback: Place;
  role: Role;
  /** For a hook, the body of the suite or the file that it belongs to. */
  suite: Place | undefined;
}

function callbackOf(place: Place): Place | undefined {
  return closest(place.parent, ({ node }) => isFunction(node) || node.type === 'ClassBody');
}

/** Nothing for a hook that a condition or a helper function adds to the variable's `scope`. */
function suiteOf(hook: Place, scope: Place): Place | undefined {
  const statement = withWrappers(hook).parent?.parent;
  const body = statement?.node.type === 'ExpressionStatement' ? statement.parent : undefined;
  const isOfSuite =
    body?.node === scope.node || (!!body?.parent && roleOf(body.parent) === 'suite');
  return isOfSuite ? body : undefined;
}

/** Nothing if there is no telling when one of them runs. */
function classify(places: readonly Place[], scope: Place, scopes: Scopes): Write[] | undefined {
  if (places.length > MAX_WRITES || CHANGES_THE_ORDER.some((name) => scopes.names.has(name)))
    return undefined;
  const writes: Write[] = [];
  for (const place of places) {
    const callback = callbackOf(place);
    const role = callback && roleOf(callback);
    if (!callback || !role || role === 'suite' || place.node.start == null) return undefined;
    const suite = role === 'test' ? undefined : suiteOf(callback, scope);
    if (role !== 'test' && !suite) return undefined;
    writes.push({ place, callback, role, suite });
  }
  return writes.sort((one, other) => startOf(one.place) - startOf(other.place));
}

/** Whether a test belongs to just the suites that it is written in, and is no part of another test. */
function isWrittenInPlace(test: Place, scope: Place): boolean {
  const outer = callbackOf(test);
  if (!outer || outer.node === scope.node || !encloses(scope, outer)) return true;
  const isInline = withWrappers(outer).key === 'arguments';
  return isInline && (roleOf(outer) ?? 'suite') === 'suite' && isWrittenInPlace(outer, scope);
}

/** The hook of a kind that runs last before a test: the last of the innermost suite. */
function lastHookWrite(writes: readonly Write[], role: Role): Write | undefined {
  // Of the suites around one test, an inner one starts later.
  const depthOf = ({ suite }: Write): number => startOf(suite as Place);
  return writes
    .filter((write) => write.role === role)
    .sort((one, other) => depthOf(one) - depthOf(other))
    .at(-1);
}

function hookWriteBefore(test: Place, writes: readonly Write[]): Write | undefined {
  const around = writes.filter(({ suite }) => suite && encloses(suite, test));
  const each = lastHookWrite(around, 'before each');
  if (each) return each;
  // What is set once for a suite has to last through its earlier tests.
  const all = lastHookWrite(around, 'before all');
  const mayComeLater = (other: Write): boolean => {
    const isWithin = encloses(all?.suite as Place, other.place);
    if (!around.includes(other)) return isWithin;
    // A loop may declare an inner suite again, behind its own `after` hook.
    const endsInnerSuite =
      other.role === 'after all' && isWithin && other.suite?.node !== all?.suite?.node;
    return other.role === 'after each' || endsInnerSuite;
  };
  return all && !writes.some(mayComeLater) ? all : undefined;
}

/** Whether an assignment is made each time that its hook runs. */
function isUnconditional({ place, callback }: Write): boolean {
  // `beforeEach(() => (db = open()))`
  if (withWrappers(place).parent?.node === callback.node) return isPlainAssignment(place);
  const block = blockOf(place);
  if (block?.parent?.node !== callback.node) return false;
  const endsEarly = ({ type, start }: Node): boolean =>
    type === 'ReturnStatement' && (start ?? 0) < startOf(place);
  return !contains(block, endsEarly, isFunction);
}

/** node:test runs the hooks again for a subtest, in the middle of the test around it. */
function hasSubtests(test: Place): boolean {
  let isFound = false;
  walk(child(test, 'body'), (place) => {
    isFound ||= isFunction(place.node) && isTest(place);
    return !isFound;
  });
  return isFound;
}

/** The assignment in this test, or else in a hook, that is the last to have run at `at`. */
function lastWrite(
  writes: readonly Write[],
  scope: Place,
  at: Place,
  scopes: Scopes,
): Write | undefined {
  const test = closest(at, (place) => isFunction(place.node) && !!roleOf(place));
  if (!test || roleOf(test) !== 'test' || !isWrittenInPlace(test, scope)) return undefined;
  if (scopes.remember(test.node, hasSubtests, test)) return undefined;
  const own = writes.filter(({ place }) => encloses(test, place));
  if (own.some(({ callback }) => callback.node !== test.node)) return undefined;
  if (own.length > 0) {
    const places = own.map(({ place }) => place);
    const last = lastOfWrites(places, at);
    return own.find(({ place }) => place === last);
  }
  const write = hookWriteBefore(test, writes);
  // node:test does not run a hook for the tests above it.
  return write && startOf(write.place) < startOf(test) && isUnconditional(write)
    ? write
    : undefined;
}

function classifyVariable(binding: Binding, scopes: Scopes): Write[] | undefined {
  return classify(scopes.writesTo(binding), binding.scope, scopes);
}

/** The assignment that a shared variable has its value from, if that is certain. */
export function sharedWriteBefore(binding: Binding, at: Place, scopes: Scopes): Place | undefined {
  const writes = scopes.remember(binding, classifyVariable, binding);
  return writes && lastWrite(writes, binding.scope, at, scopes)?.place;
}

function classifyFixture(key: string, scopes: Scopes): Write[] | undefined {
  const writes = classify(writesToFixture(key, scopes), scopes.program, scopes);
  const isOnContext = ({ place, callback }: Write): boolean =>
    holderOfThis(place)?.node === callback.node;
  return writes?.every(isOnContext) ? writes : undefined;
}

/** The same for Mocha's `this.key`. */
export function fixtureWriteBefore(key: string, at: Place, scopes: Scopes): Place | undefined {
  const holder = holderOfThis(at);
  const writes = holder && roleOf(holder) && scopes.remember(key, classifyFixture, key);
  const write = writes && lastWrite(writes, scopes.program, at, scopes);
  const suite = write?.suite;
  // The `this` of a suite inherits from that of the suite around it, and keeps what is set on it.
  const mayHide = (other: Write): boolean =>
    !!suite && other.suite?.node !== suite.node && encloses(suite, other.place);
  return write && !writes.some(mayHide) ? write.place : undefined;
}
