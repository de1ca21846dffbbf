import {
  child,
  closest,
  isCall,
  isFunction,
  isMember,
  keyName,
  unwrap,
  withWrappers,
  type Place,
} from '../syntax/place';
import { SourceError } from '../syntax/source-error';

const CHECKS_NOTHING = new Set(
  'describedAs withMessage extracting filtered passedTo length keys values entries calls css xpath'.split(
    ' ',
  ),
);

/**
 * Functions that ignore what their callback returns, so that a subject returned to them is never
 * checked.
 */
const DROPS_RESULT = /^(?:test|it|specify|(?:before|after)(?:Each|All)|softly|forEach)$/;

/**
 * `assertThat(x)` → `assertThat(x).isPositive().isInteger()`. A chain that does not end in a check
 * would pass for any value, so it is refused unless something goes on with it.
 */
export function checkedChain(subject: Place): Place {
  let chain = subject;
  let endsInCheck = false;
  let followsCheck = false;
  let lastName: string | undefined;
  for (;;) {
    const { key, parent } = withWrappers(chain);
    if (key === 'object' && parent && isMember(parent.node)) {
      lastName = keyName(parent.node.property, parent.node.computed);
      followsCheck = endsInCheck;
      endsInCheck = false;
      chain = parent;
    } else if (key === 'callee' && parent) {
      chain = parent;
      // What comes after `value()` belongs to the user's value.
      if (lastName === 'value') {
        endsInCheck = followsCheck;
        break;
      }
      endsInCheck = !CHECKS_NOTHING.has(lastName ?? '');
    } else {
      break;
    }
  }
  if (!endsInCheck && isDropped(chain)) {
    const advice = lastName
      ? `It ends at "${lastName}", but must end with the call of a check.`
      : 'Add a check, such as .isTrue() or .isEqualTo(expected).';
    throw new SourceError(`This assertThat(…) checks nothing. ${advice}`, chain.node);
  }
  return chain;
}

/** Whether an expression is a statement, or the result of a test or of a callback like it. */
function isDropped(expression: Place): boolean {
  const { parent, key } = withWrappers(expression);
  if (parent?.node.type === 'AwaitExpression') return isDropped(parent);
  if (parent?.node.type === 'ExpressionStatement') return true;
  if (key !== 'body' && parent?.node.type !== 'ReturnStatement') return false;
  const callback = closest(parent, ({ node }) => isFunction(node));
  const argument = callback && withWrappers(callback);
  return argument?.key === 'arguments' && dropsResult(argument.parent as Place);
}

/** `test(…)`, `t.test(…)`, `it.each(rows)(…)` and `rows.forEach(…)`, but not `test.map(…)`. */
function dropsResult(place: Place): boolean {
  const inner = unwrap(place);
  const { node } = inner;
  if (isCall(node)) return dropsResult(child(inner, 'callee'));
  if (!isMember(node)) return node.type === 'Identifier' && DROPS_RESULT.test(node.name);
  const name = keyName(node.property, node.computed) ?? '';
  const isModifier = /^(?:only|skip|each|for|concurrent|sequential)$/.test(name);
  return isModifier ? dropsResult(child(inner, 'object')) : DROPS_RESULT.test(name);
}
