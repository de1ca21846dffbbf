import { sharedState } from '../config/state';
import type { Site } from '../format/site';
import type { KeyedText, SiteVariable } from '../format/site-context';
import { environmentVariables } from '../values/environment';
import { kindOfValue } from '../values/kind';
import { isObject } from '../values/reflect';
import { isSecretKey, MASK, maskUrl } from '../values/secrets';
import type { Evaluated } from './evaluate';

/** A shorter value of the environment would match innocent texts. */
const MIN_SECRET_LENGTH = 6;
const MAX_SEARCHED_LENGTH = 10_000;
const URL = /\b[a-z]{1,20}:\/\/[^\s'"`]+/g;
/** `"token": "a"` or `token=a`. A placeholder, a boolean and `null` reveal nothing. */
const KEY_AND_VALUE =
  /("([\w-]{1,60})": ?|(?<=^|[&?'"`])([\w-]{1,60})=)(?!\$\{|true\b|false\b|null\b)(?:"[^"]*"|[^\s&,'"`{}[\]]+)/g;

export function quotesSecretOfEnvironment(text: unknown): boolean {
  return (
    typeof text === 'string' &&
    environmentVariables().some(
      ([name, value]) =>
        value.length >= MIN_SECRET_LENGTH && text.includes(value) && isSecretKey(name),
    )
  );
}

/** Context shows values that the user did not assert on, so it errs on the side of masking. */
export function isSecretVariable(
  { name, environment, madeOf = [] }: Pick<SiteVariable, 'name' | 'environment' | 'madeOf'>,
  value: unknown,
): boolean {
  if (sharedState().options.redact === false) return false;
  if (environment === 'part' || isSecretKey(name)) return true;
  // An object that a function made has keys of its own, by which the printer masks.
  if (isObject(value) && kindOfValue(value) !== 'typedArray') return false;
  if (environment === 'derived' || madeOf.some(isSecretKey)) return true;
  return quotesSecretOfEnvironment(value);
}

/** Whether a path such as `config.credentials` goes through a secret or starts at the environment. */
export function leadsToSecret(path: Evaluated, site: Site): boolean {
  if (sharedState().options.redact === false) return false;
  const { node, secret, children } = path;
  const name = node.kind === 'name' ? site.source.slice(...node.span) : node.name;
  if (secret ?? isSecretKey(name)) return true;
  if (node.kind === 'name') return site.context?.fromEnvironment?.includes(name ?? '') === true;
  return node.kind === 'property' && children[0] !== undefined && leadsToSecret(children[0], site);
}

/** Masks what a text holds as JSON or as a form, and the passwords of the URLs in it. */
export function maskWithin(text: string): string {
  if (text.length > MAX_SEARCHED_LENGTH)
    return maskWithin(text.slice(0, MAX_SEARCHED_LENGTH)) + text.slice(MAX_SEARCHED_LENGTH);
  return text
    .replace(URL, maskUrl)
    .replace(KEY_AND_VALUE, (whole, label: string, ofJson?: string, ofForm?: string) =>
      isSecretKey(ofJson ?? ofForm) ? label + MASK : whole,
    );
}

export function maskedText(text: KeyedText): string {
  return maskWithin(
    text
      .map((piece) => (typeof piece === 'string' ? piece : isSecretKey(piece[0]) ? MASK : piece[1]))
      .join(''),
  );
}
