/** What all kinds of context share: which values are worth a line, and which have had one. */
import { hostProcess } from '../config/terminal';
import { isSecretVariable, maskWithin } from '../evaluation/context-secrets';
import type { Slots } from '../evaluation/evaluate';
import type { Operands } from '../evaluation/operands';
import type { ContextFact, WhereLine } from '../format/record';
import type { Site } from '../format/site';
import type { SiteVariable } from '../format/site-context';
import {
  CUT,
  namesAnExpectation,
  print,
  printIfShort,
  printState,
  saysNothing,
  type Topic,
} from '../print';
import { isAsymmetricMatcher } from '../values/asymmetric-matchers';
import { isPlainObject } from '../values/classes';
import { draftOf } from '../values/drafts';
import { holdsOnlyFacades } from '../values/facades';
import { kindOfValue } from '../values/kind';
import { mockCalls } from '../values/mocks';
import { nodeBuiltin } from '../values/node-builtin';
import { ownFormOf } from '../values/own-form';
import { isEmitter } from '../values/parts';
import { outputText } from '../values/processes';
import { enumerableKeys, isObject } from '../values/reflect';
import { isResponse } from '../values/responses';
import { mask, showable } from '../values/secrets';
import type { DisplayNode } from './display';
import { pointOf } from './program-output';
import type { Locating, Screen } from './screen';
import { printOnLine, shortestLabel, widthBehind } from './where';

export const MAX_TEXT_LENGTH = 100;
export const SHORTENED_BY_CHAI = /…|\[ Array\(\d+\) \]|\{ Object \(/;
const MIN_QUOTED_LENGTH = 16;
const FIRST_FREE_PORT = 32_768;
const LOCAL_ADDRESS = /^\w+:\/\/(localhost|127\.0\.0\.1|\[::1\]):[3-6]\d{4}\/?$/;
const HOLDS_A_PLACE = /(dir|directory|folder|root|cwd|cli|bin)$|^(te?mp|fixtures)/i;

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

/** Keeps track of what the reader has been told, so that nothing is told twice. */
export class Told {
  private readonly names: Set<string>;
  private readonly objects: Set<unknown>;
  private readonly texts: string[];

  constructor({ shown, where }: Pick<ContextInput, 'shown' | 'where'>) {
    const inSteps = shown.flatMap(({ replacement }) => replacement?.text ?? []);
    this.texts = [...inSteps, ...where.map(({ value }) => value)];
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
    return typeof value === 'string' && value.length >= MIN_QUOTED_LENGTH && this.hasText(value);
  }

  hasText(part: string): boolean {
    return this.texts.some((text) => text.includes(part));
  }

  hasNamed(name: string): boolean {
    return this.names.has(name);
  }

  /** Notes an object that is shown as a part of another. */
  addObject(value: unknown): void {
    this.objects.add(value);
  }

  /** Notes a value, and says whether it is new. */
  add(name: string, value: unknown): boolean {
    if (this.names.has(name) || this.objects.has(value)) return false;
    this.names.add(name);
    if (isObject(value)) this.objects.add(value);
    return true;
  }
}

function isOnThisMachine(path: string): boolean {
  const folders = [hostProcess()?.cwd?.(), nodeBuiltin('node:os')?.tmpdir()];
  return folders.some((folder) => !!folder && folder.length > 1 && path.startsWith(folder));
}

/** Where a test's own server listens, on whichever port was free, or where its files are kept. */
export function isLocalAddress({ name }: Pick<SiteVariable, 'name'>, value: unknown): boolean {
  if (typeof value === 'number') return name === 'port' && value >= FIRST_FREE_PORT;
  if (typeof value !== 'string') return false;
  return LOCAL_ADDRESS.test(value) || (HOLDS_A_PLACE.test(name) && isOnThisMachine(value));
}

/** Functions, modules and the machinery of a server explain nothing. An empty object does. */
export function isWorthALine(value: unknown): boolean {
  if (!isObject(value)) return true;
  if (typeof value === 'function' || holdsOnlyFacades(value) || isAsymmetricMatcher(value))
    return false;
  if (draftOf(value)) return true;
  const isEmpty =
    kindOfValue(value) === 'object' && isPlainObject(value) && enumerableKeys(value).length === 0;
  return isEmpty || !saysNothing(value);
}

export function isLarge(value: unknown): boolean {
  return printIfShort(value, MAX_TEXT_LENGTH) === undefined;
}

/** A large instance with no form of its own, of which a line would show a few internals. */
export function isOpaqueInstance(value: unknown): boolean {
  if (kindOfValue(value) !== 'object' || isPlainObject(value as object)) return false;
  return isLarge(value) && !isResponse(value) && !ownFormOf(value, print);
}

/** Only the properties that are read of it are inputs. The rest is mostly the runner's. */
export function isThis({ name }: SiteVariable): boolean {
  return name === 'this';
}

export function isExpectation({ name, slot }: SiteVariable, slots: Slots): boolean {
  return namesAnExpectation(name) && isObject(slots.read(slot));
}

/** A value, and how its line calls it. */
export interface Named {
  kind: 'for' | 'where';
  source: string;
  value: unknown;
  changed: boolean;
}

function isErrorOutput(name: string): boolean {
  return /stderr$/i.test(name);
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
