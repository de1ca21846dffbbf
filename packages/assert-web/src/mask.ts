// The printer masks secrets by their key in an object. This does the same in text.
import { runtime } from './runtime';

const KEY = String.raw`(?<![\w.%[\]-])([\w.%[\]-]{1,80})`;
const QUOTED = String.raw`"(?:[^"\\\n]|\\.)*"?|'[^'\n]*'?`;

/** Each finds a key, what follows it, and a value. Prose such as "bad token: expired" is spared. */
const PAIRS = [
  // "password": "x", password: 'x' and password="x"
  new RegExp(String.raw`${KEY}(["']? ?[:=] ?)(${QUOTED})`, 'g'),
  // "password": 1234, and password=x
  new RegExp(String.raw`${KEY}(["']: ?|=)([^\s"'&,;{}[\]]+)`, 'g'),
  // A header, or a line of YAML. The name of an error is no key.
  /^([ \t]*[\w-]{1,80})(?<!Error|Exception)(: )(.+)/gm,
  // <password>x</password>
  /(?<=<)([\w:-]{1,80})(>)([^<\n]+)/g,
];

export function maskText(text: string): string {
  const { isSecretKey, MASK } = runtime();
  const masked = PAIRS.reduce(
    (rest, pair) =>
      rest.replace(pair, (whole, key: string, separator: string) =>
        isSecretKey(key.replace(/%[\da-f]{2}/gi, ' ')) ? key + separator + MASK : whole,
      ),
    text,
  );
  // Nothing is a secret key once masking has been turned off.
  if (!isSecretKey('password')) return masked;
  return masked
    .replace(/(:\/\/[^\s/?#:]*:)[^\s/?#]+@/g, `$1${MASK}@`)
    .replace(/\b(Bearer )[\w.~+/=-]{16,}/g, `$1${MASK}`);
}
