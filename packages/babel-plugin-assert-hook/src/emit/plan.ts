import type { NodePath } from '@babel/core';
import type { Site } from 'assert-runtime/internal';
import { child, children, isMember, unwrap, withWrappers } from '../babel';
import type { Recorder } from '../describe/recorder';
import { isBoolean, isConstant, keepsItsValue, yieldsPrimitive } from '../describe/rules';
import type { Assertion } from '../find/assertions';
import { spelling } from '../find/callee-patterns';

/** A cheap test that is true only if the assertion is going to pass. */
export type Guard = 'truthy' | 'same' | 'different';

/** How an argument that the guard has evaluated is had again. */
export type ArgumentPlan =
  { from: 'constant' | 'variable' | 'guard' } | { from: 'temporary'; name: string };

export interface GuardedForm {
  guard: Guard;
  operandCount: number;
  args: ArgumentPlan[];
}

export interface HookForm {
  hook: 'call' | 'callAsync' | 'subject';
  awaited: boolean;
  /** The temporary for a receiver that must not be evaluated twice. */
  receiver?: string;
}

/** All that has to be decided about a call while its bindings and its text are at hand. */
export interface Plan {
  site: Site;
  form: GuardedForm | HookForm;
  argumentCount: number;
  /** Its result is not used. */
  isStatement: boolean;
  /** The temporaries to clear on a pass. */
  retaining: readonly string[];
}

const GUARDS = new Map<string, Guard>([
  ['ok', 'truthy'],
  ['equal', 'same'],
  ['strictEqual', 'same'],
  ['notStrictEqual', 'different'],
]);

/** A guard runs before the callee is read, so that must be the same before and after. */
function isStableCallee({ node, scope }: Assertion['call']): boolean {
  const [root] = spelling(node.callee) ?? [];
  // Not `binding.constant`, which is false for every import.
  return root !== undefined && !scope.getBinding(root)?.constantViolations.length;
}

function planArgument(path: NodePath, isTested: boolean, recorder: Recorder): ArgumentPlan {
  if (isConstant(path)) return { from: 'constant' };
  if (keepsItsValue(path)) return { from: 'variable' };
  if (isTested && isBoolean(path.node)) return { from: 'guard' };
  return { from: 'temporary', name: recorder.temporary({ retains: !yieldsPrimitive(path.node) }) };
}

function guardedForm({ call, signature }: Assertion, recorder: Recorder): GuardedForm | undefined {
  const { predictable, method, operandCount } = signature;
  const guard = predictable ? GUARDS.get(method) : undefined;
  if (!guard || !isStableCallee(call)) return undefined;
  const args = children(call, 'arguments');
  if (args.length < operandCount || args.some((arg) => arg.isSpreadElement())) return undefined;
  const isTested = (index: number): boolean => guard === 'truthy' && index === 0;
  return {
    guard,
    operandCount,
    args: args.map((arg, index) => planArgument(arg, isTested(index), recorder)),
  };
}

function hookForm({ call, signature }: Assertion, recorder: Recorder): HookForm {
  const awaited = withWrappers(call).parent.type === 'AwaitExpression';
  // A custom matcher may be asynchronous without `.resolves`.
  const isAsync = signature.async === true || (signature.role === 'matcher' && awaited);
  const callee = unwrap(child(call, 'callee'));
  const needsCopy = isMember(callee.node) && !keepsItsValue(child(callee, 'object'));
  return {
    hook: isAsync ? 'callAsync' : signature.role === 'subject' ? 'subject' : 'call',
    awaited,
    receiver: needsCopy ? recorder.temporary() : undefined,
  };
}

export function planCall(assertion: Assertion, site: Site, recorder: Recorder): Plan {
  const { call } = assertion;
  return {
    site,
    form: guardedForm(assertion, recorder) ?? hookForm(assertion, recorder),
    argumentCount: call.node.arguments.length,
    isStatement: withWrappers(call).parent.type === 'ExpressionStatement',
    retaining: recorder.retaining,
  };
}
