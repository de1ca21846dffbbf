/** Tells a definition that explains a value from one that only spells it out. */
import { isConstant } from '../describe/rules';
import { spelling } from '../find/callee-patterns';
import {
  child,
  children,
  contains,
  isCall,
  isMember,
  startOf,
  unwrap,
  type Node,
  type Place,
} from '../syntax/place';
import type { Scopes } from '../syntax/scopes';
import { mayHoldData } from './variables';

const MAX_SHORT_LITERAL = 100;
const UNINDENTS = /^(dedent|outdent|stripIndents?)$/;
const SHOWS_ITSELF = /Literal$|^(Array|Object)Expression$|^JSX/;

/**
 * Calls such as `new Date(0)`. With only literals as arguments, they say no more than the value
 * does.
 */
const WRITES_A_VALUE = /^(Buffer\.from|Set|Map|Date|RegExp|URL|\w*Error|\w+\dArray)$/;

function isName({ type }: Node): boolean {
  return type === 'Identifier' || type === 'ThisExpression';
}

function hasOnlyLiterals(call: Place): boolean {
  return !children(call, 'arguments').some((arg) => contains(arg, isName));
}

/** `[date.year, date.month]`: most of it is read from one object, which its value does not show. */
function gathersProperties(literal: Place, scopes: Scopes): boolean {
  const { node } = literal;
  const items =
    node.type === 'ArrayExpression'
      ? node.elements
      : node.type === 'ObjectExpression'
        ? node.properties.map((property) =>
            property.type === 'ObjectProperty' ? property.value : null,
          )
        : [];
  const read = items.filter((item) => {
    const owner = item && isMember(item) ? item.object : undefined;
    const binding = owner?.type === 'Identifier' ? scopes.lookUp(owner.name, literal) : undefined;
    return binding && mayHoldData(binding, scopes);
  });
  return read.length * 2 > items.length;
}

/** `'one ' + 'two'`, which is how a long literal is spread over lines. */
function isJoinedText(node: Node): boolean {
  let rest = node;
  while (rest.type === 'BinaryExpression' && rest.operator === '+') {
    if (rest.right.type !== 'StringLiteral') return false;
    rest = rest.left;
  }
  return rest.type === 'StringLiteral';
}

/** A long text that is only tidied, as with `.trim()`. Its value is easier to read than its source. */
function isTidiedText(init: Place): boolean {
  const { node } = init;
  if (node.type === 'TaggedTemplateExpression')
    return node.quasi.expressions.length === 0 && UNINDENTS.test(spelling(node.tag)?.join() ?? '');
  if (!isCall(node) || !isMember(node.callee) || !hasOnlyLiterals(init)) return false;
  const text = unwrap(child(child(init, 'callee'), 'object'));
  const isLong = (text.node.end ?? 0) - startOf(text) > MAX_SHORT_LITERAL;
  return (
    isTidiedText(text) || (isLong && SHOWS_ITSELF.test(text.node.type) && !contains(text, isName))
  );
}

/** A literal says no more than its value does, and neither does `new App()`. */
export function explainsValue(target: Node, init: Place, scopes: Scopes): boolean {
  const { node } = init;
  const isDestructured = target.type !== 'Identifier';
  if (isConstant(init, scopes) || isJoinedText(node) || isTidiedText(init)) return false;
  if (SHOWS_ITSELF.test(node.type) && !isDestructured) return gathersProperties(init, scopes);
  const callee = node.type === 'NewExpression' || isCall(node) ? spelling(node.callee) : undefined;
  if (callee && WRITES_A_VALUE.test(callee.join('.')) && hasOnlyLiterals(init)) return false;
  return node.type !== 'NewExpression' || node.arguments.length > 0;
}
