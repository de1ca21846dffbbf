// Format 1 only: its site is a `Site` as plain JSON, and its hooks call the assertion themselves.
import type { Recorded } from '../evaluation/evaluate';
import type { Site } from '../format/site';
import type { AnyFunction } from '../values/reflect';
import { explain } from './index';
import { framesAbove, rewriteStack } from './stack';

type StoredSite = Omit<Site, 'isKnownMethod'> & { version: number; standard?: true };

/** Code from a later release gets the library's own error, rather than a wrong report. */
function readSite(text: string): Site | undefined {
  const { version, standard, ...site } = JSON.parse(text) as StoredSite;
  return version === 1 ? { ...site, isKnownMethod: standard } : undefined;
}

export function explainFormat1(
  error: unknown,
  siteText: string,
  recorded: Omit<Recorded, 'site'>,
  userFrames: () => string[],
): void {
  const site = readSite(siteText);
  if (site) explain(error, { ...recorded, site }, userFrames);
}

/** The error that the engine would have thrown for `assert.okk(x)`. */
export function notCallable(siteText: string, entry: AnyFunction): Error | undefined {
  const site = readSite(siteText);
  if (!site) return undefined;
  const callee =
    site.role === 'matcher'
      ? `expect(...).${site.method}`
      : site.source.split('(', 1).join('').trim();
  const error = new TypeError(`${callee} is not a function`);
  error.stack = rewriteStack(error, error.message, framesAbove(entry));
  return error;
}
