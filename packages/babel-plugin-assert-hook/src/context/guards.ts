/** In `if (id !== last + 1) assert.fail()`, the real check is the condition. This finds it. */
import { child, closest, isFunction, textOf, type Place } from '../syntax/place';
import { quoteCode, type Quote, type SourceFile } from './quotes';
import { USES_THE_ENVIRONMENT } from './statements';

/** The condition of a branch, and what the source has before and behind it. */
function headOf(branch: Place): [Place, string, string] | undefined {
  const { key, parent } = branch;
  if (parent?.node.type === 'IfStatement')
    return [child(parent, 'test'), 'if (', key === 'alternate' ? ') … else' : ')'];
  return parent?.node.type === 'SwitchCase'
    ? [child(parent.parent as Place, 'discriminant'), 'switch (', ')']
    : undefined;
}

/** A test that catches the failure may look for a word in its message, which must not gain any. */
export function isCaught(at: Place): boolean {
  const isTried = ({ key, parent }: Place): boolean =>
    key === 'block' && parent?.node.type === 'TryStatement' && !!parent.node.handler;
  const end = closest(at, (place) => isFunction(place.node) || isTried(place));
  return !!end && isTried(end);
}

/** The head of the branch that has an assertion among its own statements. */
export function guardOf(at: Place, file: SourceFile): Quote | undefined {
  const statement = at.parent;
  if (!statement || !/^(Expression|Return|Throw)Statement$/.test(statement.node.type))
    return undefined;
  const block = statement.parent;
  const [condition, before = '', behind = ''] =
    headOf(block?.node.type === 'BlockStatement' ? block : statement) ?? [];
  if (!condition || isCaught(at) || USES_THE_ENVIRONMENT.test(textOf(condition, file.code)))
    return undefined;
  const quote = quoteCode(condition, condition, file);
  return quote && { ...quote, source: [before, ...quote.source, behind] };
}
