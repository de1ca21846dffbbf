import type * as Supertest from 'supertest';

/** supertest is an optional peer. `ifMissing` is the message for when it is not installed. */
export function loadSupertest(ifMissing: string): typeof Supertest {
  try {
    require.resolve('supertest');
  } catch {
    throw new Error(ifMissing);
  }
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- an import would always load it
  return require('supertest') as typeof Supertest;
}
