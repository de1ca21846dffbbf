import type { types } from '@babel/core';
import type { Node } from '../syntax/place';

/** Text to insert, and the offset in the user's code that a source map is to give for it, if any. */
export interface Piece {
  text: string;
  origin?: number;
}

/** Stands for the user's own text in the code that is printed. */
export const HOLE: types.Identifier = { type: 'Identifier', name: '' };

/** What the printer knows of the user's text that the code goes around. */
interface HoleDetails {
  start: number;
  end: number;
  /** It is `a, b`, whose parentheses lie outside the node. */
  needsParentheses: boolean;
  /** TypeScript may check the result, so temporaries need a type. */
  isTyped: boolean;
}

const IGNORE_HINT = '/* istanbul ignore next */';
const NEEDS_NO_PARENTHESES =
  /^(Identifier|\w+Literal|(This|Array|Call|(Optional)?Member)Expression|\w+(Statement|Declaration))$/;

/**
 * Prints, on one line, the few kinds of node that `emit/` builds. What runs on a pass is mapped to
 * the user's code beside it. The rest is mapped to nothing, so that coverage tools leave it out.
 */
class Printer {
  readonly before: Piece[] = [];
  readonly after: Piece[] = [];
  private pieces = this.before;
  private unmappedDepth = 0;

  constructor(private readonly hole: HoleDetails) {}

  /** Prints a node, in parentheses unless it is safe anywhere without them. */
  operand(node: Node): void {
    if (NEEDS_NO_PARENTHESES.test(node.type)) this.print(node);
    else this.parts('(', node, ')');
  }

  private write(text: string, origin = this.origin()): void {
    const last = this.pieces.at(-1);
    if (last && last.origin === origin) last.text += text;
    else this.pieces.push({ text, origin });
  }

  private origin(): number | undefined {
    if (this.unmappedDepth > 0) return undefined;
    return this.pieces === this.before ? this.hole.start : this.hole.end - 1;
  }

  private parts(...parts: (string | Node)[]): void {
    for (const part of parts) {
      if (typeof part === 'string') this.write(part);
      else this.print(part);
    }
  }

  private unmapped(...parts: (string | Node)[]): void {
    this.unmappedDepth++;
    this.parts(...parts);
    this.unmappedDepth--;
  }

  /**
   * Prints nodes with commas between them. A node that contains a comma itself gets parentheses.
   */
  private list(nodes: readonly (Node | null)[]): void {
    for (const [index, node] of (nodes as Node[]).entries()) {
      if (index > 0) this.write(', ');
      if (node.type === 'SequenceExpression') this.operand(node);
      else this.print(node);
    }
  }

  private print(node: Node): void {
    if (node === HOLE) {
      const { needsParentheses } = this.hole;
      if (needsParentheses) this.write('(');
      this.pieces = this.after;
      if (needsParentheses) this.write(')');
    } else if (node.type.endsWith('Statement') || node.type.endsWith('Declaration')) {
      this.statement(node);
    } else {
      if (node.leadingComments) this.write(IGNORE_HINT);
      this.expression(node);
    }
  }

  private expression(node: Node): void {
    switch (node.type) {
      case 'Identifier':
        this.write(node.name, (node.loc?.start as { index?: number } | undefined)?.index);
        break;
      case 'ThisExpression':
        this.write('this');
        break;
      case 'NullLiteral':
        this.write('null');
        break;
      case 'StringLiteral':
        this.write((node.extra?.raw as string | undefined) ?? JSON.stringify(node.value));
        break;
      case 'NumericLiteral':
      case 'BooleanLiteral':
        this.write(String(node.value));
        break;
      case 'BigIntLiteral':
        this.write(`${node.value}n`);
        break;
      case 'ArrayExpression':
        this.write('[');
        this.list(node.elements);
        this.write(']');
        break;
      case 'MemberExpression':
      case 'OptionalMemberExpression':
        this.operand(node.object);
        if (node.computed) this.parts(node.optional ? '?.[' : '[', node.property, ']');
        else this.parts('.', node.property);
        break;
      case 'CallExpression':
        this.operand(node.callee);
        this.write('(');
        this.list(node.arguments);
        this.write(')');
        break;
      case 'SequenceExpression':
        this.list(node.expressions);
        break;
      case 'AssignmentExpression':
        this.parts(node.left, ' = ');
        this.list([node.right]);
        break;
      case 'UpdateExpression':
        this.parts(node.argument, node.operator);
        break;
      case 'UnaryExpression':
        this.write(node.operator.replace(/\w$/, '$& '));
        this.operand(node.argument);
        break;
      case 'BinaryExpression':
        this.operand(node.left);
        this.write(` ${node.operator} `);
        this.operand(node.right);
        break;
      case 'LogicalExpression':
        this.parts(node.left, ' ');
        this.unmapped(`${node.operator} (`, node.right, ')');
        break;
      case 'ConditionalExpression':
        this.parts(node.test, ' ? ', node.consequent, ' : ', node.alternate);
        break;
      case 'FunctionExpression':
      case 'ArrowFunctionExpression':
        this.function(node);
        break;
      default:
        throw new Error(`assert-hook cannot print a node of type ${node.type}.`);
    }
  }

  private function({
    type,
    params,
    body,
  }: types.FunctionExpression | types.ArrowFunctionExpression): void {
    const parameters = params.map((param) => this.declared(param)).join(', ');
    const head =
      type === 'FunctionExpression' ? `function (${parameters}) ` : `(${parameters}) => `;
    // Only the function that is built around an assertion runs on a pass, and it has no parameter.
    if (params.length > 0) this.unmapped(IGNORE_HINT, head, body);
    else {
      this.unmapped(head);
      this.print(body);
    }
  }

  private declared(name: Node): string {
    return (name as types.Identifier).name + (this.hole.isTyped ? ': any' : '');
  }

  private statement(node: Node): void {
    switch (node.type) {
      case 'BlockStatement':
        this.parts('{', ...node.body, '}');
        break;
      case 'ExpressionStatement':
        this.unmapped(node.expression, ';');
        break;
      case 'ReturnStatement':
        // A `return` that replaces an arrow's expression body is mapped to that body, so that
        // coverage still counts it.
        if (node.loc) this.write('return ');
        else this.unmapped('return ');
        this.parts(node.argument as Node, ';');
        break;
      case 'ThrowStatement':
        this.parts('throw ', node.argument, ';');
        break;
      case 'TryStatement':
        if (!node.handler) {
          this.parts(IGNORE_HINT, 'try ', node.block, ' finally ', node.finalizer as Node);
          break;
        }
        this.unmapped('try ');
        this.print(node.block);
        this.unmapped('catch (', node.handler.param as Node, ') ', node.handler.body);
        break;
      case 'VariableDeclaration':
        for (const [index, { id, init }] of node.declarations.entries()) {
          this.unmapped(
            index === 0 ? 'var ' : ', ',
            this.declared(id),
            ...(init ? [' = ', init] : []),
          );
        }
        this.write(';');
        break;
      case 'ImportDeclaration': {
        const { imported, local } = node.specifiers[0] as types.ImportSpecifier;
        this.unmapped('import { ', imported, ' as ', local, ' } from ', node.source, ';');
        break;
      }
      default:
        throw new Error(`assert-hook cannot print a node of type ${node.type}.`);
    }
  }
}

/** The text that goes before and behind the `HOLE` in a node. Without a hole, all goes before. */
export function print(node: Node, hole: HoleDetails): { before: Piece[]; after: Piece[] } {
  const printer = new Printer(hole);
  printer.operand(node);
  return printer;
}
