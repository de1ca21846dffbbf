import type { Assertion } from '../find/assertions';
import { closest, memberName, type Place } from '../syntax/place';

/** The names that the added code uses, none of which is one of the user's. */
export interface Names {
  /** The variable that holds the runtime's hooks. */
  hooks: string;
  /** The parameter of each `catch` block. */
  error: string;
  /** A temporary's name. With the `id` of an assertion, it is one that no other assertion uses. */
  temporary: (label: string | number, id?: number) => string;
}

function isArgumentOfMock({ key, parent }: Place): boolean {
  const callee = parent?.node.type === 'CallExpression' ? parent.node.callee : undefined;
  return key === 'arguments' && memberName(callee) === 'mock';
}

export function chooseNames(taken: ReadonlySet<string>, assertions: readonly Assertion[]): Names {
  const list = [...taken];
  const unused = (name: string): string =>
    list.some((other) => other.startsWith(name)) ? unused(`${name}_`) : name;
  // Jest lets a mock factory use a variable from outside only if its name starts with "mock".
  const isInFactory =
    taken.has('mock') && assertions.some(({ expression }) => closest(expression, isArgumentOfMock));
  const prefix = unused('$ah');
  const shared: Record<string | number, string> = {};
  return {
    hooks: unused(isInFactory ? 'mockAssertHook' : '_assertHook'),
    error: `${prefix}Error`,
    temporary: (label, id) =>
      id === undefined ? (shared[label] ??= `${prefix}${label}`) : `${prefix}${label}_${id}`,
  };
}
