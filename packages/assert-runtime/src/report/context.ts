/**
 * Chooses the facts from around an assertion that a developer would add a `console.log` for. They
 * are gathered most useful first, until the lines run out, and then put in reading order.
 */
import { isSecretVariable, leadsToSecret, maskedText } from '../evaluation/context-secrets';
import type { Slots } from '../evaluation/evaluate';
import type { Operands } from '../evaluation/operands';
import { testedOwner } from '../evaluation/owners';
import type { ContextFact } from '../format/record';
import type { Site } from '../format/site';
import type { SiteDefinition, SiteVariable } from '../format/site-context';
import { escapeControls, print, printIfShort, saysNothing } from '../print';
import { isPlainObject } from '../values/classes';
import { isPromise, kindOfValue } from '../values/kind';
import { isAsymmetricMatcher } from '../values/asymmetric-matchers';
import { ownFormOf } from '../values/own-form';
import { resolvedValue } from '../values/promise-state';
import { enumerableKeys, inheritedValue, isObject } from '../values/reflect';
import { responseFields } from '../values/responses';
import { isSecretKey, mask, showable } from '../values/secrets';
import { holdsOnlyFacades } from '../values/facades';
import type { DisplayNode } from './display';
import type { Screen } from './screen';
import { render } from './source';
import { contextLine } from './format-report';
import { shortestLabel, printOnLine, shortened } from './where';

const MAX_LINES = 6;
const MAX_CASES = 4;
const MIN_QUOTED_LENGTH = 16;
const MAX_TEXT_LENGTH = 100;
const NAMES_AN_EXPECTATION = /^(expected|want)([A-Z_]|ed|$)/;
const SHORTENED_BY_CHAI = /…|\[ Array\(\d+\) \]|\{ Object \(/;

export interface ContextInput {
  site: Site;
  slots: Slots;
  operands: Operands;
  /** The sub-expressions whose values the rest of the report shows. */
  shown: readonly DisplayNode[];
  screen: Screen;
  verbose: boolean;
}

/** Keeps track of what the reader has been told, so that nothing is told twice. */
class Told {
  private readonly names: Set<string>;
  private readonly objects: Set<unknown>;
  private readonly texts: string[] = [];

  constructor(shown: readonly DisplayNode[]) {
    this.names = new Set(shown.map(({ source }) => source));
    this.objects = new Set(shown.map(({ part }) => part.value).filter(isObject));
  }

  /** Notes the text of a line. */
  quote(text: string): void {
    this.texts.push(text);
  }

  /**
   * Whether an earlier line already contains this string, as a response contains the address of its
   * server.
   */
  hasQuoted(value: unknown): boolean {
    const isDistinctive = typeof value === 'string' && value.length >= MIN_QUOTED_LENGTH;
    return isDistinctive && this.texts.some((text) => text.includes(value));
  }

  /** Notes a value, and says whether it is new. */
  add(name: string, value: unknown): boolean {
    if (this.names.has(name) || this.objects.has(value)) return false;
    this.names.add(name);
    if (isObject(value)) this.objects.add(value);
    return true;
  }
}

/** Functions, modules and the machinery of a server explain nothing. An empty object does. */
function isWorthALine(value: unknown): boolean {
  if (!isObject(value)) return true;
  if (typeof value === 'function' || holdsOnlyFacades(value) || isAsymmetricMatcher(value))
    return false;
  const isEmpty =
    kindOfValue(value) === 'object' && isPlainObject(value) && enumerableKeys(value).length === 0;
  return isEmpty || !saysNothing(value);
}

/** A large instance with no form of its own, of which a line would show a few internals. */
function isOpaqueInstance(value: unknown): boolean {
  if (kindOfValue(value) !== 'object' || isPlainObject(value as object)) return false;
  const isWhole = printIfShort(value, MAX_TEXT_LENGTH) !== undefined;
  return !isWhole && !responseFields(value as object) && !ownFormOf(value, print);
}

function valueFact(
  kind: 'for' | 'where',
  source: string,
  value: unknown,
  changed: boolean,
  verbose: boolean,
): ContextFact {
  const label = shortestLabel(source, changed);
  return { kind, source, value: printOnLine(showable(value), label, verbose), changed };
}

function variableFacts(
  kind: 'for' | 'where',
  variables: readonly SiteVariable[],
  { slots, verbose }: ContextInput,
  told: Told,
): ContextFact[] {
  return variables.flatMap((variable) => {
    const { name, slot, unsteady } = variable;
    const value = slots.read(slot);
    if (!slots.isSet(slot) || !isWorthALine(value) || isOpaqueInstance(value)) return [];
    if (!told.add(name, value)) return [];
    const shown = isSecretVariable(variable, value) ? mask(value) : value;
    return valueFact(kind, name, shown, shown === value && (unsteady ?? isObject(value)), verbose);
  });
}

function ownerFacts({ site, operands, verbose }: ContextInput, told: Told): ContextFact[] {
  const owner = testedOwner(operands);
  if (!owner || leadsToSecret(owner, site) || !isWorthALine(owner.value)) return [];
  const source = render(site, owner.node.span);
  return told.add(source, owner.value)
    ? [valueFact('where', source, owner.value, false, verbose)]
    : [];
}

function isWorthDefining(
  { variable, inputs, indirect, takesNothing }: SiteDefinition,
  slots: Slots,
): boolean {
  if (!variable || !slots.isSet(variable.slot)) return !indirect;
  const value = slots.read(variable.slot);
  // The text of a secret's definition may hold the secret.
  if (typeof value === 'function' || typeof value === 'symbol' || isSecretKey(variable.name))
    return false;
  if (!isWorthALine(value)) return !indirect && !takesNothing;
  if (!indirect) return true;
  // An object that was made from literals has just been printed, and its definition would say the same.
  return !isOpaqueInstance(value) && (inputs.length > 0 || !isObject(value));
}

/** Whether an object is one that the test expects, which a reader could take for one that it got. */
function isExpectation({ name, slot }: SiteVariable, slots: Slots): boolean {
  return NAMES_AN_EXPECTATION.test(name) && isObject(slots.read(slot));
}

/** The start of a large literal tells less than the test's source does. */
function isWorthAsInput(input: SiteVariable, { slots, verbose }: ContextInput): boolean {
  if (verbose) return true;
  const isCutLiteral =
    input.literal && printIfShort(slots.read(input.slot), MAX_TEXT_LENGTH) === undefined;
  return !isCutLiteral && !isExpectation(input, slots);
}

function definitionFacts(
  definition: SiteDefinition,
  input: ContextInput,
  told: Told,
): ContextFact[] {
  const { line, source, variable, inputs, indirect } = definition;
  const isNews = ({ slot }: SiteVariable): boolean => !told.hasQuoted(input.slots.read(slot));
  if (!isWorthDefining(definition, input.slots) || (indirect && variable && !isNews(variable)))
    return [];
  const from: ContextFact = { kind: 'from', line, source: escapeControls(maskedText(source)) };
  const telling = inputs.filter((each) => isNews(each) && isWorthAsInput(each, input));
  return [from, ...variableFacts('where', telling, input, told)];
}

function outcomeFacts({ site, slots, screen, verbose }: ContextInput): ContextFact[] {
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
  if (!result) return [];
  // A call that was made for its effect is expected to return nothing. Matchers print a resolved
  // value themselves.
  if (!('text' in result) && result.value === undefined && outcome.source) return [];
  const isToldByMatcher = site.async && site.role === 'matcher' && screen.message !== '';
  if (isToldByMatcher && !(site.chain && SHORTENED_BY_CHAI.test(screen.message))) return [];
  const source = outcome.source && escapeControls(maskedText(outcome.source));
  const kind = isResolution || site.async ? 'resolved' : 'returned';
  const label = contextLine({ kind, source, value: '' });
  const value =
    'text' in result
      ? shortened(result.text, MAX_TEXT_LENGTH)
      : printOnLine(showable(result.value), label, verbose);
  return [source === undefined ? { kind, value } : { kind, source, value }];
}

/** The variables that tell one case from another. */
function tellingCases(cases: readonly SiteVariable[], slots: Slots): readonly SiteVariable[] {
  // Among many parameters, one that is undefined was probably just not passed.
  const given = cases.filter(({ slot }) => cases.length <= 2 || slots.read(slot) !== undefined);
  const inputs = given.filter((variable) => !isExpectation(variable, slots));
  return inputs.length > 0 ? inputs : given;
}

export function contextFacts(input: ContextInput): ContextFact[] | undefined {
  const { context } = input.site;
  if (!context) return undefined;
  const told = new Told(input.shown);
  const outcome = outcomeFacts(input);
  const cases = variableFacts(
    'for',
    tellingCases(context.cases ?? [], input.slots),
    input,
    told,
  ).slice(0, MAX_CASES);
  const owner = ownerFacts(input, told);
  for (const fact of owner) if ('value' in fact) told.quote(fact.value);
  const reads = variableFacts('where', context.reads ?? [], input, told);
  const room = (input.verbose ? Infinity : MAX_LINES) - outcome.length - cases.length;
  const others = [...owner, ...reads];
  for (const definition of context.definitions ?? []) {
    if (others.length < room) others.push(...definitionFacts(definition, input, told));
  }
  return [...outcome, ...others.slice(0, room), ...cases];
}
