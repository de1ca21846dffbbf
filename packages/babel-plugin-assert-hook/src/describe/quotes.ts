import { isOptionalLink, isWrapper, type Node } from '../syntax/place';

const UNNAMED = '(intermediate value)';

function quoteList(nodes: readonly (Node | null)[]): string {
  return nodes.map((node) => (node ? quote(node) : UNNAMED)).join(',');
}

/** An expression as V8 spells it in a message such as `rows.find(...).nme is not a function`. */
export function quote(node: Node, isInChain = false): string {
  if (isWrapper(node)) return quote(node.expression, isInChain);
  const isOptional = isOptionalLink(node);
  // V8 spells out an optional chain only from within.
  if (isOptional && !isInChain) return UNNAMED;
  const head = (part: Node): string => quote(part, isOptional && !part.extra?.parenthesized);
  switch (node.type) {
    case 'Identifier':
      return node.name;
    case 'PrivateName':
      return `#${node.id.name}`;
    case 'ThisExpression':
      return 'this';
    case 'StringLiteral':
      return `"${node.value}"`;
    case 'NumericLiteral':
    case 'BooleanLiteral':
      return String(node.value);
    case 'NullLiteral':
      return 'null';
    case 'RegExpLiteral':
      return `/${node.pattern}/${node.flags}`;
    case 'TemplateLiteral':
      return (
        node.expressions.map((part) => quote(part)).join('') ||
        `"${node.quasis[0]?.value.cooked ?? ''}"`
      );
    case 'ArrayExpression':
      return `[${quoteList(node.elements)}]`;
    case 'ObjectExpression':
      return `{${UNNAMED.repeat(node.properties.length)}}`;
    case 'SpreadElement':
      return `(...${quote(node.argument)})`;
    case 'MemberExpression':
    case 'OptionalMemberExpression': {
      const { object, property, computed, optional } = node;
      const dot = optional ? '?.' : '.';
      if (property.type === 'StringLiteral') return head(object) + dot + property.value;
      if (!computed && property.type === 'Identifier') return head(object) + dot + property.name;
      return `${head(object)}${optional ? dot : ''}[${quote(property)}]`;
    }
    case 'CallExpression':
    case 'OptionalCallExpression':
      return `${head(node.callee)}(...)`;
    case 'TaggedTemplateExpression':
      return `${quote(node.tag)}(...)`;
    case 'BinaryExpression':
    case 'LogicalExpression': {
      const { left, operator, right } = node;
      const text = `(${quote(left)} ${operator.replace('!', '=')} ${quote(right)})`;
      return operator.startsWith('!') ? `(!${text})` : text;
    }
    case 'SequenceExpression':
      return `(${node.expressions.map((part) => quote(part)).join(' , ')})`;
    case 'UnaryExpression':
      return `(${node.operator.replace(/\w$/, '$& ')}${quote(node.argument)})`;
    case 'UpdateExpression':
      return node.prefix
        ? `(${node.operator}${quote(node.argument)})`
        : `(${quote(node.argument)}${node.operator})`;
    case 'AssignmentExpression':
      return quote(node.left);
    case 'ConditionalExpression':
      return UNNAMED.repeat(3);
    default:
      return UNNAMED;
  }
}
