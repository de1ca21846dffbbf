// The printer knows a secret by its key, and the environment by its shape. Taking an object
// apart loses both, so what comes out of one is judged here.
import { isDataObject } from 'assert-runtime/values';
import { elementsOf, isMap, type Entry, type Keyed } from '../compare/collection';
import type { Target } from '../core/state';
import { runtime } from '../lazy';

export function isEnvironment(value: unknown): boolean {
  return isDataObject(value) && runtime().isEnvironment(value);
}

export function holdsSecrets(keyed: Keyed): boolean {
  return isEnvironment(keyed) || elementsOf(keyed).some(runtime().isSecretKey);
}

export function mustBeHidden({ derivation }: Target): boolean {
  if (!derivation) return false;
  return derivation.exposesSecrets?.() === true || mustBeHidden(derivation.parent);
}

/** Entries to print, in the form of where they came from. Of the environment, only one at a time. */
export function regrouped(entries: readonly Entry[], ...sources: Keyed[]): unknown {
  if (entries.length > 1 && sources.some(isEnvironment)) return entries.map(([key]) => key);
  return sources.some(isMap) ? new Map(entries) : Object.fromEntries(entries);
}
