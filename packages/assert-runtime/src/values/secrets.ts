import { sharedState, type Options } from '../config/state';
import { dumpsEnvironment } from './environment';
import { isAccessor, REDACTED } from './placeholders';
import { isInspectable } from './reflect';

const MAX_KEY_LENGTH = 200;
const MAX_URL_LENGTH = 10_000;

/** Turns away most keys before they are split into words. */
const MAYBE_SECRET = /pass|secret|token|auth|key|cookie|credential/i;
/** A match may start inside a word, so that `PGPASSWORD` and `accesstoken` are found. */
const SECRET_WORDS =
  /(?:(?:pass ?(?:word|wd|phrase)|secret|cookie|credential|(?:api|access|private) ?key)s?|token|authori[sz]ation)\b/;
/** `tokenCount` and `passwordLength` are about a secret, and are not one. */
const ABOUT_A_SECRET = / (?:count|length|type)$/;

const URL_START = /^[a-z][a-z\d+.:-]{0,30}:\/\//i;
const URL_PASSWORD = /^([^/]*\/\/[^/?#:]*:)[^/?#]+@/;
const URL_PARAMETER = /([?&#])([^?&#=]+)=[^&#]+/g;
export const MASK = REDACTED.description ?? '';

function redactSetting(): NonNullable<Options['redact']> {
  return sharedState().options.redact ?? true;
}

/** `apiKey` and `API_KEY` → `api key` */
export function wordsOf(key: string): string {
  return key
    .replace(/(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|[^A-Za-z]+/g, ' ')
    .trim()
    .toLowerCase();
}

function isWellKnownSecret(key: string): boolean {
  if (!MAYBE_SECRET.test(key)) return false;
  const words = wordsOf(key);
  return SECRET_WORDS.test(words) && !ABOUT_A_SECRET.test(words);
}

function matches(key: string, pattern: string | RegExp): boolean {
  // Unlike `test`, `search` keeps no state in a global pattern.
  if (typeof pattern !== 'string') return key.search(pattern) !== -1;
  if (key.toLowerCase() === pattern.toLowerCase()) return true;
  const words = wordsOf(pattern);
  return /^[a-z _-]+$/i.test(pattern) && ` ${wordsOf(key)} `.includes(` ${words} `);
}

export function isSecretKey(key: unknown): boolean {
  const redact = redactSetting();
  const fullName = typeof key === 'symbol' ? key.description : key;
  if (redact === false || typeof fullName !== 'string') return false;
  const name = fullName.slice(0, MAX_KEY_LENGTH);
  if (isWellKnownSecret(name)) return true;
  if (redact === true) return false;
  try {
    return typeof redact === 'function' ? redact(name) : redact.some((one) => matches(name, one));
  } catch {
    // If the user's `redact` function throws, the key is treated as secret.
    return true;
  }
}

/** A URL with its password and secret parameters masked. Any other string is left as it is. */
export function maskUrl(text: string): string {
  if (!URL_START.test(text.slice(0, 40)) || redactSetting() === false) return text;
  const start = text
    .slice(0, MAX_URL_LENGTH)
    .replace(URL_PASSWORD, `$1${MASK}@`)
    .replace(URL_PARAMETER, (whole, separator: string, name: string) =>
      isSecretKey(name) ? `${separator}${name}=${MASK}` : whole,
    );
  return start + text.slice(MAX_URL_LENGTH);
}

function isEmptyList(value: unknown): boolean {
  return (
    isInspectable(value) &&
    Array.isArray(value) &&
    value.length === 0 &&
    Object.keys(value).length === 0
  );
}

/**
 * Hides a secret. `undefined`, `null`, booleans and an empty list stay visible: they reveal nothing,
 * and are often the cause of the failure.
 */
export function mask(value: unknown): unknown {
  const isHarmless =
    value === undefined || value === null || typeof value === 'boolean' || isEmptyList(value);
  return isHarmless || isAccessor(value) ? value : REDACTED;
}

/** What may be shown of a value that sits inside an object, under `key` if it has one. */
export function showable(value: unknown, key?: unknown): unknown {
  if (key !== undefined && isSecretKey(key)) return mask(value);
  if (dumpsEnvironment(value)) return REDACTED;
  return typeof value === 'string' ? maskUrl(value) : value;
}
