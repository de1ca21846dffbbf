/** Tells which properties have to do with what an assertion is about, going by their names. */
import { isPlainObject } from '../values/classes';
import { kindOfValue } from '../values/kind';
import { partsOf } from '../values/parts';
import { wordsOf } from '../values/secrets';

/** What an assertion is about, so that a line which has to be cut keeps that part. */
export interface Topic {
  /** The property, method or variable that is tested, and the keys that it is asked for. */
  names: readonly string[];
  /** The key or index under which the printed object holds the tested value. */
  key?: unknown;
  /** That value. */
  value?: unknown;
  /** The text that it should have been. */
  expected?: string;
  /** The words or keys at which the two compared values differ. */
  clues?: readonly string[];
}

const SAYS_LITTLE =
  /^(has|get|set|can|was|should|does|handle|for|the|own|not|name|value|length|size|count|string|data)$/;
const MIN_WORD_LENGTH = 3;
/** A word of this length also matches a longer one that starts with it: `pause` and `paused`. */
const MIN_STEM_LENGTH = 4;
/** `invalid` is about the same thing as `valid`. */
const NEGATION = /^(in|un)(?=\w{5})/;
const MAX_NAME_LENGTH = 100;
const LEVELS_SEARCHED = 2;

function tellingWords(name: string): string[] {
  return wordsOf(name.slice(0, MAX_NAME_LENGTH))
    .split(' ')
    .filter((word) => word.length >= MIN_WORD_LENGTH && !SAYS_LITTLE.test(word));
}

function areAlike(one: string, other: string): boolean {
  if (Math.min(one.length, other.length) < MIN_STEM_LENGTH) return one === other;
  const [stem, otherStem] = [one.replace(NEGATION, ''), other.replace(NEGATION, '')];
  return stem.startsWith(otherStem) || otherStem.startsWith(stem);
}

/** Whether a name is that of what a test expects, which a reader could take for what it got. */
export function namesAnExpectation(name: string): boolean {
  return /^(expected|want)([A-Z_]|ed|$)/.test(name);
}

const wordsOfTopics = new WeakMap<readonly string[], string[]>();

/** Whether a key shares a word with the topic, as `_paused` does with `isPaused`. */
export function isOnTopic(key: unknown, { names }: Topic): boolean {
  const name = typeof key === 'symbol' ? key.description : key;
  if (typeof name !== 'string' || namesAnExpectation(name)) return false;
  const words = wordsOfTopics.get(names) ?? names.flatMap(tellingWords);
  wordsOfTopics.set(names, words);
  return (
    words.length > 0 && tellingWords(name).some((own) => words.some((word) => areAlike(own, word)))
  );
}

/** Whether a key has all the words of a name in the topic, and at most one more. */
export function isCloseToTopic(key: string | symbol, { names }: Topic): boolean {
  const own = tellingWords(typeof key === 'symbol' ? (key.description ?? '') : key);
  return names
    .map(tellingWords)
    .some(
      (words) =>
        words.length > 0 &&
        own.length <= words.length + 1 &&
        words.every((word) => own.some((other) => areAlike(other, word))),
    );
}

/** Whether a plain object has such a key, or holds a plain object that has. */
export function leadsToTopic(value: unknown, topic: Topic, levels = LEVELS_SEARCHED): boolean {
  if (levels === 0 || topic.names.length === 0) return false;
  if (kindOfValue(value) !== 'object' || !isPlainObject(value as object)) return false;
  return partsOf(value).parts.some(
    (part) =>
      typeof part.value !== 'function' &&
      part.value !== undefined &&
      (isOnTopic(part.key, topic) || leadsToTopic(part.value, topic, levels - 1)),
  );
}
