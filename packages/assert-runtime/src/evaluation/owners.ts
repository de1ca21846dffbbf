/** Finds what a failed assertion is about, and the objects that this was read from. */
import { firstDifference } from '../diff';
import type { Topic } from '../print';
import { isPlainObject } from '../values/classes';
import { sizeOf } from '../values/builtin-readers';
import { draftOf } from '../values/drafts';
import { withoutProxies } from '../values/engine';
import { kindOf, kindOfValue } from '../values/kind';
import { mockCalls } from '../values/mocks';
import { partsOf, type HeldPart } from '../values/parts';
import { enumerableKeys, isObject, ownValue } from '../values/reflect';
import { receiverOf, type Evaluated } from './evaluate';
import { isClearerAsWritten } from './names';
import type { Operands } from './operands';

/** More differences do not say which part of an owner or an input matters. */
const MAX_DIFFERING_KEYS = 3;
/** A shorter word turns up in any text by chance. */
const TELLING_WORD = /\w{4,}/;
const WORD_REACH = 40;

/** Whether an object holds anything beside the property that has been shown. */
function holdsMore(owner: unknown, key: unknown): boolean {
  if (typeof owner === 'string') return owner.length > 1;
  const target = isObject(owner) ? withoutProxies(draftOf(owner)?.contents ?? owner) : undefined;
  if (!target || typeof target === 'function') return false;
  const kind = kindOf(target);
  if (kind === 'array' || kind === 'typedArray') return (sizeOf(target) ?? 2) > 1;
  // An error's line would consist mostly of its message, which has just been printed.
  if (kind === 'error') return key !== 'message';
  const keys = enumerableKeys(target);
  // An instance with no properties may still have a form of its own.
  if (keys.length === 0) return !isPlainObject(target);
  const isData = (part: unknown): boolean =>
    typeof part !== 'function' || !!mockCalls(part)?.length;
  return keys.some((other) => other !== key && isData(ownValue(target, other)));
}

/** The `text` of `JSON.parse(text)`, or of another module's `parse`. */
export function parsedText({ node, children }: Evaluated): Evaluated | undefined {
  const [receiver, text, reviver] = children;
  const isParsing = node.kind === 'call' && node.name === 'parse' && !reviver;
  return isParsing && receiver?.node.origin !== undefined ? text : undefined;
}

/** The `res.status` in `typeof res.status`, `res.status & 1` or `await res.status`. */
function coreOf(part: Evaluated): Evaluated {
  const { kind, operator } = part.node;
  const isWrapper = kind === 'await' || (kind === 'operation' && operator !== undefined);
  const inner = isWrapper ? part.children[0] : parsedText(part);
  return inner ? coreOf(inner) : part;
}

/** What a failed assertion tests or compares, without the operators around it. */
export function subjectsOf({ roots, tested, causes }: Operands): Evaluated[] {
  const subjects = tested
    ? causes.flatMap((cause) => (cause.node.kind === 'comparison' ? cause.children : cause))
    : roots.slice(0, 1);
  return subjects.map(coreOf);
}

/** The object that a property is read from, or that a method is called on. */
export function holderOf(part: Evaluated): Evaluated | undefined {
  return part.node.kind === 'property' ? part.children[0] : receiverOf(part);
}

/** For `a.b.c()`, first `a.b` and then `a`. */
export function holdersOf(part: Evaluated): Evaluated[] {
  const holder = holderOf(part);
  return holder ? [holder, ...holdersOf(holder)] : [];
}

/** The index at which a list has an item, unless it has it twice. */
function soleIndexOf(list: unknown, item: unknown): number | undefined {
  const { parts, isComplete } = partsOf(list);
  const [first, second] = parts.filter(({ value }) => Object.is(value, item));
  return isComplete && !second && typeof first?.key === 'number' ? first.key : undefined;
}

/** The key of a property, if it is known. */
export function keyOf({ node, value, children: [owner, key] }: Evaluated): unknown {
  if (node.kind !== 'property') return undefined;
  // A site does not record the 3 of `items[3]`.
  return key ? key.value : node.name || soleIndexOf(owner?.value, value);
}

/** The first property that a failed assertion tests or compares, and whose owner has more to show. */
export function testedProperty(operands: Operands): Evaluated | undefined {
  return subjectsOf(operands).find((subject) => {
    const [owner] = subject.children;
    if (subject.node.kind !== 'property' || !subject.known || !owner?.known) return false;
    return !isClearerAsWritten(owner) && holdsMore(owner.value, keyOf(subject));
  });
}

function namesIn(subject: Evaluated, source: string): unknown[] {
  const { node, children } = subject;
  if (node.kind === 'name') return [source.slice(...node.span)];
  // That an error has a `code` or a `message` says nothing of what went wrong.
  if (node.kind === 'property')
    return kindOfValue(children[0]?.value) === 'error' ? [] : [keyOf(subject)];
  return node.kind === 'call' ? [node.name, ...children.slice(1).map(({ value }) => value)] : [];
}

/** The keys under which two compared objects hold different values. */
function differingKeys({ comparisons: [comparison] }: Operands): string[] {
  const sides = [comparison?.left, comparison?.right];
  if (!sides.every((side) => kindOfValue(side) === 'object')) return [];
  const [left = [], right = []] = sides.map((side) => partsOf(side).parts);
  const differing = (one: HeldPart[], other: HeldPart[]): HeldPart[] =>
    one.filter(({ key, value }) => {
      const twin = other.find((part) => part.key === key);
      return !twin || (!isObject(value) && !Object.is(value, twin.value));
    });
  const keys = new Set(
    [...differing(left, right), ...differing(right, left)].map(({ key }) => key),
  );
  return keys.size <= MAX_DIFFERING_KEYS ? [...keys].filter((key) => typeof key === 'string') : [];
}

/** Of each of two compared texts, the first word that is at or behind their first difference. */
function differingWords({ comparisons: [comparison] }: Operands): string[] {
  const { left, right } = comparison ?? {};
  if (typeof left !== 'string' || typeof right !== 'string' || left === right) return [];
  const at = firstDifference(left, right);
  const begun = /\w*$/.exec(left.slice(Math.max(at - WORD_REACH, 0), at))?.[0] ?? '';
  return [left, right].flatMap(
    (text) => TELLING_WORD.exec(begun + text.slice(at, at + WORD_REACH))?.[0] ?? [],
  );
}

/** The names by which the telling parts of a large object are recognised. */
export function topicOf(operands: Operands, source: string): Topic {
  const own = subjectsOf(operands).flatMap((subject) => namesIn(subject, source));
  const keys = differingKeys(operands);
  const right = operands.comparisons[0]?.right;
  return {
    names: [...own.filter((name) => typeof name === 'string'), ...keys],
    expected: typeof right === 'string' && right !== '' ? right : undefined,
    clues: [...differingWords(operands), ...keys.filter((key) => TELLING_WORD.test(key))],
  };
}
