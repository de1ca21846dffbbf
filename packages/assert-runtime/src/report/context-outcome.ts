/** What came back in place of an error. */
import { maskedText } from '../evaluation/context-secrets';
import type { ContextFact } from '../format/record';
import { escapeControls } from '../print';
import { isPromise } from '../values/kind';
import { rejectionOf, resolvedValue } from '../values/promise-state';
import { inheritedValue, isObject } from '../values/reflect';
import { showable } from '../values/secrets';
import type { Told } from './context-told';
import type { ContextInput } from './context-values';
import { MAX_TEXT_LENGTH, SHORTENED_BY_CHAI } from './context-worth';
import { outcomeLabel } from './format-context';
import { shortened } from './shorten';
import { render } from './source';
import { printOnLine, shortestLabel } from './where';

const REJECTED = '<rejected> ';

/** Of an error that is not the one wanted, Chai prints only `FetchError{ …(5) }`. */
function rejectionFacts(promise: object, input: ContextInput): ContextFact[] {
  const { site, screen, verbose, topic } = input;
  const rejection = rejectionOf(promise);
  const span = site.operands[0]?.span;
  if (!rejection || !span) return [];
  if (!site.chain || !SHORTENED_BY_CHAI.test(screen.message)) return [];
  const source = render(site, span);
  const label = shortestLabel(source) + REJECTED;
  const value = REJECTED + printOnLine(showable(rejection), label, verbose, topic);
  return [{ kind: 'where', source, value, changed: false }];
}

export function outcomeFacts(input: ContextInput, told: Told): ContextFact[] {
  const { site, slots, screen, verbose } = input;
  const outcome = site.context?.outcome;
  if (!outcome || !slots.isSet(outcome.slot)) return [];
  const given = slots.read(outcome.slot);
  const isResolution = outcome.awaited === true && isPromise(given);
  // Some other thenable would have to be run to tell its result.
  if (
    outcome.awaited &&
    !isResolution &&
    isObject(given) &&
    typeof inheritedValue(given, 'then') === 'function'
  )
    return [];
  const result = isResolution ? resolvedValue(given as object) : { value: given };
  if (!result) return rejectionFacts(given as object, input);
  // A call that was made for its effect is expected to return nothing. Matchers print a resolved
  // value themselves.
  if (!('text' in result) && result.value === undefined && outcome.source) return [];
  const isToldByMatcher = site.async && site.role === 'matcher' && screen.message !== '';
  if (isToldByMatcher && !(site.chain && SHORTENED_BY_CHAI.test(screen.message))) return [];
  if (isResolution) told.addObject(given);
  const source = outcome.source && escapeControls(maskedText(outcome.source));
  const kind = isResolution || (site.async && !source) ? 'resolved' : 'returned';
  const label = outcomeLabel({ kind, source });
  const value =
    'text' in result
      ? shortened(result.text, MAX_TEXT_LENGTH)
      : printOnLine(showable(result.value), label, verbose);
  return [source === undefined ? { kind, value } : { kind, source, value }];
}
