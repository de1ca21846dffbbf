/**
 * The entry that Jest configs list in `setupFilesAfterEnv`. The runtime prepares Jest by itself at
 * the first failure, so all that is left to do here is to point out a use in the wrong place.
 */
if (!(Symbol.for('$$jest-matchers-object') in globalThis)) {
  throw new Error(
    'assert-hook: babel-plugin-assert-hook/jest must be listed in Jest\'s "setupFilesAfterEnv".',
  );
}

export {};
