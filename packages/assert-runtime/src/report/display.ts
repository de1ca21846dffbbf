/** Decides how each sub-expression appears: as it was written, as its value, or by name. */
import { changesReceiver, isHandedBack } from '../evaluation/changes';
import { isNullish, receiverOf, type Evaluated } from '../evaluation/evaluate';
import { isConstantArithmetic, isPath, isClearerAsWritten } from '../evaluation/names';
import { holdersOf } from '../evaluation/owners';
import { looksSomethingUp } from '../evaluation/searches';
import { printWholeIfShort, saysNothing, type Topic } from '../print';
import { functionName, isClass, isPlainObject } from '../values/classes';
import { firstItem, sizeOf } from '../values/builtin-readers';
import { draftOf } from '../values/drafts';
import { withoutProxies } from '../values/engine';
import { isBuiltInContainer, kindOfValue } from '../values/kind';
import { mockCalls } from '../values/mocks';
import { isObject } from '../values/reflect';
import { responseFields } from '../values/responses';
import { holdsOnlyFacades } from '../values/facades';
import { jsonTextOf } from './screen';
import { render, type Edit, type SourceLayout } from './source';
import { childPosition, isOwner, type Position } from './positions';

/** The longest value that stands in a step. */
export const MAX_INLINE = 40;

/** A sub-expression, with what the steps do to it. */
export interface DisplayNode {
  part: Evaluated;
  /** On one line, without type syntax and comments. */
  source: string;
  /** Whether the record has its value. */
  hasValue: boolean;
  /** The text that replaces it in a step, once its children have been replaced. */
  replacement?: Edit;
  /**
   * Set if the steps keep its name and a `where` line gives its value. `data` is what the assertion
   * compares or searches, and may take several lines. So may an `argument`, a list from which an
   * operand is computed, if that shows all of it. `background` gets one.
   */
  byName?: 'data' | 'argument' | 'background';
  /** Set if it is the number of its items that is tested. */
  isCounted?: boolean;
  /** Set if the value on that line may differ from what the assertion saw. */
  mayHaveChanged?: boolean;
  children: DisplayNode[];
}

export interface DisplayContext {
  layout: SourceLayout;
  verbose: boolean;
  changed: ReadonlySet<unknown>;
  /** The operands of our own diffs. */
  diffed: ReadonlySet<Evaluated>;
  /** What the library or the runner prints. */
  onScreen: ReadonlySet<Evaluated>;
  focus: ReadonlyMap<Evaluated, number>;
  topic: Topic;
}

type Treatment = 'as written' | 'hidden' | 'inline' | 'inline or nothing' | 'by name';

const KEPT_WHEN_TESTED = new Set(['comparison', 'logical', 'conditional', 'not']);

const RESHAPES_TEXT = /^(trim|split|join)$/;

const inlineTexts = new WeakMap<Evaluated, string | undefined>();

/** The value as it stands in a step, unless it is too long for that. */
export function inlineText(evaluated: Evaluated): string | undefined {
  if (!inlineTexts.has(evaluated))
    inlineTexts.set(evaluated, printWholeIfShort(evaluated.value, MAX_INLINE));
  return inlineTexts.get(evaluated);
}

function isPredicate({ node, children }: Evaluated): boolean {
  return (node.kind === 'await' ? children[0]?.node : node)?.kind === 'call';
}

/** In `error.constructor === TypeError`, the left side's text does not say which function it is. */
function isAliasedFunction(evaluated: Evaluated, source: string): boolean {
  if (typeof evaluated.value !== 'function' || !isPath(evaluated)) return false;
  return functionName(withoutProxies(evaluated.value) ?? {}) !== (evaluated.node.name ?? source);
}

/** An Express app, for one, is a function with properties. */
function isFunctionWithData({ node, value }: Evaluated): boolean {
  const isOwn = kindOfValue(value) === 'function' && node.origin === undefined;
  return isOwn && !isClass(value as object) && !saysNothing(value);
}

/** Whether a function's value tells more than its name. */
function isTellingFunction(
  evaluated: Evaluated,
  position: Position,
  source: string,
  parent?: Evaluated,
): boolean {
  if (typeof evaluated.value !== 'function') return false;
  if (mockCalls(evaluated.value)) return position !== 'value' && parent?.node.name !== 'mock';
  if (position === 'operand' && parent?.node.kind !== 'call')
    return isAliasedFunction(evaluated, source);
  return position === 'lacking owner' && isFunctionWithData(evaluated);
}

function readsWellAsReceiver(value: unknown): boolean {
  if (draftOf(value)) return false;
  return !isObject(value) || sizeOf(value) !== undefined || kindOfValue(value) === 'regExp';
}

/** `new Set()` or `new Map([[1, 2]])`, whose value would be the same in other words. */
function isNewCollection({ node, value, children }: Evaluated): boolean {
  const kind = kindOfValue(value);
  return node.kind === 'operation' && children.length === 0 && (kind === 'set' || kind === 'map');
}

function treatmentOf(evaluated: Evaluated, position: Position, context: DisplayContext): Treatment {
  const { node, known, value } = evaluated;
  if (!known || position === 'settled' || isClearerAsWritten(evaluated) || holdsOnlyFacades(value))
    return 'hidden';
  if (node.kind === 'literal' || (position === 'key' && typeof value === 'symbol'))
    return 'as written';
  if (position === 'value' && isNewCollection(evaluated)) return 'as written';
  if (position === 'tested' && KEPT_WHEN_TESTED.has(node.kind)) return 'as written';
  if (position === 'tested' && isPredicate(evaluated)) {
    return typeof value === 'boolean' ? 'as written' : 'by name';
  }
  if (position === 'owner' && isPath(evaluated)) return context.verbose ? 'by name' : 'hidden';
  if (position === 'lacking owner' && isPath(evaluated))
    return holdersOf(evaluated).some(isNullish) ? 'hidden' : 'by name';
  if (position === 'receiver' && !readsWellAsReceiver(value)) {
    return context.verbose || !saysNothing(value) ? 'by name' : 'hidden';
  }
  // What it was before the call is lost, and what it is now is the call's value.
  if (position === 'returned receiver') return 'hidden';
  // `Cache {}.size` would read as an empty cache.
  if (position === 'collection' && isMachinery(value)) return 'hidden';
  if (position === 'changed receiver' && isObject(value))
    return saysNothing(value) ? 'hidden' : 'by name';
  // What `sort()` returns is its receiver as it is after the change.
  if (context.changed.has(value) && !changesReceiver(evaluated)) return 'by name';
  return position === 'owner' && !context.verbose ? 'inline or nothing' : 'inline';
}

/** `5.toFixed()` and `-1 ** 2` would not be the expression that ran. */
function needsParentheses(
  value: unknown,
  text: string,
  precedesDot: boolean,
  parent?: Evaluated,
): boolean {
  if (typeof value !== 'number' && typeof value !== 'bigint') return false;
  return precedesDot || (text.startsWith('-') && parent?.node.operator === '**');
}

function isMachinery(value: unknown): boolean {
  return kindOfValue(value) === 'object' && !isPlainObject(value as object) && saysNothing(value);
}

/** Whether it is plain data, or an error, that the assertion compares or searches. */
function isComparedData({ value }: Evaluated, position: Position, parent?: Place): boolean {
  const isContainer = !isObject(value) || isBuiltInContainer(value);
  // Of a set of sockets, only the size matters.
  if (position === 'collection') return isContainer && !isMachinery(firstItem(value));
  if (position === 'receiver' && parent) {
    const isSearched =
      parent.position === 'tested' ||
      (parent.position === 'operand' && looksSomethingUp(parent.part));
    return isContainer && isSearched;
  }
  if (position !== 'tested' && position !== 'operand') return false;
  return (
    isContainer ||
    kindOfValue(value) === 'error' ||
    (kindOfValue(value) === 'object' && isPlainObject(value) && !responseFields(value))
  );
}

function isListArgument({ value }: Evaluated, position: Position, parent?: Place): boolean {
  const isArgument = position === 'value' && parent?.part.node.kind === 'call';
  return isArgument && parent.position === 'operand' && kindOfValue(value) === 'array';
}

interface Place {
  part: Evaluated;
  position: Position;
  /** Whether the library or the runner prints it, or the same text in another shape. */
  isOnScreen: boolean;
}

/** In `lines.join('\n').trim()`, all that `lines` holds is in the result. */
function isOnScreenAsText(part: Evaluated, parent?: Place): boolean {
  return (
    parent?.isOnScreen === true &&
    part === receiverOf(parent.part) &&
    RESHAPES_TEXT.test(parent.part.node.name ?? '') &&
    (typeof part.value === 'string' || typeof firstItem(part.value) === 'string')
  );
}

/** The text of `JSON.parse(text)` says the same as the value, unless only a part of that is shown. */
function isParsedAsJson(part: Evaluated, parent?: Place): boolean {
  return !!parent && parent.position !== 'owner' && jsonTextOf(parent.part) === part;
}

/** A template that is handed to a call, and whose parts a step fills in, needs no line of its own. */
function isSpeltOutByStep({ part, source, children }: DisplayNode, parent?: Place): boolean {
  const isTemplate =
    part.node.kind === 'operation' && !part.node.operator && source.startsWith('`');
  return (
    isTemplate &&
    parent?.part.node.kind === 'call' &&
    part !== receiverOf(parent.part) &&
    children.length > 0 &&
    children.every(({ replacement }) => replacement)
  );
}

/** A call that returns its argument has mostly changed it, and a step would show it as it is now. */
function isReturnedArgument(part: Evaluated, parent?: Place): boolean {
  return (
    isPath(part) &&
    part.value === parent?.part.value &&
    isHandedBack(part, parent?.part) &&
    !isClearerAsWritten(part)
  );
}

/** The `'a' + b` of `'a' + b + 'c'`. A text is joined in one step, however many pieces it has. */
function isHalfJoinedText(part: Evaluated, parent?: Place): boolean {
  const joins = ({ node, value }: Evaluated): boolean =>
    node.operator === '+' && typeof value === 'string';
  return !!parent && joins(part) && joins(parent.part);
}

export function display(
  part: Evaluated,
  position: Position,
  context: DisplayContext,
  parent?: Place,
): DisplayNode {
  const { node, ran, value } = part;
  const { span, outer = span } = node;
  const source = render(context.layout, span);
  const isReshaped = !context.verbose && isOnScreenAsText(part, parent);
  const place = { part, position, isOnScreen: isReshaped || context.onScreen.has(part) };
  const children = part.children.map((child) =>
    display(child, childPosition(part, child, position), context, place),
  );
  const result: DisplayNode = { part, source, hasValue: false, children };
  const label = node.shorthand ? `${source}: ` : '';
  if (!ran) return { ...result, replacement: { span: outer, text: `${label}…` } };
  if (part.secret) return result;

  const keepsItsName =
    isTellingFunction(part, position, source, parent?.part) || isReturnedArgument(part, parent);
  const treatment = keepsItsName ? 'by name' : treatmentOf(part, position, context);
  result.hasValue = treatment !== 'hidden';
  // The library has printed what `4 * 3600 * 1000` comes to.
  if (parent && context.onScreen.has(parent.part) && isConstantArithmetic(parent.part))
    return result;
  if (treatment === 'hidden' || treatment === 'as written' || isHalfJoinedText(part, parent))
    return result;
  const short = treatment === 'by name' ? undefined : inlineText(part);
  if (short !== undefined) {
    const replaced = position === 'tested' ? span : outer;
    const precedesDot = isOwner(position) || context.layout.source[replaced[1]] === '.';
    const text = needsParentheses(value, short, precedesDot, parent?.part) ? `(${short})` : short;
    result.replacement = { span: replaced, text: label + text };
  } else if (
    treatment !== 'inline or nothing' &&
    !isReshaped &&
    (context.verbose || !isParsedAsJson(part, parent)) &&
    !isSpeltOutByStep(result, parent)
  ) {
    const isData = isComparedData(part, position, parent) && !context.diffed.has(part);
    result.byName = isData
      ? 'data'
      : isListArgument(part, position, parent)
        ? 'argument'
        : 'background';
    result.isCounted = position === 'collection';
    result.mayHaveChanged = context.changed.has(value) || isHandedBack(part, parent?.part);
  }
  return result;
}

/** A node and all below it, in the order of their evaluation. */
export function innermostFirst(node: DisplayNode): DisplayNode[] {
  return [...node.children.flatMap(innermostFirst), node];
}
