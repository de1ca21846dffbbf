import type { types } from '@babel/core';
import type { Role } from 'assert-runtime/internal';
import type { ResolvedOptions } from '../options';
import { spelling, type CalleePattern } from './callee-patterns';
import { CALLBACK_PARAMETER, PARAMETER, RESULT, type Reference } from './references';

/** What kind of assertion a function is. */
export interface Signature {
  role: Role;
  method: string;
  /** How many leading arguments are shown; the next one is the message. */
  operandCount: number;
  /** See `Site.isKnownMethod`. */
  isKnownMethod?: boolean;
  /** Whether it is Node's own function. Left out where it may be, as the global `assert` may. */
  isNode?: boolean;
  /** It fails by rejecting. */
  async?: boolean;
  negated?: boolean;
  /** See `Site.chain`. */
  chain?: string[];
}

/** A function that takes the subject of an assertion. */
export interface Expect {
  /** `jest` also stands for Vitest and for a global, either of which may have Chai's words too. */
  library: 'chai' | 'jest' | 'other';
  /** Set for `expect.poll`. */
  polls: boolean;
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
  // These are chai-as-promised's.
  ...taking({ ...PAIR, async: true }, 'becomes doesNotBecome'),
  ...taking({ ...BLOCK, async: true }, 'isRejected isFulfilled'),
]);

const NODE_MODULES = new Set(['assert', 'assert/strict', 'power-assert']);
const CHAI_MODULES = new Set(['chai', 'vitest']);
const JEST_MODULES = new Set([undefined, '@jest/globals', 'expect', 'vitest']);
const PLAYWRIGHT = /^(@playwright\/|playwright\/test$)/;
const NOT_ASSERTIONS = /^(call|apply|bind|toString|[A-Z]\w+Error|CallTracker|Assert)$/;

// Snapshot assertions find their place in the file by the depth of the stack.
export const SNAPSHOT = /snapshot/i;

/** `[]`, `['strict']` → `ok`; `['strict', 'equal']` → `equal` */
function methodOf(segments: readonly string[]): string | undefined {
  const named = segments.filter((segment) => segment !== 'strict');
  const method = named[0] ?? 'ok';
  const isProperty = method !== RESULT && method !== CALLBACK_PARAMETER;
  return named.length <= 1 && isProperty && !NOT_ASSERTIONS.test(method) ? method : undefined;
}

function nodeSignature(segments: readonly string[], isNode?: boolean): Signature | undefined {
  const method = methodOf(segments);
  if (method === undefined || SNAPSHOT.test(method)) return undefined;
  const usage = NODE_METHODS.get(method);
  if (!usage) return { role: 'operands', method, operandCount: Infinity };
  const { role, operandCount, async } = usage;
  return { role, method, operandCount, async, isKnownMethod: true, isNode };
}

function chaiSignature(segments: readonly string[], isNode?: false): Signature | undefined {
  if (segments[0] === 'eventually' && segments.length > 1) {
    const awaited = chaiSignature(segments.slice(1), false);
    return awaited && { ...awaited, role: 'operands', async: true };
  }
  const signature = nodeSignature(segments, isNode);
  const usage = signature && CHAI_METHODS.get(signature.method);
  return usage
    ? { ...usage, method: signature.method, isKnownMethod: true, isNode: false }
    : signature;
}

function customSignature(segments: readonly string[]): Signature | undefined {
  const method = methodOf(segments[0] === 'assert' ? segments.slice(1) : segments);
  if (method === undefined) return undefined;
  return { method, ...(NODE_METHODS.get(method) ?? { role: 'unknown', operandCount: Infinity }) };
}

/** The segments behind a test callback's `t.name`, such as `t.assert` or `({ expect }) => …`. */
function afterContext(segments: readonly string[], name: string): readonly string[] | undefined {
  const index = segments.lastIndexOf(CALLBACK_PARAMETER);
  return index !== -1 && segments[index + 1] === name ? segments.slice(index + 2) : undefined;
}

/** The segments behind a library's module, or behind the global of its name. */
function within(library: string, { module, segments }: Reference): readonly string[] | undefined {
  if (module === library) return segments;
  return module === undefined && segments[0] === library ? segments.slice(1) : undefined;
}

/** `chai.use(plugin)` returns Chai. */
function withinChai(reference: Reference): readonly string[] | undefined {
  let segments = within('chai', reference);
  while (segments?.[0] === 'use' && segments[1] === RESULT) segments = segments.slice(2);
  return segments;
}

/** The segments behind a function called `expect`, if the reference leads through one. */
function segmentsAfterExpect(reference: Reference): readonly string[] | undefined {
  const { module } = reference;
  const segments = withinChai(reference) ?? reference.segments;
  if (segments[0] === 'expect') return segments.slice(1);
  if (module === 'expect') return segments;
  if (!segments.includes('expect')) return undefined;
  if (PLAYWRIGHT.test(module ?? '')) {
    return segments.slice(segments.indexOf('expect') + 1);
  }
  return JEST_MODULES.has(module) ? afterContext(segments, 'expect') : undefined;
}

/** The function of should.js, which starts a chain as Chai's `expect` does. */
function isShouldJs({ module, segments }: Reference): boolean {
  return segments.length === 0 && (module === 'should' || module === 'should/as-function');
}

/** Suites often hand on their library's `expect` from a module of their own, so any module counts. */
export function expectOf(callee: Reference): Expect | undefined {
  if (isShouldJs(callee)) return { library: 'chai', polls: false };
  const segments = segmentsAfterExpect(callee);
  // The matcher that follows `expect(x)` is the commonest call that gets here.
  if (!segments || segments[0] === RESULT) return undefined;
  // Playwright's `configure` and `extend` return a new `expect`.
  const rest = segments.join('.').replace(/^((configure|extend)\.\(\)\.?)+/, '');
  if (rest !== '' && rest !== 'poll') return undefined;
  const library = withinChai(callee) ? 'chai' : JEST_MODULES.has(callee.module) ? 'jest' : 'other';
  return { library, polls: rest === 'poll' };
}

const SHOULD_METHODS = new Map([
  ...taking({ role: 'operands', operandCount: 1 }, 'exist'),
  ...taking(PAIR, 'equal'),
  ...taking(BLOCK, 'throw Throw fail'),
]);

/** `should.exist(x)`, on the global `should` or on what `chai.should()` returns. */
function shouldSignature(callee: Reference): Signature | undefined {
  const inChai = withinChai(callee);
  const isReturned = inChai?.[0] === 'should' && inChai[1] === RESULT;
  const segments = isReturned ? inChai.slice(2) : within('should', callee);
  if (!segments) return undefined;
  const negated = segments[0] === 'not';
  const method = segments.slice(negated ? 1 : 0).join('.');
  const usage = SHOULD_METHODS.get(method);
  return usage && { ...usage, method, negated, isKnownMethod: true, isNode: false };
}

/** `sinon.assert.calledWith(spy, 1)`, also on a sandbox. */
function sinonSignature(callee: Reference): Signature | undefined {
  const path = within('sinon', callee)?.join('.');
  if (path === undefined) return undefined;
  const method = /^(?:createSandbox\.\(\)\.)?assert\.(\w+)$/.exec(path)?.[1];
  if (method === undefined || /^(expose|pass|fail)$/.test(method)) return undefined;
  return { role: 'operands', method, operandCount: Infinity, isNode: false };
}

/** The plain functions that count only with the option `expect`. */
function optionalSignature(callee: Reference): Signature | undefined {
  const [first, ...rest] = segmentsAfterExpect(callee) ?? [];
  if (first === 'fail' && rest.length === 0) return chaiSignature([first], false);
  // Vitest hands on Chai's.
  if (first === 'assert') return chaiSignature(rest, false);
  return shouldSignature(callee) ?? sinonSignature(callee);
}

/** `t.assert.equal(…)` where `t` is a parameter, and we cannot see what is passed for it. */
function handedContextSignature(
  { module, segments }: Reference,
  callee: types.Node,
): Signature | undefined {
  if (segments.at(-2) !== 'assert') return undefined;
  const [owner, , method = ''] = segments.slice(-3);
  const isHanded =
    owner === PARAMETER ||
    (owner === CALLBACK_PARAMETER && (module !== undefined || segments[0] === PARAMETER));
  if (!isHanded || !NODE_METHODS.has(method)) return undefined;
  // Only Node's own `ok` may be given our stand-in message. A `t.assert.ok` is assumed to be
  // node:test's.
  return nodeSignature([method], spelling(callee)?.[0] === 't' || undefined);
}

const SUBJECT_MAKERS = new Set([
  'assertThat',
  `createAssertThat.${RESULT}`,
  `softly.${CALLBACK_PARAMETER}`,
]);

/** `written` is the callee as it stands in the code. */
export function signatureOf(
  callee: Reference,
  written: types.Node,
  options: ResolvedOptions,
): Signature | undefined {
  const { module, segments } = callee;
  if (module === undefined) {
    // The global may be Node's or Chai's.
    if (segments[0] === 'assert') return chaiSignature(segments.slice(1));
  } else if (NODE_MODULES.has(module)) {
    return nodeSignature(segments, true);
  } else if (CHAI_MODULES.has(module) && segments[0] === 'assert') {
    return chaiSignature(segments.slice(1), false);
  } else if (module === 'test') {
    const isCurrent = segments.slice(0, 3).join('.') === `getTestContext.${RESULT}.assert`;
    const method = isCurrent ? segments.slice(3) : afterContext(segments, 'assert');
    return method && nodeSignature(method, true);
  } else if (module === 'assert-fluent') {
    const isSubject = SUBJECT_MAKERS.has(segments.join('.'));
    return isSubject ? { role: 'subject', method: 'assertThat', operandCount: 1 } : undefined;
  } else if (options.modules.some((name) => name.replace(/^node:/, '') === module)) {
    return options.expect && expectOf(callee) ? undefined : customSignature(segments);
  } else if (module === 'assert-rejects' && segments.length === 0) {
    return nodeSignature(['rejects'], false);
  }
  return (
    handedContextSignature(callee, written) ??
    (options.expect ? optionalSignature(callee) : undefined)
  );
}

export function signatureOfPattern({ operandCount }: CalleePattern, method: string): Signature {
  return { role: operandCount === 1 ? 'condition' : 'operands', method, operandCount };
}
