import { isMember, keyName, withWrappers, type Place } from '../syntax/place';
import { SourceError } from '../syntax/source-error';

const CHECKS_NOTHING = new Set(
  'describedAs extracting passedTo length keys values entries calls css'.split(' '),
);

/**
 * `assertThat(x)` → `assertThat(x).isPositive().isInteger()`. A statement whose chain does not
 * end in a check would pass for any value, so it is refused.
 */
export function checkedChain(subject: Place): Place {
  let chain = subject;
  let endsInCheck = false;
  let lastName: string | undefined;
  for (;;) {
    const { key, parent } = withWrappers(chain);
    if (key === 'object' && parent && isMember(parent.node)) {
      lastName = keyName(parent.node.property, parent.node.computed);
      endsInCheck = false;
    } else if (key === 'callee' && parent) {
      endsInCheck = !CHECKS_NOTHING.has(lastName ?? '');
    } else {
      break;
    }
    chain = parent;
  }
  if (!endsInCheck && isStatement(chain)) {
    const advice = lastName
      ? `It ends at "${lastName}", but must end with the call of a check.`
      : 'Add a check, such as .isTrue() or .isEqualTo(expected).';
    throw new SourceError(`This assertThat(…) checks nothing. ${advice}`, chain.node);
  }
  return chain;
}

function isStatement(expression: Place): boolean {
  const { parent } = withWrappers(expression);
  if (parent?.node.type === 'AwaitExpression') return isStatement(parent);
  return parent?.node.type === 'ExpressionStatement';
}
