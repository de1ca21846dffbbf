import { inspect } from 'node:util';
import { parseCallee, type CalleePattern } from './find/callee-patterns';

export interface Options {
  /**
   * Which files are instrumented: test files (the default), files with the pragma, all, or those
   * that match globs. Among globs, `'tests'` stands for the default, and `!` leaves files out.
   */
  files?: 'tests' | 'pragma' | 'all' | (string & {}) | readonly string[];
  /** More modules whose exports are assertions. */
  modules?: readonly string[];
  /** More assertions by name: `'invariant'`, `'check.*'`, `'t.is(actual, expected)'`. */
  callees?: readonly string[];
  /** Also add steps to failures of `expect(x).matcher(y)`. */
  expect?: boolean;
  /** Add facts from around a failed assertion, such as where its variables came from. */
  context?: boolean;
  /** The module that instrumented code loads. */
  runtime?: string;
}

export const DEFAULT_RUNTIME = 'babel-plugin-assert-hook/runtime';

export interface ResolvedOptions extends Required<Omit<Options, 'callees'>> {
  callees: readonly CalleePattern[];
}

interface Rule {
  expected: string;
  accepts: (value: unknown) => boolean;
}

const isName = (value: unknown): boolean => typeof value === 'string' && value !== '';
const isListOfNames = (value: unknown): boolean => Array.isArray(value) && value.every(isName);

// A bare word is more likely a mistyped keyword than the name of a file.
const isGlob = (value: unknown): boolean => typeof value === 'string' && /[*./]/.test(value);
const isFilesItem = (value: unknown): boolean => value === 'tests' || isGlob(value);

const BOOLEAN: Rule = { expected: 'true or false', accepts: (value) => typeof value === 'boolean' };

const RULES: Record<keyof Options, Rule> = {
  files: {
    expected: "'tests', 'pragma', 'all', or globs such as ['checks/**']",
    accepts: (value) => value === 'pragma' || value === 'all' || [value].flat().every(isFilesItem),
  },
  modules: { expected: 'an array of module names', accepts: isListOfNames },
  callees: { expected: 'an array of names', accepts: isListOfNames },
  expect: BOOLEAN,
  runtime: { expected: 'a module name', accepts: isName },
  context: BOOLEAN,
};

export const OPTION_NAMES: readonly string[] = Object.keys(RULES);

function optionError(problem: string): TypeError {
  return new TypeError(`assert-hook: ${problem} Valid options: ${OPTION_NAMES.join(', ')}.`);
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
    context: options.context ?? true,
    runtime: options.runtime ?? DEFAULT_RUNTIME,
  };
}
