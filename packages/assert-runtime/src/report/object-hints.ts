/** Hints about what no printed value shows: identity, inheritance, frozenness and a constant's name. */
import { equalContents } from '../diff';
import type { FailedComparison } from '../evaluation/causes';
import { receiverOf, type Evaluated } from '../evaluation/evaluate';
import { isEquality } from '../evaluation/methods';
import type { Operands } from '../evaluation/operands';
import { holderOf, holdersOf, keyOf, subjectsOf } from '../evaluation/owners';
import { hiddenDifference, unsharedParts } from '../hints';
import { accessText, escapeControls, isBareKey, print } from '../print';
import { functionName, ownConstructor } from '../values/classes';
import { kindOfValue } from '../values/kind';
import { partsOf } from '../values/parts';
import { isPlaceholder } from '../values/placeholders';
import {
  isEnumerable,
  isInspectable,
  isObject,
  lineage,
  ownValue,
  storedValue,
} from '../values/reflect';
import { isSecretKey } from '../values/secrets';
import { render, type SourceLayout } from './source';
import { shortened } from './shorten';

const MAX_QUOTE_LENGTH = 40;
const MAX_LISTED = 3;
const MAX_CONSTANTS = 500;
const NAMES_A_CONSTANT = /^[A-Z]/;

type Quote = (part: Evaluated, suffix?: string) => string;

function listed(texts: readonly string[]): string {
  const more = texts.length - MAX_LISTED;
  const all = more > 0 ? [...texts.slice(0, MAX_LISTED), `${more} more`] : texts;
  return all.length > 1 ? `${all.slice(0, -1).join(', ')} and ${all.at(-1) ?? ''}` : all.join('');
}

/** For two equal objects that were meant to be one, how far down they are separate. */
function sharingHints({ left, right }: FailedComparison): string[] {
  const unshared = unsharedParts(left, right);
  if (!unshared || !equalContents(left, right)) return [];
  if (unshared.length === 0)
    return ['Only the outer objects are separate: they share every object inside.'];
  const paths = unshared.map((path) => `\`${shortened(path, MAX_QUOTE_LENGTH)}\``);
  return [`They share every object inside, except for ${listed(paths)}.`];
}

/** For `next.user` that was not meant to be `base.user`, the outermost owners that are one object. */
function sameOwnerHints({ operands: [left, right] }: FailedComparison, quote: Quote): string[] {
  const others = holdersOf(right);
  const pair = holdersOf(left)
    .map((holder, index) => [holder, others[index]] as const)
    .findLast(([one, other]) => isObject(one.value) && one.value === other?.value);
  if (!pair?.[1] || quote(pair[0]) === quote(pair[1])) return [];
  return [`${quote(pair[0])} and ${quote(pair[1])} are one object too.`];
}

/** For `state === State.OPEN`, which of the constants beside it the other value is. */
function constantHints({ operands }: FailedComparison, quote: Quote): string[] {
  return [operands, operands.toReversed()].flatMap(([constant, other]) => {
    const owner = constant?.node.kind === 'property' ? holderOf(constant) : undefined;
    const value = other?.value;
    const isConstant = NAMES_A_CONSTANT.test(constant?.node.name ?? '');
    if (!isConstant || !isInspectable(owner?.value) || typeof value !== 'number') return [];
    if (typeof constant?.value !== 'number' || NAMES_A_CONSTANT.test(other?.node.name ?? ''))
      return [];
    const [name, another] = Object.getOwnPropertyNames(owner.value)
      .slice(0, MAX_CONSTANTS)
      .filter((key) => NAMES_A_CONSTANT.test(key) && isBareKey(key) && !isSecretKey(key))
      .filter((key) => storedValue(owner.value, key)?.value === value);
    return name && !another ? [`${print(value)} is ${quote(owner, `.${name}`)}.`] : [];
  });
}

/** A line for the owner does not show a property that its prototype holds. */
function inheritanceHints(subject: Evaluated, quote: Quote): string[] {
  const key = keyOf(subject);
  const owner = holderOf(subject)?.value;
  if (typeof key !== 'string' || !isInspectable(owner) || Object.hasOwn(owner, key)) return [];
  const holder = lineage(owner).find((link) => Object.hasOwn(link, key));
  const value = holder && isEnumerable(holder, key) ? ownValue(holder, key) : undefined;
  const isData = value !== undefined && typeof value !== 'function' && !isPlaceholder(value);
  if (!holder || !isData || value !== subject.value) return [];
  const type = ownConstructor(holder);
  const name = type && ownValue(type, 'prototype') === holder ? functionName(type) : '';
  return [`${quote(subject)} is inherited from ${name ? `\`${name}.prototype\`` : 'a prototype'}.`];
}

/** A step does not show a property that is not enumerable, even if a call asks for it by name. */
function unlistedHints({ node, children }: Evaluated, quote: Quote): string[] {
  const key = node.kind === 'call' ? children.at(-1)?.value : undefined;
  if (typeof key !== 'string') return [];
  return children
    .filter(({ value }) => kindOfValue(value) === 'object' && isInspectable(value))
    .filter(
      ({ value }) => Object.hasOwn(value as object, key) && !isEnumerable(value as object, key),
    )
    .map((owner) => `${quote(owner, accessText({ key }))} exists, but is not enumerable.`);
}

/** For `Object.isFrozen(a.b)`, how far the freezing went. */
function freezingHints(call: Evaluated, quote: Quote): string[] {
  const { node, children, value: verdict } = call;
  if (node.kind !== 'call' || (node.name ?? node.callee) !== 'isFrozen') return [];
  const [object] = children.slice(receiverOf(call) ? 1 : 0);
  // A function of that name may mean something else, or a deep check.
  if (!isInspectable(object?.value) || Object.isFrozen(object.value) !== verdict) return [];
  const around = [
    ...holdersOf(object)
      .toReversed()
      .map((holder) => ({ text: quote(holder), value: holder.value })),
    ...partsOf(object.value).parts.map((part) => ({
      text: quote(object, accessText(part)),
      value: part.value,
    })),
  ].filter(({ value }) => isInspectable(value) && typeof value !== 'function');
  const labelled = (label: string, isFrozen: boolean): string[] => {
    const texts = around
      .filter(({ value }) => Object.isFrozen(value) === isFrozen)
      .map(({ text }) => text);
    return texts.length > 0 ? [`${label}: ${listed(texts)}.`] : [];
  };
  const sentences = verdict
    ? [...labelled('Also frozen', true), ...labelled('Not frozen', false)]
    : [...labelled('Frozen', true), ...labelled('Not frozen either', false)];
  return sentences.length > 0 ? [sentences.join(' ')] : [];
}

function comparisonHints(comparison: FailedComparison, quote: Quote): string[] {
  const { meaning, shouldHold, left, right, operator } = comparison;
  const isSame = isObject(left) && left === right;
  if (isSame && (meaning?.asks === 'same' || /^(!==?|not(Strict)?Equal)$/.test(operator)))
    return sameOwnerHints(comparison, quote);
  if (!isEquality(meaning)) return [];
  if (!shouldHold) {
    const difference = hiddenDifference(left, right);
    return difference ? [`They print alike, but ${difference}.`] : [];
  }
  return meaning?.asks === 'same' && isObject(left)
    ? sharingHints(comparison)
    : constantHints(comparison, quote);
}

export function objectHints(
  operands: Operands,
  comparisons: readonly FailedComparison[],
  layout: SourceLayout,
): string[] {
  const quote: Quote = ({ node }, suffix = '') =>
    `\`${shortened(render(layout, node.span) + suffix, MAX_QUOTE_LENGTH)}\``;
  try {
    return [
      ...comparisons.flatMap((comparison) => comparisonHints(comparison, quote)),
      ...subjectsOf(operands)
        .filter(({ known, secret }) => known && !secret)
        .flatMap((subject) => [
          ...inheritanceHints(subject, quote),
          ...unlistedHints(subject, quote),
          ...freezingHints(subject, quote),
        ]),
    ].map(escapeControls);
  } catch {
    // A hint must be certain, so a value that cannot be examined gets none.
    return [];
  }
}
