/**
 * Finds the statements before an assertion that may have brought about what it tests, such as
 * `queue.push(job)` or `clock.tick(100)`. A definition says only how an object began.
 */
import {
  closest,
  encloses,
  isCall,
  isFunction,
  rootOf,
  startOf,
  textOf,
  type Node,
  type Place,
} from '../syntax/place';
import type { Binding, Scopes } from '../syntax/scopes';
import { isReplacedBetween } from './assignments';
import { keepsALog, lastCallOf, mayBeLastCall } from './last-call';
import { callBetween, preparationOf, receiverOf, triggerOf } from './preparations';
import type { Quote, SourceFile } from './quotes';
import { isTest } from './roles';
import { routeOf } from './routes';
import {
  assignedValue,
  attemptIn,
  calleeOf,
  effectOf,
  isCompound,
  quoteOf,
  statementsBefore,
  throwerOf,
} from './statements';
import { targetsOf } from './targets';
import { functionAround } from './variables';

export interface Action extends Quote {
  /** The assertion's variable that it works on. The last statement before it needs none. */
  target?: Binding;
  /** Whether it assigns to that variable. Anything else can only change an object. */
  sets?: boolean;
  /** Whether it tells something even where a definition says how the value was made. */
  addsToDefinition?: boolean;
}

export interface Tested {
  /** The assertion. */
  at: Place;
  /** What it looks at, as opposed to what it expects. */
  operand: Place;
  /** The data that the operand reads. */
  variables: readonly Binding[];
}

/** A statement that is further away has little to do with the failure. */
const MAX_DISTANCE = 6;
const WORD = /[a-z_$][\w$-]*/g;

/** A listener that checks the list to which it has just added. That list says it all. */
function isCollecting(statement: Place, at: Place, scopes: Scopes): boolean {
  const home = closest(at, ({ node }) => isFunction(node));
  const isInCallback = !!home && !isTest(home) && encloses(home, statement);
  return isInCallback && keepsALog(effectOf(statement), scopes);
}

/** The statements that work on one of the variables, in the order of `candidates`. */
function workingOn(
  { variables, at }: Tested,
  candidates: readonly Place[],
  file: SourceFile,
): Action[] {
  const { scopes } = file;
  const found: Action[] = [];
  for (const statement of candidates) {
    const text = textOf(statement, file.code);
    if (!variables.some(({ identifier }) => text.includes(identifier.name))) continue;
    // A spy of Sinon's keeps its calls.
    if (text.endsWith('.restore()')) continue;
    if (isCollecting(statement, at, scopes)) continue;
    const targets = scopes.remember(statement.node, targetsOf, statement, file);
    const target = variables.find(
      (binding) => targets.has(binding) && !isReplacedBetween(binding, statement, at, scopes),
    );
    const quote = target && quoteOf(statement, file);
    if (quote) found.push({ ...quote, target, sets: targets.get(target) });
    // Without this one, an earlier statement would be taken for the last word.
    else if (target && isCompound(statement)) break;
  }
  return found;
}

/**
 * Leaves out the statements that only write a callback which sets the variable, if there are several.
 * There is no telling which of those callbacks have run.
 */
function withoutRivalCallbacks(actions: readonly Action[], scopes: Scopes): readonly Action[] {
  const setsInCallback = ({ target, sets, origin }: Action): boolean =>
    !!target &&
    !!sets &&
    scopes
      .writesTo(target)
      .some((write) => encloses(origin, write) && functionAround(write) !== functionAround(origin));
  const setters = actions.length > 1 ? actions.filter(setsInCallback) : [];
  return setters.length > 1 ? actions.filter((action) => !setters.includes(action)) : actions;
}

/**
 * Of the statements before the latest that works on a variable, the one to show with it: that which
 * shares more words with the assertion, as `cache.set('user', 1)` does with `cache.get('user')`, or
 * else the one before it, if both call the same function.
 */
function rivalOf(
  latest: Action,
  earlier: readonly Action[],
  at: Place,
  code: string,
): Action | undefined {
  const wordsOf = (place: Place): string[] => textOf(place, code).toLowerCase().match(WORD) ?? [];
  const tested = new Set(wordsOf(at));
  const shared = ({ origin }: Action): number =>
    new Set(wordsOf(origin).filter((word) => tested.has(word))).size;
  const nearest = earlier.reduce(
    (best, next) => (shared(next) > shared(best) ? next : best),
    latest,
  );
  if (nearest !== latest) return nearest;
  const callee = calleeOf(latest.origin);
  return earlier.find(({ origin }) => callee !== undefined && calleeOf(origin) === callee);
}

/**
 * For `result = program.parse(args)` above a test of `program.options()`. A call whose result is kept
 * may only ask, so it counts where nothing else has worked on the object.
 */
function keptCallOn({ operand, at }: Tested, candidates: Place[], file: SourceFile): Action[] {
  const { scopes } = file;
  const takesArguments = ({ node }: Place): boolean => isCall(node) && node.arguments.length > 0;
  const question = rootOf(operand);
  const target = takesArguments(question) ? undefined : receiverOf(question, scopes);
  if (!target) return [];
  const statement = candidates.find((each) => {
    const call = effectOf(assignedValue(each));
    return takesArguments(call) && receiverOf(call, scopes) === target;
  });
  const isKept = statement?.node.type === 'VariableDeclarator';
  if (!isKept || isReplacedBetween(target, statement, at, scopes)) return [];
  const quote = quoteOf(statement, file);
  return quote ? [{ ...quote, target }] : [];
}

function withoutNegation(node: Node): Node {
  return node.type === 'UnaryExpression' && node.operator === '!' ? node.argument : node;
}

/** Whether a definition is that statement, or is in that branch or loop. */
function isPartOf(definition: Place, statement: Place): boolean {
  const isBranch = isCompound(statement) && !attemptIn(statement);
  return definition.node === statement.node || (isBranch && encloses(statement, definition));
}

/**
 * At most two statements, in their order. One is the last that works on a tested variable. The other
 * is an earlier one that may matter as much, or else the last call of all, which is how a spy, a
 * flag or a module comes to change. The statements in `defining` are left out.
 */
function lastActions(tested: Tested, defining: readonly Quote[], file: SourceFile): Action[] {
  const starts = tested.variables.map(({ declaration }) => startOf(declaration));
  const since = starts.length > 0 ? Math.min(...starts) : -1;
  const candidates = statementsBefore(tested.at, { since, maxCount: MAX_DISTANCE }, file).filter(
    (statement) => !defining.some(({ origin }) => isPartOf(origin, statement)),
  );
  if (candidates.length === 0) return [];
  const [latest, ...earlier] = withoutRivalCallbacks(
    workingOn(tested, candidates, file),
    file.scopes,
  );
  const rival = latest && earlier.length > 0 && rivalOf(latest, earlier, tested.at, file.code);
  if (rival) return [rival, latest];
  const last = candidates.find((each) => mayBeLastCall(each, file.scopes));
  const isLater = !!last && (!latest || startOf(last) > startOf(latest.origin));
  const other = isLater ? lastCallOf(last, tested, file) : undefined;
  if (!latest && !other) return keptCallOn(tested, candidates, file);
  // A call may also look at what a text names, as `exists(path)` does after `remove(path)`.
  const looksItUp =
    !!latest &&
    !isLater &&
    isCall(effectOf(latest.origin).node) &&
    isCall(withoutNegation(tested.operand.node));
  return [looksItUp ? { ...latest, addsToDefinition: true } : latest, other].filter(
    (action) => action !== undefined,
  );
}

/** `defining` are the assertion's definitions, that of the tested value first. */
export function actionsBefore(
  tested: Tested,
  defining: readonly Quote[],
  file: SourceFile,
): Action[] {
  const actions = lastActions(tested, defining, file);
  const [first, second] = defining;
  const trigger = first && file.scopes.remember(first.origin.node, triggerOf, first, file);
  if (trigger) {
    const later = actions.filter(({ origin }) => startOf(origin) > startOf(trigger.origin));
    return [trigger, ...later.slice(-1)];
  }
  if (actions.length > 0) return actions;
  const [variable] = tested.variables;
  const thrower = variable && throwerOf(variable, file);
  const attempt = thrower && quoteOf(thrower, file);
  if (attempt) return [{ ...attempt, addsToDefinition: true }];
  if (!first) return [];
  const between = second && callBetween(first, second, file);
  if (between) return [between];
  const route = routeOf(first.origin, file);
  if (route.length > 0) return route.map((quote) => ({ ...quote, addsToDefinition: true }));
  const preparation = file.scopes.remember(first.origin.node, preparationOf, first, file);
  return preparation ? [preparation] : [];
}
