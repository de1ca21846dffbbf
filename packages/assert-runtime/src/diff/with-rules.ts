// Compares one level of two objects for assert-fluent. Its comparison has already run getters and
// proxy traps and may ignore keys, so the diff reads the values in the same way and follows the
// same rules. Arrays and Maps are copied and handed to the code that other diffs use.
import { webShape } from '../print';
import { isEnvironment } from '../values/environment';
import {
  areOfOneClass,
  contentsOf,
  hiddenStateOf,
  isDataObject,
  primitiveOf,
  type Properties,
} from '../values/live';
import { ABSENT } from '../values/placeholders';
import type { Key } from '../values/reflect';
import { CONTENTS, type Contents } from '../values/table';
import { compareMaps } from './maps-and-sets';
import { compareArrays, compareTypedItems } from './lists';
import type { Rules } from './options';
import { propertyPair, type ObjectPair } from './properties';
import { differenceOf, pairAt, type Finding, type Search } from './search';
import { compareWebObjects } from './web-objects';

const STATE_SEGMENTS = { href: '.href', iteration: '[Symbol.iterator]()', toJSON: '.toJSON()' };

/** Gives each pair the rules of its own place, and drops those that are left out. */
function* withRules(findings: Iterable<Finding>, rules: Rules): Generator<Finding> {
  for (const finding of findings) {
    const segment = 'about' in finding ? undefined : finding.path?.segment;
    let inner: Rules | undefined = rules.anywhere;
    if (segment && 'key' in segment) inner = rules.property(segment.key);
    if (segment && 'mapKey' in segment) inner = rules.item(segment.mapKey);
    if (inner) yield { ...finding, rules: inner };
  }
}

function* compareKeys(
  pair: ObjectPair,
  rules: Rules,
  { fields, keys }: Contents,
  search: Search,
): Generator<Finding> {
  const keysOf = (side: object): Set<Key> => new Set([...fields, ...keys(side)]);
  const [leftKeys, rightKeys] = [keysOf(pair.left), keysOf(pair.right)];
  search.spend((leftKeys.size + rightKeys.size) / 2);
  for (const key of new Set([...leftKeys, ...rightKeys])) {
    const inner = rules.property(key);
    if (!inner) continue;
    const left = leftKeys.has(key) ? (pair.left as Properties)[key] : ABSENT;
    const right = rightKeys.has(key) ? (pair.right as Properties)[key] : ABSENT;
    const found = propertyPair(pair, key, [left, right], search);
    if (found) yield { ...found, rules: inner };
  }
}

function compareLists(pair: ObjectPair, rules: Rules, search: Search): Iterable<Finding> {
  // Alignment does not know the ignored paths, so it could report differences between lists that
  // count as equal.
  if (rules !== rules.anywhere && rules.areEqual(pair.left, pair.right)) return [];
  const copy = (list: object): object =>
    Object.assign([], list, { length: (list as unknown[]).length });
  const copies = { ...pair, left: copy(pair.left), right: copy(pair.right) };
  return withRules(compareArrays(copies, search), rules);
}

function* compareMembers({ left, right, path }: ObjectPair, rules?: Rules): Generator<Finding> {
  if (!rules) return;
  const members = [...(left as Set<unknown>)];
  const [extra, missing] = rules.unpaired(members, [...(right as Set<unknown>)]);
  // If one object is left on each side, it is taken to be the same one, changed.
  if ([extra, missing].every((side) => side.length === 1 && isDataObject(side[0]))) {
    const segment = { text: `.values()[${members.indexOf(extra[0])}]` };
    yield { ...pairAt(path, segment, extra[0], missing[0]), rules };
    return;
  }
  for (const member of extra) yield { left: member, right: ABSENT, path, about: 'member' };
  for (const member of missing) yield { left: ABSENT, right: member, path, about: 'member' };
}

function compareEntries(pair: ObjectPair, rules: Rules, search: Search): Iterable<Finding> {
  const copy = (map: object): object => new Map(map as Map<unknown, unknown>);
  const [left, right] = [copy(pair.left), copy(pair.right)];
  if (rules.areEqual(left, right)) return [];
  return withRules(compareMaps({ ...pair, left, right }, search), rules);
}

/**
 * The differences between two URLs, DOM nodes or other web objects, if comparing them as such finds
 * any.
 */
function webFindings(pair: ObjectPair, rules: Rules, search: Search): Finding[] | undefined {
  const findings = compareWebObjects(pair, search);
  if (!findings) return undefined;
  if (rules.areEqual(pair.left, pair.right)) return [];
  const differing = [...withRules(findings, rules)].filter(
    (finding) => !finding.rules?.areEqual(finding.left, finding.right),
  );
  return differing.length > 0 ? differing : undefined;
}

function* compareInstances(pair: ObjectPair, rules: Rules, search: Search): Generator<Finding> {
  const { left, right, path } = pair;
  const contents = CONTENTS.object;
  if (isEnvironment(left) || isEnvironment(right)) {
    // Two environments show which variables differ, and never their values.
    if (isEnvironment(left) && isEnvironment(right)) {
      for (const found of compareKeys(pair, rules, contents, search))
        yield { ...found, isSecret: true };
    } else if (!rules.areEqual(left, right)) {
      yield differenceOf(pair);
    }
    return;
  }
  const webDifferences = webFindings(pair, rules, search);
  if (webDifferences) {
    yield* webDifferences;
    return;
  }
  const [one, other] = [left, right].map((side) => hiddenStateOf(side, contents));
  if (one === 'opaque' || other === 'opaque') {
    yield { ...pair, about: 'identity' };
    return;
  }
  if (one && other) {
    // The printer knows a secret by its name, which it would not find in a list of pairs.
    if (webShape(left) && !rules.areEqual(one.value, other.value)) yield differenceOf(pair);
    else yield { ...pairAt(path, { text: STATE_SEGMENTS[one.by] }, one.value, other.value), rules };
  } else if ((one ?? other)?.value !== undefined) {
    yield differenceOf(pair);
    return;
  }
  yield* compareKeys(pair, rules, contents, search);
}

/** Compares one level of two objects. */
export function* compareWithRules(
  pair: ObjectPair,
  rules: Rules,
  search: Search,
): Generator<Finding> {
  const { left, right, path } = pair;
  const contents = contentsOf(left);
  if (
    contents !== contentsOf(right) ||
    !Object.is(primitiveOf(left, contents), primitiveOf(right, contents))
  ) {
    yield differenceOf(pair);
    return;
  }
  if (contents.isOpaque) {
    yield { ...pair, about: 'identity' };
    return;
  }
  if (!areOfOneClass(left, right, contents)) yield { ...pair, about: 'class' };
  if (contents === CONTENTS.object) {
    yield* compareInstances(pair, rules, search);
  } else if (contents.items === 'indexed') {
    yield* compareLists(pair, rules, search);
  } else {
    const { numbers, items } = contents;
    if (numbers) yield* compareTypedItems(numbers(left), numbers(right), path, search);
    if (items === 'members') yield* compareMembers(pair, rules.item());
    if (items === 'entries') yield* compareEntries(pair, rules, search);
    yield* compareKeys(pair, rules, contents, search);
  }
}
