import { sharedState } from '../config/state';
import type { Operands } from '../evaluation/operands';
import type { Site } from '../format/site';
import { print } from '../print';
import { mockCalls } from '../values/mocks';
import { isObject } from '../values/reflect';
import { holdsSecretKey } from '../values/secret-search';
import type { LibraryError } from './library-error';

/**
 * Masking covers what we print. Only a user who has set `redact` has asked for more: that the
 * library and the runner do not print a secret either.
 */
export function mustHideOperands({ role }: Site, { roots }: Operands): boolean {
  const { redact } = sharedState().options;
  // `assertThat` masks its own messages.
  if (redact === undefined || redact === false || role === 'subject') return false;
  return roots.some(({ value }) => holdsSecretKey(mockCalls(value) ?? value));
}

/** Reporters print these fields too. */
export function maskFields(error: LibraryError): void {
  for (const holder of [error, error.matcherResult]) {
    if (!isObject(holder)) continue;
    const fields = holder as Pick<LibraryError, 'actual' | 'expected' | 'message'>;
    for (const key of ['actual', 'expected'] as const) {
      if (holdsSecretKey(fields[key])) fields[key] = print(fields[key]);
    }
    fields.message = error.message;
  }
}
