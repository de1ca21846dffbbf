// The printer recognises a secret by its key, and `process.env` by its variables as a whole.
// `values()` and `entries()` take an object apart and so defeat both. This file decides when their
// results must be hidden.
import { isDataObject } from 'assert-runtime/values';
import { elementsOf, isMap, type Entry, type Keyed } from '../compare/read-collection';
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

/**
 * Puts entries back into a Map or an object, so that the printer sees their keys. Of several
 * entries from `process.env`, only the keys are returned.
 */
export function regrouped(entries: readonly Entry[], ...sources: Keyed[]): unknown {
  if (entries.length > 1 && sources.some(isEnvironment)) return entries.map(([key]) => key);
  return sources.some(isMap) ? new Map(entries) : Object.fromEntries(entries);
}
