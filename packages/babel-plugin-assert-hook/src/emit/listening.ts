import type { Description } from '../describe/site';
import type { Node, Place } from '../syntax/place';
import { wrap, type Edit } from './edits';
import { callHook, callPosition, passThroughHook } from './hook-calls';
import type { Names } from './names';
import * as build from './nodes';
import type { Expression } from './nodes';

/** Whether a failure can come when the `try` block has ended, or be caught before it gets there. */
export function needsListener(
  { assertion, isAwaited }: Description,
  isAwaitedInTry: boolean,
): boolean {
  const { role, async } = assertion.signature;
  // A custom matcher may be asynchronous without `.resolves`.
  const isAsync = async === true || (role === 'matcher' && isAwaited);
  return role === 'subject' || (isAsync && !isAwaitedInTry);
}

/** `function (capture) { return capture(); }`: a frame on this line, for a later failure. */
function locator(call: Node): Expression {
  const capture = build.call(build.identifierAt('capture', callPosition(call)), []);
  return build.anonymousFunction(['capture'], build.block([build.returning(capture)]));
}

/** Hands what a call or a chain yields to a hook that listens for its failure. `result` is a temporary. */
export function listen(
  { assertion, isAwaited }: Description,
  call: Place,
  {
    names,
    result,
    site,
    values,
  }: { names: Names; result: string; site: Expression; values: Expression },
): Edit {
  const args = [build.identifier(result), site, values];
  const hookCall =
    assertion.signature.role === 'subject'
      ? callHook(names, 'origin', args)
      : callHook(names, 'later', [...args, build.boolean(isAwaited), locator(call.node)]);
  return wrap(call, (inner) =>
    build.assign(result, passThroughHook(names, result, inner, hookCall)),
  );
}
