/** Tells which values around an assertion are worth a line. */
import { hostProcess } from '../config/terminal';
import { leadsToSecret } from '../evaluation/context-secrets';
import type { Evaluated, Slots } from '../evaluation/evaluate';
import { isClearerAsWritten } from '../evaluation/names';
import type { Site } from '../format/site';
import type { SiteVariable } from '../format/site-context';
import { namesAnExpectation, print, printIfShort, saysNothing } from '../print';
import { isAsymmetricMatcher } from '../values/asymmetric-matchers';
import { isPlainObject } from '../values/classes';
import { draftOf } from '../values/drafts';
import { holdsOnlyFacades } from '../values/facades';
import { kindOfValue } from '../values/kind';
import { nodeBuiltin } from '../values/node-builtin';
import { ownFormOf } from '../values/own-form';
import { enumerableKeys, isObject } from '../values/reflect';
import { isResponse } from '../values/responses';

export const MAX_TEXT_LENGTH = 100;
export const SHORTENED_BY_CHAI = /…|\[ Array\(\d+\) \]|\{ Object \(/;
const FIRST_FREE_PORT = 32_768;
const LOCAL_ADDRESS = /^\w+:\/\/(localhost|127\.0\.0\.1|\[::1\]):[3-6]\d{4}\/?$/;
const HOLDS_A_PLACE = /(dir|directory|folder|root|cwd|cli|bin)$|^(te?mp|fixtures)/i;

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

export function mayBeShown(part: Evaluated | undefined, site: Site): part is Evaluated {
  return part?.known === true && !isClearerAsWritten(part) && !leadsToSecret(part, site);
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
