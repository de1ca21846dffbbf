/** The lines for the calls of mocks that a runner does not print. */
import { leadsToSecret } from '../evaluation/context-secrets';
import type { Evaluated } from '../evaluation/evaluate';
import type { ContextFact } from '../format/record';
import { accessText } from '../print';
import { mockCalls } from '../values/mocks';
import { partsOf } from '../values/parts';
import type { Told } from './context-told';
import { factsOfValue, valueFact, type ContextInput } from './context-values';
import { render } from './source';

const JEST_MISSES_A_CALL = /^expect\(.*\)\.to(HaveBeen|Be)CalledWith\(/;
const CALLS_LISTED_BY_JEST = 3;

/** If `res.status` was called with the wrong code, the one other mock that was called may say why. */
export function partnerFacts(
  tested: Evaluated,
  owner: Evaluated,
  input: ContextInput,
  told: Told,
): ContextFact[] {
  const [partner, other] = partsOf(owner.value).parts.filter(
    ({ value }) => value !== tested.value && mockCalls(value)?.some((args) => args.length > 0),
  );
  if (!partner || other) return [];
  const name = render(input.site, owner.node.span) + accessText(partner);
  return factsOfValue('where', { name, unsteady: false }, partner.value, input, told);
}

/** Jest lists only the first few calls of a mock, though a later one may be the near miss. */
export function unlistedCallFacts(input: ContextInput): ContextFact[] {
  const [subject] = input.operands.roots;
  const calls =
    subject && !leadsToSecret(subject, input.site) ? mockCalls(subject.value) : undefined;
  const value = calls?.slice(CALLS_LISTED_BY_JEST) ?? [];
  if (!subject || value.length === 0 || !JEST_MISSES_A_CALL.test(input.screen.message)) return [];
  const source = `${render(input.site, subject.node.span)}.mock.calls.slice(${CALLS_LISTED_BY_JEST})`;
  return [valueFact({ kind: 'where', source, value, changed: false }, input)];
}
