/** Ranks the properties of an object by how much they are likely to tell. */
import { withoutProxies } from '../values/engine';
import { isUnknownFacade } from '../values/facades';
import { kindOf } from '../values/kind';
import { mockCalls } from '../values/mocks';
import { isEmitter } from '../values/parts';
import { isAccessor } from '../values/placeholders';
import { isObject } from '../values/reflect';
import { customText } from './custom';
import { print } from './print';
import type { Body, Entry, Part } from './shape';
import { shapeOf } from './shape-of';
import { isOnTopic, leadsToTopic, type Topic } from './topic';

/** How many of an object's properties are considered. */
const MAX_ENTRIES_READ = 300;
const FEW_PROPERTIES = 8;
const MANY_PROPERTIES = 20;
const EMITTER_KEY =
  /^(_events|_eventsCount|_maxListeners|shapeMode|kCapture|_(read|writ)ableState|allowHalfOpen)$/;
const DESCRIBES_A_FINDING = /^(message|path|(instance|data)Path)$/;
/** What a `toJSON` may put in the place of a large object, such as Koa's `'<original node req>'`. */
const STANDS_FOR_AN_OBJECT = /^<original [\w ]+>$/;

const ON_TOPIC = -1;
const PUBLIC = 0;
const PRIVATE = 1;
const SYMBOL = 2;
/** Functions, getters and `undefined`, which tell nothing of the object's state. */
const NO_DATA = 3;
export const RANKS_SHOWN = [ON_TOPIC, PUBLIC, PRIVATE, SYMBOL];

export interface Candidate {
  key?: string | symbol;
  parts: Part[];
  value: unknown;
  rank: number;
  /** Its text, once it has been chosen for the line. */
  text?: string;
}

function isData(value: unknown): boolean {
  if (typeof value === 'string') return !STANDS_FOR_AN_OBJECT.test(value);
  if (typeof value === 'function') return mockCalls(value) !== undefined;
  return value !== undefined && !isAccessor(value);
}

/** Whether it is one of the properties that Node gives every event emitter or stream. */
export function isEmitterKey(key: unknown): boolean {
  const name = typeof key === 'symbol' ? key.description : key;
  return typeof name === 'string' && EMITTER_KEY.test(name);
}

export function candidateOf({ key, parts }: Entry): Candidate {
  const last = parts.at(-1);
  const value = typeof last === 'object' && 'value' in last ? last.value : null;
  if (key === undefined) return { parts, value, rank: PUBLIC };
  const byKey = typeof key === 'symbol' ? SYMBOL : key.startsWith('_') ? PRIVATE : PUBLIC;
  return { key, parts, value, rank: isData(value) && !isEmitterKey(key) ? byKey : NO_DATA };
}

/** Whether these are the headers of an HTTP message, which all have the same few. */
export function hasRoutineHeaders(candidates: readonly Candidate[]): boolean {
  return candidates.some(
    ({ key, value }) => key === 'connection' && (value === 'keep-alive' || value === 'close'),
  );
}

function demotedIfRoutine(candidate: Candidate): Candidate {
  const { key } = candidate;
  const isRoutine = key === 'connection' || key === 'keep-alive' || key === 'date';
  return isRoutine ? { ...candidate, rank: SYMBOL } : candidate;
}

export function candidatesOf(body: Body): Candidate[] {
  const candidates: Candidate[] = [];
  for (const entry of body.entries()) {
    if (candidates.push(candidateOf(entry)) === MAX_ENTRIES_READ) break;
  }
  return hasRoutineHeaders(candidates) ? candidates.map(demotedIfRoutine) : candidates;
}

/** The tested value itself has been printed, so a large one gives way to its siblings. */
export function rankFor({ key, value, rank }: Candidate, level: number, topic?: Topic): number {
  if (!topic || key === undefined) return rank;
  // In a line that is cut, a tested key that holds `undefined` would look like one that is missing.
  if (level === 0 && value === undefined && key === topic.names[0]) return ON_TOPIC;
  if (rank === NO_DATA) return rank;
  // The expected value may have been put under another key.
  if (topic.expected !== undefined && value === topic.expected) return ON_TOPIC;
  // Whatever part of a response is tested, its status must not be crowded out.
  if (level === 0 && (key === 'status' || key === 'statusCode')) return ON_TOPIC;
  // In the body of a server's error, it comes last and says the most.
  if (level === 0 && key === 'message' && key !== topic.key) return ON_TOPIC;
  if (level === 0 && key === topic.key) return isObject(value) ? SYMBOL : rank;
  // Of what a validator has found, these say what is wrong and where.
  if (level > 0 && typeof key === 'string' && DESCRIBES_A_FINDING.test(key)) return ON_TOPIC;
  return isOnTopic(key, topic) || leadsToTopic(value, topic) ? ON_TOPIC : rank;
}

/**
 * Whether a line would show useful data. A few of the dozens of properties of a server, for
 * example, would not.
 */
function hasTellingData(value: object, candidates: Candidate[]): boolean {
  const data = candidates.filter(({ rank }) => rank !== NO_DATA);
  const isSmall = data.length <= FEW_PROPERTIES && candidates.length <= MANY_PROPERTIES;
  // Node keeps its own things under symbols, and each release has others.
  if (isEmitter(value)) return isSmall && data.some(({ rank }) => rank !== SYMBOL);
  if (isSmall) return data.length > 0;
  return candidates.length > MANY_PROPERTIES
    ? data.some(({ rank, value: part }) => rank === PUBLIC && !isObject(part))
    : data.some(({ rank }) => rank !== SYMBOL);
}

/** Whether a line for an object would show no more than its class, its methods and its machinery. */
export function saysNothing(value: unknown): boolean {
  try {
    if (!isObject(value) || customText(value) !== undefined) return false;
    const target = withoutProxies(value);
    if (!target || isUnknownFacade(value)) return true;
    if (mockCalls(target)) return false;
    const { body } = shapeOf(target, print);
    if (!body) return typeof target === 'function';
    // That an error has no data beside its message is no reason to hide the message.
    return (
      body.style === 'object' &&
      kindOf(target) !== 'error' &&
      !hasTellingData(target, candidatesOf(body))
    );
  } catch {
    return true;
  }
}
