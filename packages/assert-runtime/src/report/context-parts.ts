/**
 * A line for a large table shows its first rows, and the code may have read any other. So of a large
 * variable, the parts that were read are shown: `row.order`, or `texts[i]`.
 */
import { isSecretVariable } from '../evaluation/context-secrets';
import type { Slots } from '../evaluation/evaluate';
import type { ContextFact } from '../format/record';
import type { SiteIndex, SitePath, SiteVariable } from '../format/site-context';
import { accessText } from '../print';
import { mockCalls } from '../values/mocks';
import { isPlaceholder } from '../values/placeholders';
import { inheritedValue, isInspectable, isObject } from '../values/reflect';
import { showable } from '../values/secrets';
import type { Told } from './context-told';
import { factsOfValue, variableFacts, type ContextInput } from './context-values';
import { isLarge, isThis } from './context-worth';

export interface ReadPart {
  source: string;
  value: unknown;
  /** The key under which the variable holds it, or holds the way to it. */
  firstKey: PropertyKey;
}

function keyAt(step: SitePath[number], slots: Slots): PropertyKey | undefined {
  if (typeof step === 'string') return step;
  const key = slots.read(step.slot);
  if (step.offset !== undefined) return typeof key === 'number' ? key + step.offset : undefined;
  // To make a key of an object, the engine would call its `toString`.
  return slots.isSet(step.slot) && !isObject(key) ? (key as PropertyKey) : undefined;
}

function indexText({ name, offset }: SiteIndex): string {
  return offset ? `[${name} ${offset < 0 ? '-' : '+'} ${Math.abs(offset)}]` : `[${name}]`;
}

/** Follows a path up to the first part that is small, and not through a getter or a proxy. */
function partAt(
  source: string,
  owner: unknown,
  path: SitePath,
  slots: Slots,
): ReadPart | undefined {
  const [step, ...rest] = path;
  const key = step === undefined ? undefined : keyAt(step, slots);
  // A mock is printed as its calls, which says more than the bookkeeping that they are read from.
  if (key === undefined || !isInspectable(owner) || mockCalls(owner)) return undefined;
  const held = inheritedValue(owner, key);
  if (isPlaceholder(held)) return undefined;
  const access = typeof step === 'object' ? indexText(step) : accessText({ key });
  const part = { source: source + access, value: showable(held, key) };
  const inner = isLarge(part.value) ? partAt(part.source, part.value, rest, slots) : undefined;
  return { ...(inner ?? part), firstKey: key };
}

/** The parts that stand for a variable. There are none if it is to be shown as a whole. */
export function partsRead(variable: SiteVariable, slots: Slots): ReadPart[] {
  const { name, slot, key, paths = key === undefined ? [] : [[key]] } = variable;
  const owner = slots.read(slot);
  if (paths.length === 0) return [];
  if (!isThis(variable) && (!isLarge(owner) || isSecretVariable(variable, owner))) return [];
  const parts = paths.flatMap((path) => partAt(name, owner, path, slots) ?? []);
  return parts.length === paths.length ? parts : [];
}

export function factsOfParts(
  variable: SiteVariable,
  parts: readonly ReadPart[],
  input: ContextInput,
  told: Told,
): ContextFact[] {
  return parts.flatMap(({ source, value }) =>
    factsOfValue('where', { ...variable, name: source, unsteady: true }, value, input, told),
  );
}

/** The lines for what a callback or a statement has read of a variable, as far as `isWanted`. */
export function readFacts(
  variable: SiteVariable,
  input: ContextInput,
  told: Told,
  isWanted: (value: unknown) => boolean = () => true,
): ContextFact[] {
  const parts = partsRead(variable, input.slots);
  if (parts.length === 0)
    return isWanted(input.slots.read(variable.slot))
      ? variableFacts('where', [variable], input, told)
      : [];
  const wanted = parts.filter(({ value }) => isWanted(value));
  return factsOfParts(variable, wanted, input, told);
}
