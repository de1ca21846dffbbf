/** Makes the line for a value, which is the same for all kinds of context. */
import { isSecretVariable, maskWithin } from '../evaluation/context-secrets';
import type { Slots } from '../evaluation/evaluate';
import type { Operands } from '../evaluation/operands';
import type { ContextFact, WhereLine } from '../format/record';
import type { Site } from '../format/site';
import type { SiteVariable } from '../format/site-context';
import { CUT, printIfShort, printState, type Topic } from '../print';
import { mockCalls } from '../values/mocks';
import { isEmitter } from '../values/parts';
import { outputText } from '../values/processes';
import { isObject } from '../values/reflect';
import { mask, showable } from '../values/secrets';
import type { Told } from './context-told';
import { isLocalAddress, isOpaqueInstance, isWorthALine } from './context-worth';
import type { DisplayNode } from './display';
import { isErrorOutput, pointOf } from './program-output';
import type { Locating, Screen } from './screen';
import { printOnLine, shortestLabel, widthBehind } from './where';

export interface ContextInput {
  site: Site;
  slots: Slots;
  operands: Operands;
  /** The sub-expressions whose values the rest of the report shows. */
  shown: readonly DisplayNode[];
  /** The lines for those of them that stay by name. */
  where: readonly WhereLine[];
  screen: Screen;
  verbose: boolean;
  topic: Topic;
  locating: Locating;
}

/** A value, and how its line calls it. */
export interface Named {
  kind: 'for' | 'where';
  source: string;
  value: unknown;
  changed: boolean;
}

export function valueFact(
  { kind, source, value, changed }: Named,
  { verbose, topic }: Pick<ContextInput, 'verbose' | 'topic'>,
): Named & { value: string } {
  const label = shortestLabel(source, changed);
  const shown = showable(value);
  const point = typeof value === 'string' && isErrorOutput(source) ? pointOf(value) : value;
  const skipsStart = !verbose && point !== value && !printIfShort(value, widthBehind(label));
  const text = skipsStart
    ? CUT + printOnLine(shown === value ? point : shown, label + CUT, verbose)
    : printOnLine(shown, label, verbose, topic);
  return { kind, source, value: text, changed };
}

/** For a large instance, the fields that have to do with the assertion, if it has any. */
export function stateFacts(
  named: Named,
  topic: Topic,
  isTested: boolean,
  told: Told,
): ContextFact[] {
  const { source, value, changed } = named;
  const text = printState(value, widthBehind(shortestLabel(source, changed)), topic, isTested);
  return text !== undefined && told.add(source, value) ? [{ ...named, value: text }] : [];
}

type Described = Omit<SiteVariable, 'slot' | 'unsteady'> & { unsteady?: boolean };

/** The line for a variable, or for a property that is shown like one. */
export function factsOfValue(
  kind: 'for' | 'where',
  variable: Described,
  given: unknown,
  input: ContextInput,
  told: Told,
): ContextFact[] {
  const { name: source, unsteady } = variable;
  const value = isErrorOutput(source) ? outputText(given) : given;
  if (kind === 'where' && isLocalAddress(variable, value)) return [];
  // The state of a socket or a request does not tell one case from another.
  if (kind === 'for' && isEmitter(value) && isOpaqueInstance(value)) return [];
  const isSecret = isSecretVariable(variable, value);
  const shown = isSecret ? mask(value) : typeof value === 'string' ? maskWithin(value) : value;
  const changed = (!isSecret || shown === value) && (unsteady ?? isObject(value));
  const named = { kind, source, value: shown, changed };
  if (!mockCalls(value) && (!isWorthALine(value) || isOpaqueInstance(value)))
    return stateFacts(named, input.topic, false, told);
  if (!told.add(source, value)) return [];
  const fact = valueFact(named, input);
  told.quote(fact.value);
  return [fact];
}

export function variableFacts(
  kind: 'for' | 'where',
  variables: readonly SiteVariable[],
  input: ContextInput,
  told: Told,
): ContextFact[] {
  const { slots } = input;
  return variables
    .filter(({ slot }) => slots.isSet(slot))
    .flatMap((variable) => factsOfValue(kind, variable, slots.read(variable.slot), input, told));
}
