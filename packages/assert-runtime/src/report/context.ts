/**
 * Chooses the facts from around an assertion that a developer would add a `console.log` for. They
 * are gathered most useful first, until the lines run out, and then put in reading order.
 */
import type { Slots } from '../evaluation/evaluate';
import type { ContextFact } from '../format/record';
import type { SiteVariable } from '../format/site-context';
import { definitionFacts } from './context-definitions';
import { errorFacts } from './context-errors';
import { outcomeFacts } from './context-outcome';
import { ownerFacts } from './context-owners';
import { isExpectation, Told, variableFacts, type ContextInput } from './context-values';

const MAX_LINES = 6;
const MAX_CASES = 4;
const MAX_COMPANIONS = 3;

/** The variables that tell one case from another. */
function tellingCases(cases: readonly SiteVariable[], slots: Slots): readonly SiteVariable[] {
  // Among many parameters, one that is undefined was probably just not passed.
  const given = cases.filter(({ slot }) => cases.length <= 2 || slots.read(slot) !== undefined);
  const inputs = given.filter((variable) => !isExpectation(variable, slots));
  return inputs.length > 0 ? inputs : given;
}

/** The `null` with which a callback is told that all went well is no news. */
function tellingCompanions(companions: readonly SiteVariable[], slots: Slots): SiteVariable[] {
  return companions.filter(
    (variable) => (slots.read(variable.slot) ?? null) !== null && !isExpectation(variable, slots),
  );
}

export function contextFacts(input: ContextInput): ContextFact[] | undefined {
  const { site, slots, verbose } = input;
  if (!site.context) return undefined;
  const { cases = [], reads = [], companions = [], definitions = [] } = site.context;
  const told = new Told(input.shown);
  const first = outcomeFacts(input);
  const last = variableFacts('for', tellingCases(cases, slots), input, told).slice(0, MAX_CASES);
  const owners = ownerFacts(input, told);
  for (const fact of owners) if ('value' in fact) told.quote(fact.value);
  const others = [
    ...owners,
    ...variableFacts('where', reads, input, told),
    ...variableFacts('where', tellingCompanions(companions, slots), input, told).slice(
      0,
      MAX_COMPANIONS,
    ),
    ...errorFacts(input),
  ];
  const room = (verbose ? Infinity : MAX_LINES) - first.length - last.length;
  for (const definition of definitions) {
    if (others.length < room) others.push(...definitionFacts(definition, input, told));
  }
  return [...first, ...others.slice(0, room), ...last];
}
