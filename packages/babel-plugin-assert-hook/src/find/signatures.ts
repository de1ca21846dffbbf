import type { Role } from 'assert-runtime/internal';
import type { ResolvedOptions } from '../options';
import type { CalleePattern } from './callee-patterns';
import { CALLBACK_PARAMETER, RESULT, type Reference } from './references';

/** What kind of assertion a function is. */
export interface Signature {
  role: Role;
  method: string;
  /** How many leading arguments are shown; the next one is the message. */
  operandCount: number;
  /** See `Site.standard`. */
  standard?: boolean;
  /** Reached straight from Node's module or the global, so we know when it passes. */
  predictable?: boolean;
  /** It fails by rejecting. */
  async?: boolean;
  negated?: boolean;
}

type Shape = Pick<Signature, 'role' | 'operandCount' | 'async'>;

const CONDITION: Shape = { role: 'condition', operandCount: 1 };
const PAIR: Shape = { role: 'operands', operandCount: 2 };
const BLOCK: Shape = { role: 'block', operandCount: 0 };

function shapes(shape: Shape, methods: string): [string, Shape][] {
  return methods.split(' ').map((method) => [method, shape]);
}

const NODE_METHODS = new Map([
  ...shapes(CONDITION, 'ok'),
  ...shapes(PAIR, 'equal notEqual strictEqual notStrictEqual match doesNotMatch'),
  ...shapes(PAIR, 'deepEqual notDeepEqual deepStrictEqual notDeepStrictEqual'),
  ...shapes(PAIR, 'partialDeepStrictEqual'),
  ...shapes(BLOCK, 'throws doesNotThrow ifError fail'),
  ...shapes({ ...BLOCK, async: true }, 'rejects doesNotReject'),
]);

const CHAI_METHODS = new Map([
  ...shapes(CONDITION, 'isOk isNotOk notOk isTrue isFalse isNotTrue isNotFalse'),
  ...shapes(BLOCK, 'throw Throw'),
]);

const NODE_MODULES = new Set(['assert', 'assert/strict', 'power-assert']);
const CHAI_MODULES = new Set(['chai', 'vitest']);
const EXPECT_MODULES = new Set([undefined, '@jest/globals', 'expect', 'vitest']);
const NOT_ASSERTIONS = /^(call|apply|bind|toString|[A-Z]\w+Error|CallTracker|Assert)$/;

// Snapshot assertions find their place in the file by the depth of the stack.
const SNAPSHOT = /snapshot/i;

/** `[]`, `['strict']` → `ok`; `['strict', 'equal']` → `equal` */
function methodOf(steps: readonly string[]): string | undefined {
  const [method = 'ok', ...further] = steps.filter((step) => step !== 'strict');
  const isProperty = method !== RESULT && method !== CALLBACK_PARAMETER;
  return further.length === 0 && isProperty && !NOT_ASSERTIONS.test(method) ? method : undefined;
}

function nodeSignature(steps: readonly string[], predictable: boolean): Signature | undefined {
  const method = methodOf(steps);
  if (method === undefined || SNAPSHOT.test(method)) return undefined;
  const shape = NODE_METHODS.get(method);
  if (!shape) return { role: 'operands', method, operandCount: Infinity };
  const { role, operandCount, async } = shape;
  return { role, method, operandCount, async, standard: true, predictable };
}

function chaiSignature(steps: readonly string[], predictable: boolean): Signature | undefined {
  const signature = nodeSignature(steps, predictable);
  const shape = signature && CHAI_METHODS.get(signature.method);
  return shape ? { ...shape, method: signature.method, standard: true } : signature;
}

function customSignature(steps: readonly string[]): Signature | undefined {
  const method = methodOf(steps[0] === 'assert' ? steps.slice(1) : steps);
  if (method === undefined) return undefined;
  return { method, ...(NODE_METHODS.get(method) ?? { role: 'unknown', operandCount: Infinity }) };
}

/** The steps behind a test callback's `t.name`, such as `t.assert` or `({ expect }) => …`. */
function afterContext(steps: readonly string[], name: string): readonly string[] | undefined {
  const index = steps.lastIndexOf(CALLBACK_PARAMETER);
  return index !== -1 && steps[index + 1] === name ? steps.slice(index + 2) : undefined;
}

function matcherSignature({ module, steps }: Reference): Signature | undefined {
  if (!EXPECT_MODULES.has(module)) return undefined;
  const isWholeModule = module === 'expect' && steps[0] === RESULT;
  const chain =
    steps[0] === 'expect' ? steps.slice(1) : isWholeModule ? steps : afterContext(steps, 'expect');
  const [result, ...modifiers] = chain ?? [];
  const method = modifiers.pop();
  if (result !== RESULT || method === undefined || SNAPSHOT.test(method)) return undefined;
  if (!modifiers.every((name) => /^(not|resolves|rejects)$/.test(name))) return undefined;
  if (method === RESULT) return undefined;
  return {
    role: 'matcher',
    method,
    operandCount: Infinity,
    negated: modifiers.includes('not'),
    async: modifiers.some((name) => name !== 'not'),
  };
}

const SUBJECT_MAKERS = new Set([
  'assertThat',
  `createAssertThat.${RESULT}`,
  `softly.${CALLBACK_PARAMETER}`,
]);

export function signatureOf(callee: Reference, options: ResolvedOptions): Signature | undefined {
  const { module, steps } = callee;
  if (module === undefined) {
    // The global may be Node's or Chai's.
    if (steps[0] === 'assert') return chaiSignature(steps.slice(1), true);
  } else if (NODE_MODULES.has(module)) {
    return nodeSignature(steps, true);
  } else if (CHAI_MODULES.has(module) && steps[0] === 'assert') {
    return chaiSignature(steps.slice(1), false);
  } else if (module === 'test') {
    const method = afterContext(steps, 'assert');
    return method && nodeSignature(method, false);
  } else if (module === 'assert-fluent') {
    const isSubject = SUBJECT_MAKERS.has(steps.join('.'));
    return isSubject ? { role: 'subject', method: 'assertThat', operandCount: 1 } : undefined;
  } else if (options.modules.some((name) => name.replace(/^node:/, '') === module)) {
    return customSignature(steps);
  }
  return options.expect ? matcherSignature(callee) : undefined;
}

export function signatureOfPattern({ operandCount }: CalleePattern, method: string): Signature {
  return { role: operandCount === 1 ? 'condition' : 'operands', method, operandCount };
}
