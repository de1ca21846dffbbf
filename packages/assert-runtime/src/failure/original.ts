import { defineHidden, storedValue } from '../values/reflect';
import type { LibraryError } from './library-error';

/** What the library had put on an error before we changed it. */
export interface Original {
  message: string;
  wasGenerated: boolean;
}

// `Symbol.for`, because `jest.resetModules()` loads this module again.
const ORIGINAL = Symbol.for('assert-hook.original');

/** An assertion inside a helper may have explained the error already. */
export function originalOf(error: LibraryError): Original {
  const kept = storedValue(error, ORIGINAL)?.value as Original | undefined;
  return kept ?? { message: error.message, wasGenerated: error.generatedMessage === true };
}

export function keepOriginal(error: Error, original: Original): void {
  defineHidden(error, ORIGINAL, original);
}

export function hasOriginal(error: Error): boolean {
  return storedValue(error, ORIGINAL) !== undefined;
}
