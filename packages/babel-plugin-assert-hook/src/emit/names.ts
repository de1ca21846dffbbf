import type { Assertion } from '../find/assertions';
import { closest, isMember, keyName, type Place } from '../syntax/place';

/** The names that the added code uses, none of which is one of the user's. */
export interface Names {
  /** The variable that holds the runtime's hooks. */
  hooks: string;
  /** What each temporary starts with. */
  prefix: string;
}

function isArgumentOfMock({ key, parent }: Place): boolean {
  const callee = parent?.node.type === 'CallExpression' ? parent.node.callee : undefined;
  return (
    key === 'arguments' &&
    !!callee &&
    isMember(callee) &&
    keyName(callee.property, callee.computed) === 'mock'
  );
}

export function chooseNames(taken: ReadonlySet<string>, assertions: readonly Assertion[]): Names {
  const list = [...taken];
  const unused = (name: string): string =>
    list.some((other) => other.startsWith(name)) ? unused(`${name}_`) : name;
  // Jest lets a mock factory use a variable from outside only if its name starts with "mock".
  const isInFactory = assertions.some(({ expression }) => closest(expression, isArgumentOfMock));
  return { hooks: unused(isInFactory ? 'mockAssertHook' : '_assertHook'), prefix: unused('$ah') };
}
