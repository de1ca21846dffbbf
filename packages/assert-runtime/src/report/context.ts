/**
 * Chooses the facts from around an assertion that a developer would add a `console.log` for. They
 * are gathered most useful first, until the lines run out, and then put in reading order.
 */
import { isSecretVariable } from '../evaluation/context-secrets';
import type { Slots } from '../evaluation/evaluate';
import type { SiteVariable } from '../format/site-context';
import { typedArrayLength } from '../values/builtin-readers';
import { isPlainObject } from '../values/classes';
import { kindOfValue } from '../values/kind';
import { enumerableKeys } from '../values/reflect';
import { isResponse } from '../values/responses';
import { actionLines, type ContextLine } from './context-actions';
import { caseFacts, casesThatFit } from './context-cases';
import { definitionFacts, reachedDefinitions } from './context-definitions';
import { errorFacts } from './context-errors';
import { outcomeFacts } from './context-outcome';
import { ownerFacts } from './context-owners';
import { readFacts } from './context-parts';
import { noteParsedResponses } from './context-responses';
import { troubleFacts } from './context-trouble';
import { Told } from './context-told';
import { variableFacts, type ContextInput } from './context-values';
import { isExpectation } from './context-worth';
import { MAX_CONTEXT_LINES } from './format-context';

const MAX_COMPANIONS = 3;
const MAX_COMPANION_KEYS = 20;

/**
 * The `null` with which a callback is told that all went well is no news, and neither are empty
 * options or bytes, a secret, or the app that a plugin is given.
 */
function isTellingCompanion(variable: SiteVariable, slots: Slots): boolean {
  const value = slots.read(variable.slot);
  if (value === undefined || value === null || value === '' || isExpectation(variable, slots))
    return false;
  if (isSecretVariable(variable, value)) return false;
  if (kindOfValue(value) === 'typedArray') return typedArrayLength(value) > 0;
  if (kindOfValue(value) !== 'object' || !isPlainObject(value) || isResponse(value)) return true;
  const { length } = enumerableKeys(value);
  return length > 0 && length <= MAX_COMPANION_KEYS;
}

export function contextLines(input: ContextInput): ContextLine[] | undefined {
  const { site, slots, verbose } = input;
  if (!site.context) return undefined;
  const { reads = [], companions = [], actions = [] } = site.context;
  const told = new Told(input.shown, input.where);
  noteParsedResponses(input, told);
  const first = outcomeFacts(input, told);
  const cases = caseFacts(input, told);
  const owners = ownerFacts(input, told);
  const telling = companions.filter((variable) => isTellingCompanion(variable, slots));
  const others = [
    ...owners,
    ...reads.flatMap((variable) => readFacts(variable, input, told)),
    ...variableFacts('where', telling, input, told).slice(0, MAX_COMPANIONS),
    ...telling.flatMap(({ name, slot }) =>
      troubleFacts({ source: name, value: slots.read(slot) }, input, told),
    ),
    ...errorFacts(input),
  ];
  const maxLines = (verbose ? Infinity : MAX_CONTEXT_LINES) - first.length;
  const [nearest, ...further] = reachedDefinitions(input);
  if (nearest) others.push(...definitionFacts(nearest, input, told));
  const last = casesThatFit(cases, maxLines - others.length, nearest?.inputs);
  const room = maxLines - last.length;
  for (const definition of further) {
    if (others.length < room) others.push(...definitionFacts(definition, input, told));
  }
  const hasDefinition = others.some(({ kind }) => kind === 'from');
  const acts = actions.flatMap((action) => actionLines(action, hasDefinition, input, told));
  return [...first, ...[...others, ...acts].slice(0, room), ...last];
}
