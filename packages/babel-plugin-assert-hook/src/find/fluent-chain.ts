import type { NodePath } from '@babel/core';
import { isMember, keyName, withWrappers } from '../babel';

const CHECKS_NOTHING = new Set(
  'describedAs extracting passedTo length keys values entries calls css'.split(' '),
);

/**
 * `assertThat(x)` → `assertThat(x).isPositive().isInteger()`. A statement whose chain does not
 * end in a check would pass for any value, so it is refused.
 */
export function checkedChain(subject: NodePath): NodePath {
  let chain = subject;
  let endsInCheck = false;
  let lastName: string | undefined;
  for (;;) {
    const { key, parent, parentPath } = withWrappers(chain);
    if (key === 'object' && isMember(parent)) {
      lastName = keyName(parent.property, parent.computed);
      endsInCheck = false;
    } else if (key === 'callee') {
      endsInCheck = !CHECKS_NOTHING.has(lastName ?? '');
    } else {
      break;
    }
    chain = parentPath as NodePath;
  }
  if (!endsInCheck && isStatement(chain)) {
    const advice = lastName
      ? `It ends at "${lastName}", but must end with the call of a check.`
      : 'Add a check, such as .isTrue() or .isEqualTo(expected).';
    throw chain.buildCodeFrameError(`This assertThat(…) checks nothing. ${advice}`);
  }
  return chain;
}

function isStatement(expression: NodePath): boolean {
  const { parentPath } = withWrappers(expression);
  if (parentPath?.isAwaitExpression()) return isStatement(parentPath);
  return parentPath?.isExpressionStatement() ?? false;
}
