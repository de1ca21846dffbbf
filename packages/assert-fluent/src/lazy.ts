// What a passing check has no use for is loaded on first use. A module that is loaded after
// `jest.resetModules()` gets copies of those it imports, so it must not rely on their identity.
/* eslint-disable @typescript-eslint/no-require-imports -- import() is not synchronous */
import type * as Runtime from 'assert-runtime/internal';
import type * as Parsers from './parsers';
import type * as Reporting from './report';

/** The printer and the diff. */
export function runtime(): typeof Runtime {
  return require('assert-runtime/internal') as typeof Runtime;
}

export function reporting(): typeof Reporting {
  return require('./report') as typeof Reporting;
}

let loadedParsers: typeof Parsers | undefined;

export function parsers(): typeof Parsers {
  return (loadedParsers ??= require('./parsers') as typeof Parsers);
}
