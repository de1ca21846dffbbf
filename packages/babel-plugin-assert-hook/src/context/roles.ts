/** Tells what a runner takes a function for: a suite, a test or a hook. */
import {
  closest,
  isCall,
  isFunction,
  isMember,
  memberName,
  withWrappers,
  type Node,
  type Place,
} from '../syntax/place';

export type Role = 'suite' | 'test' | 'before each' | 'after each' | 'before all' | 'after all';

const ROLES = new Map<string, Role>([
  ['describe', 'suite'],
  ['context', 'suite'],
  ['suite', 'suite'],
  ['it', 'test'],
  ['test', 'test'],
  ['specify', 'test'],
  ['beforeEach', 'before each'],
  ['afterEach', 'after each'],
  ['before', 'before all'],
  ['beforeAll', 'before all'],
  ['after', 'after all'],
  ['afterAll', 'after all'],
]);

/** What is called with a function as its argument. */
export function calleeTaking(callback: Place): Node | undefined {
  const { key, parent } = withWrappers(callback);
  return key === 'arguments' && parent && isCall(parent.node) ? parent.node.callee : undefined;
}

/** The `test.each` of `test.each(rows)`, also where the rows are a template. */
export function tableOf(callee: Node): Node | undefined {
  if (callee.type === 'TaggedTemplateExpression') return callee.tag;
  return isCall(callee) ? callee.callee : undefined;
}

/** `it.only` → `['it', 'only']`. What is no name, such as `this`, is an empty word. */
function wordsOf(node: Node): string[] {
  if (isMember(node)) return [...wordsOf(node.object), memberName(node)];
  return [node.type === 'Identifier' ? node.name : ''];
}

function wordsOfCallee(callback: Place): string[] {
  const callee = calleeTaking(callback);
  return callee ? wordsOf(tableOf(callee) ?? callee) : [];
}

/** The last word with a role counts, as in `test.beforeEach` and `it.only`. */
function roleAmong(words: readonly string[]): Role | undefined {
  return ROLES.get(words.findLast((word) => ROLES.has(word)) ?? '');
}

/** Nothing for a method such as `t.test` or `db.before`, which may be anybody's. */
export function roleOf(callback: Place): Role | undefined {
  const words = wordsOfCallee(callback);
  return ROLES.has(words[0] ?? '') ? roleAmong(words) : undefined;
}

/** This takes in the subtests of `t.test`. */
export function isTest(callback: Place): boolean {
  return roleAmong(wordsOfCallee(callback)) === 'test';
}

/** The outermost test around a place, subtests included. */
export function testAround(place: Place): Place | undefined {
  const test = closest(place.parent, (outer) => isFunction(outer.node) && isTest(outer));
  return test && (testAround(test) ?? test);
}
