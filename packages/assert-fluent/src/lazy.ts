// Code that a passing check does not need is loaded on first use. If that happens after
// `jest.resetModules()`, it gets fresh copies of the modules that it imports. So it must not rely
// on the identity of their classes or symbols.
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
