import { inspect } from 'node:util';
import { parseCallee, type CalleePattern } from './find/callee-patterns';

export interface Options {
  /** Which files are instrumented: test files (the default), files with the pragma, or all. */
  files?: 'tests' | 'pragma' | 'all';
  /** More modules whose exports are assertions. */
  modules?: readonly string[];
  /** More assertions by name: `'invariant'`, `'check.*'`, `'t.is(actual, expected)'`. */
  callees?: readonly string[];
  /** Also add steps to failures of `expect(x).matcher(y)`. */
  expect?: boolean;
  /** The module that instrumented code loads. */
  runtime?: string;
}

export interface ResolvedOptions extends Required<Omit<Options, 'callees'>> {
  callees: readonly CalleePattern[];
}

interface Rule {
  expected: string;
  accepts: (value: unknown) => boolean;
}

const isName = (value: unknown): boolean => typeof value === 'string' && value !== '';
const isListOfNames = (value: unknown): boolean => Array.isArray(value) && value.every(isName);

const RULES: Record<keyof Options, Rule> = {
  files: {
    expected: "'tests', 'pragma' or 'all'",
    accepts: (value) => value === 'tests' || value === 'pragma' || value === 'all',
  },
  modules: { expected: 'an array of module names', accepts: isListOfNames },
  callees: { expected: 'an array of names', accepts: isListOfNames },
  expect: { expected: 'true or false', accepts: (value) => typeof value === 'boolean' },
  runtime: { expected: 'a module name', accepts: isName },
};

function optionError(problem: string): TypeError {
  return new TypeError(`assert-hook: ${problem} Valid options: ${Object.keys(RULES).join(', ')}.`);
}

function show(value: unknown): string {
  return inspect(value, { depth: 1, breakLength: Infinity });
}

function checkOptions(options: unknown): void {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw optionError(`the options must be an object, but got ${show(options)}.`);
  }
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(RULES, name)) {
      const advice = name === 'patterns' ? ` power-assert's "patterns" go in "callees".` : '';
      throw optionError(`unknown option "${name}".${advice}`);
    }
    const { expected, accepts } = RULES[name as keyof Options];
    if (value !== undefined && !accepts(value)) {
      throw optionError(`option "${name}" must be ${expected}, but got ${show(value)}.`);
    }
  }
}

function resolveCallee(text: string): CalleePattern {
  const pattern = parseCallee(text);
  if (pattern) return pattern;
  throw optionError(
    `option "callees" has ${show(text)}, which is not of the form ` +
      `'invariant', 't.ok', 'check.*' or 't.is(actual, expected)'.`,
  );
}

export function resolveOptions(options: Options = {}): ResolvedOptions {
  checkOptions(options);
  return {
    files: options.files ?? 'tests',
    modules: options.modules ?? [],
    callees: (options.callees ?? []).map(resolveCallee),
    expect: options.expect ?? false,
    runtime: options.runtime ?? 'babel-plugin-assert-hook/runtime',
  };
}
