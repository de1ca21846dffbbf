/**
 * Looks for the operands of a failed equality in the objects nearby. An expected value that sits in
 * the next item, or a wrong one that is still that of an input, names the mistake.
 */
import type { FailedComparison } from '../evaluation/causes';
import { isSecretVariable, leadsToSecret } from '../evaluation/context-secrets';
import type { Evaluated, Slots } from '../evaluation/evaluate';
import { isEquality } from '../evaluation/methods';
import { isClearerAsWritten } from '../evaluation/names';
import type { Operands } from '../evaluation/operands';
import { holderOf, holdersOf, keyOf } from '../evaluation/owners';
import type { Site } from '../format/site';
import { accessText, escapeControls, isOnTopic, printIfShort, type Topic } from '../print';
import { isEmitter, partsOf, type HeldPart } from '../values/parts';
import { isObject } from '../values/reflect';
import { isResponse } from '../values/responses';
import { isThis, isExpectation, MAX_TEXT_LENGTH } from './context-worth';
import { render } from './source';

const MAX_OBJECTS = 60;
const MAX_LEVELS = 4;
const MAX_PATH_LENGTH = 70;
/** A shorter text or a smaller number turns up by chance. */
const MIN_TEXT_LENGTH = 4;
const MIN_NUMBER = 10;

export interface Surroundings {
  site: Site;
  slots: Slots;
  operands: Operands;
  comparisons: readonly FailedComparison[];
  topic: Topic;
}

interface Root {
  source: string;
  value: unknown;
}

interface Find {
  part: HeldPart;
  holder: unknown;
  root: Root;
  /** The way from the root to the holder. */
  path: HeldPart[];
}

function isDistinctive(value: unknown): boolean {
  if (typeof value === 'string') return value.length >= MIN_TEXT_LENGTH;
  if (typeof value === 'number') return Math.abs(value) >= MIN_NUMBER;
  return isObject(value) && typeof value !== 'function';
}

/** Every place at which the roots hold a value, the nearest first. */
function search(roots: readonly Root[], sought: unknown): Find[] {
  const seen = new Set([sought, ...roots.map(({ value }) => value)]);
  const queue = roots.map((root) => ({ root, holder: root.value, path: [] as HeldPart[] }));
  const finds: Find[] = [];
  for (const place of queue) {
    for (const part of partsOf(place.holder).parts) {
      const { value } = part;
      if (value === sought) finds.push({ ...place, part });
      const isOpened = isObject(value) && !seen.has(value) && !isEmitter(value);
      if (!isOpened || queue.length >= MAX_OBJECTS || place.path.length + 1 >= MAX_LEVELS) continue;
      seen.add(value);
      queue.push({ root: place.root, holder: value, path: [...place.path, part] });
    }
  }
  return finds;
}

/** The object at the start of a path. What a response holds is in its own line. */
function rootOf(subject: Evaluated, site: Site): Root[] {
  const holders = holdersOf(subject);
  const root = holders.findLast(({ value }) => isObject(value) && !isResponse(value));
  if (!root || isClearerAsWritten(root) || leadsToSecret(root, site)) return [];
  return [{ source: render(site, root.node.span), value: root.value }];
}

function inputsOf({ site, slots }: Surroundings): Root[] {
  return (site.context?.definitions ?? [])
    .flatMap(({ inputs, indirect }) => (indirect ? [] : inputs))
    .filter((variable) => !isThis(variable) && !isExpectation(variable, slots))
    .filter((variable) => !isSecretVariable(variable, slots.read(variable.slot)))
    .map(({ name, slot }) => ({ source: name, value: slots.read(slot) }))
    .filter(({ value }) => isObject(value) && !isEmitter(value));
}

function hintFor(which: string, finds: readonly Find[]): string[] {
  const [find, another] = finds;
  if (!find || another) return [];
  const path = find.root.source + [...find.path, find.part].map(accessText).join('');
  return path.length <= MAX_PATH_LENGTH ? [escapeControls(`The ${which} \`${path}\`.`)] : [];
}

/** For `next = update(base)`, that the function handed back what it was given. */
function sameAsInputHints({ site, slots, comparisons }: Surroundings): string[] {
  return (site.context?.definitions ?? []).flatMap(({ variable, inputs, indirect }) => {
    const value = variable && !indirect ? slots.read(variable.slot) : undefined;
    if (!variable || !isObject(value) || isEmitter(value) || isExpectation(variable, slots))
      return [];
    const input = inputs.find(({ slot, unsteady }) => !unsteady && slots.read(slot) === value);
    const isKnown = comparisons.some(({ left, right }) => isObject(left) && left === right);
    return input && !isKnown ? `\`${variable.name}\` is the same object as \`${input.name}\`.` : [];
  });
}

function operandHints(surroundings: Surroundings): string[] {
  const { site, comparisons, topic } = surroundings;
  const comparison = comparisons.find(({ by }) => by === 'assertion');
  if (!site.context || !comparison?.shouldHold || !isEquality(comparison.meaning)) return [];
  const { left, right, operands, meaning } = comparison;
  const [subject, wanted] = operands;
  const isSought = (value: unknown): boolean =>
    isDistinctive(value) && (!isObject(value) || meaning?.asks === 'same');
  if (!isSought(left) && !isSought(right)) return [];

  const own = rootOf(subject, site);
  const [owner, key] = [holderOf(subject)?.value, keyOf(subject)];
  const isRead = (operand: Evaluated, { holder, part }: Find): boolean =>
    holder === holderOf(operand)?.value && part.key === keyOf(operand);
  const isTelling = (find: Find): boolean => {
    const { part, holder, root } = find;
    if (isRead(subject, find) || isRead(wanted, find)) return false;
    if (isObject(part.value)) return true;
    // A flat list, such as `rawHeaders`, mostly repeats what is kept under names.
    if (typeof part.key === 'number' && holder !== owner && own.includes(root)) return false;
    // The reader sees it in the line that has all of that object.
    const isInSight = holder === owner || (holder === root.value && !own.includes(root));
    if (isInSight && printIfShort(holder, MAX_TEXT_LENGTH) !== undefined) return false;
    const isRelated = holder === owner || part.key === key || isOnTopic(part.key, topic);
    return typeof part.value === 'string' || isRelated;
  };
  // A getter's value is bound to be in some field of its owner or a private one, and a lookup's in its collection.
  const leadsToStore = ({ key, value }: HeldPart): boolean =>
    value === owner || (typeof key === 'string' && key.startsWith('_'));
  const isStore = ({ holder, root, path }: Find): boolean =>
    own.includes(root) && (holder === owner || path.some(leadsToStore) || root.value === owner);
  const finds = (value: unknown, roots: Root[]): Find[] =>
    isSought(value) ? search(roots, value).filter(isTelling) : [];
  const actual = finds(left, [...own, ...inputsOf(surroundings)]).filter((find) => !isStore(find));
  return [
    ...hintFor('expected value is at', finds(right, own)),
    ...hintFor('actual value is also at', actual),
  ];
}

export function whereaboutsHints(surroundings: Surroundings): string[] {
  return [...operandHints(surroundings), ...sameAsInputHints(surroundings)];
}
