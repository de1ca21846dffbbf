/** The `for` lines, which say what case of a loop, a table or a helper function is running. */
import { equalContents } from '../diff';
import type { Slots } from '../evaluation/evaluate';
import type { ContextFact } from '../format/record';
import type { SiteVariable } from '../format/site-context';
import { functionName } from '../values/classes';
import { isInspectable } from '../values/reflect';
import type { Told } from './context-told';
import { valueFact, variableFacts, type ContextInput } from './context-values';
import { isExpectation } from './context-worth';

const MIN_CASES = 2;
const MAX_CASES = 4;
/** What a runner or a promise hands to a helper function is the same in every case. */
const CALLS_BACK = /^(done|next|cb|callback|resolve|reject)$/;

/** The variables that tell one case from another. */
function tellingCases(cases: readonly SiteVariable[], slots: Slots): readonly SiteVariable[] {
  // Among many parameters, one that is undefined or empty was probably just not passed.
  const isGiven = (value: unknown): boolean => value !== undefined && value !== '';
  const passed = cases.filter(
    ({ slot, byDefault }) => byDefault === undefined || !equalContents(slots.read(slot), byDefault),
  );
  const given = passed.filter(({ slot }) => cases.length <= 2 || isGiven(slots.read(slot)));
  const inputs = given.filter((variable) => !isExpectation(variable, slots));
  return inputs.length > 0 ? inputs : given;
}

/** In `for (const sort of [quickSort, mergeSort])`, the function's own name is the case. */
function functionFacts({ name, slot }: SiteVariable, input: ContextInput): ContextFact[] {
  const value = input.slots.read(slot);
  const ownName = typeof value === 'function' && isInspectable(value) ? functionName(value) : '';
  if (ownName === '' || ownName === name || CALLS_BACK.test(name)) return [];
  return [valueFact({ kind: 'for', source: name, value, changed: false }, input)];
}

export function caseFacts(input: ContextInput, told: Told): ContextFact[] {
  const cases = tellingCases(input.site.context?.cases ?? [], input.slots);
  const facts = cases.flatMap((variable) => {
    const ofData = variableFacts('for', [variable], input, told);
    const isNew = ofData.length === 0 && !told.hasNamed(variable.name);
    return isNew ? functionFacts(variable, input) : ofData;
  });
  return facts.slice(0, MAX_CASES);
}

/** The variables of outer loops say less than the inputs of the failing call, unless they are such. */
export function casesThatFit(
  cases: readonly ContextFact[],
  room: number,
  inputs: readonly SiteVariable[] = [],
): ContextFact[] {
  const rank = ({ source }: ContextFact): number =>
    inputs.some(({ name }) => name === source) ? 0 : 1;
  const kept = cases.toSorted((a, b) => rank(a) - rank(b)).slice(0, Math.max(room, MIN_CASES));
  return cases.filter((fact) => kept.includes(fact));
}
