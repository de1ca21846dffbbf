import { sharedState, type Explainer, type Options } from './state';

interface Rule {
  expected: string;
  accepts: (value: unknown) => boolean;
}

const BOOLEAN: Rule = { expected: 'a boolean', accepts: (value) => typeof value === 'boolean' };

const RULES: Record<keyof Options, Rule> = {
  verbose: BOOLEAN,
  maxLength: wholeNumberFrom(1),
  depth: wholeNumberFrom(0),
  redact: {
    expected: 'a boolean, a function, or an array of strings and regular expressions',
    accepts: (value) =>
      Array.isArray(value)
        ? value.every(isKeyPattern)
        : typeof value === 'boolean' || typeof value === 'function',
  },
  colors: BOOLEAN,
  customInspect: BOOLEAN,
};

function wholeNumberFrom(least: number): Rule {
  return {
    expected: `a whole number of at least ${least}`,
    accepts: (value) => Number.isInteger(value) && (value as number) >= least,
  };
}

function isKeyPattern(value: unknown): boolean {
  return typeof value === 'string' || Object.prototype.toString.call(value) === '[object RegExp]';
}

function checkOptions(options: unknown): void {
  if (typeof options !== 'object' || options === null) {
    throw new TypeError('configure: options must be an object.');
  }
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(RULES, name)) {
      const valid = Object.keys(RULES).join(', ');
      throw new TypeError(`configure: unknown option "${name}". Valid options: ${valid}.`);
    }
    const rule = RULES[name as keyof Options];
    if (value !== undefined && !rule.accepts(value)) {
      throw new TypeError(`configure: option "${name}" must be ${rule.expected}.`);
    }
  }
}

function checkFunction(label: string, value: unknown): void {
  if (typeof value !== 'function') throw new TypeError(`${label} must be a function.`);
}

function register<T>(list: T[], entry: T): () => void {
  list.push(entry);
  return () => {
    const index = list.indexOf(entry);
    if (index !== -1) list.splice(index, 1);
  };
}

/** Changes the given options and keeps the others. `undefined` restores an option's default. */
export function configure(options: Options): void {
  checkOptions(options);
  Object.assign(sharedState().options, options);
}

/** Adds lines to the report of a failed comparison. Returns a function that removes it again. */
export function addExplainer(explain: Explainer): () => void {
  checkFunction('addExplainer: the explainer', explain);
  // A fresh function, so that each remover takes out its own registration only.
  return register<Explainer>(sharedState().explainers, (comparison) => explain(comparison));
}

/** Prints the values that pass `test` with `print`. Returns a function that removes it again. */
export function addPrinter<T>(
  test: ((value: unknown) => value is T) | ((value: unknown) => boolean),
  print: (value: T) => string,
): () => void {
  checkFunction('addPrinter: test', test);
  checkFunction('addPrinter: print', print);
  return register(sharedState().printers, { test, print });
}
