import { sharedState } from '../config/state';
import type { Operands } from '../evaluation/operands';
import type { Site } from '../format/site';
import { print } from '../print';
import { mockCalls } from '../values/mocks';
import { isObject } from '../values/reflect';
import { holdsSecretKey } from '../values/secret-search';
import type { LibraryError } from './library-error';

/**
 * Whether the library's message and the runner's diff must be replaced because they would show a
 * secret. That is done only if the user has set `redact`. Otherwise only our own output is masked.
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
