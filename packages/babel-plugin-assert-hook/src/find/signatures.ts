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
  /** Whether it is Node's own function. Left out where it may be, as the global `assert` may. */
  isNode?: boolean;
  /** It fails by rejecting. */
  async?: boolean;
  negated?: boolean;
}

type Usage = Pick<Signature, 'role' | 'operandCount' | 'async'>;

const CONDITION: Usage = { role: 'condition', operandCount: 1 };
const PAIR: Usage = { role: 'operands', operandCount: 2 };
const BLOCK: Usage = { role: 'block', operandCount: 0 };

function taking(usage: Usage, methods: string): [string, Usage][] {
  return methods.split(' ').map((method) => [method, usage]);
}

const NODE_METHODS = new Map([
  ...taking(CONDITION, 'ok'),
  ...taking(PAIR, 'equal notEqual strictEqual notStrictEqual match doesNotMatch'),
  ...taking(PAIR, 'deepEqual notDeepEqual deepStrictEqual notDeepStrictEqual'),
  ...taking(PAIR, 'partialDeepStrictEqual'),
  ...taking(BLOCK, 'throws doesNotThrow ifError fail'),
  ...taking({ ...BLOCK, async: true }, 'rejects doesNotReject'),
]);

const CHAI_METHODS = new Map([
  ...taking(CONDITION, 'isOk isNotOk notOk isTrue isFalse isNotTrue isNotFalse'),
  ...taking(BLOCK, 'throw Throw'),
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

function nodeSignature(steps: readonly string[], isNode?: boolean): Signature | undefined {
  const method = methodOf(steps);
  if (method === undefined || SNAPSHOT.test(method)) return undefined;
  const usage = NODE_METHODS.get(method);
  if (!usage) return { role: 'operands', method, operandCount: Infinity };
  const { role, operandCount, async } = usage;
  return { role, method, operandCount, async, standard: true, isNode };
}

function chaiSignature(steps: readonly string[], isNode?: false): Signature | undefined {
  const signature = nodeSignature(steps, isNode);
  const usage = signature && CHAI_METHODS.get(signature.method);
  return usage ? { ...usage, method: signature.method, standard: true, isNode: false } : signature;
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
    if (steps[0] === 'assert') return chaiSignature(steps.slice(1));
  } else if (NODE_MODULES.has(module)) {
    return nodeSignature(steps, true);
  } else if (CHAI_MODULES.has(module) && steps[0] === 'assert') {
    return chaiSignature(steps.slice(1), false);
  } else if (module === 'test') {
    const method = afterContext(steps, 'assert');
    return method && nodeSignature(method, true);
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
