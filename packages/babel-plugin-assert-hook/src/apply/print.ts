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

export const IGNORE_HINT = '/* istanbul ignore next */';
const NEEDS_PARENTHESES = new Set([
  'SequenceExpression',
  'AssignmentExpression',
  'UpdateExpression',
  'UnaryExpression',
  'BinaryExpression',
  'LogicalExpression',
  'ConditionalExpression',
  'FunctionExpression',
  'ArrowFunctionExpression',
]);

/**
 * Prints, on one line, the few kinds of node that `emit/` builds. What runs on a pass is mapped to
 * the user's code beside it. The rest is mapped to nothing, so that coverage tools leave it out.
 */
class Printer {
  readonly before: Piece[] = [];
  readonly after: Piece[] = [];
  private pieces = this.before;
  /** What has been written since the origin last changed, and that origin. */
  private text = '';
  private origin: number | undefined;
  /** The offset of the user's code beside what is being written. */
  private beside: number;
  private isMapped = true;

  constructor(private readonly hole: HoleDetails) {
    this.beside = this.origin = hole.start;
  }

  /** Prints a node, in parentheses unless it is safe anywhere without them. */
  operand(node: Node): void {
    if (NEEDS_PARENTHESES.has(node.type)) this.between('(', node, ')');
    else this.print(node);
  }

  endPiece(): void {
    const { text, origin, pieces } = this;
    if (text === '') return;
    this.text = '';
    const last = pieces.at(-1);
    if (last && last.origin === origin) last.text += text;
    else pieces.push({ text, origin });
  }

  private mapTo(origin: number | undefined): void {
    if (origin === this.origin) return;
    this.endPiece();
    this.origin = origin;
  }

  private setMapped(isMapped: boolean): void {
    this.isMapped = isMapped;
    this.mapTo(isMapped ? this.beside : undefined);
  }

  private writeAt(text: string, origin: number | undefined): void {
    this.mapTo(origin);
    this.text += text;
    this.setMapped(this.isMapped);
  }

  private between(head: string, node: Node, tail: string): void {
    this.text += head;
    this.print(node);
    this.text += tail;
  }

  private unmapped(head: string, node: Node, tail: string): void {
    const { isMapped } = this;
    this.setMapped(false);
    this.between(head, node, tail);
    this.setMapped(isMapped);
  }

  /** Prints a node where a comma in it would end it. */
  private item(node: Node): void {
    if (node.type === 'SequenceExpression') this.between('(', node, ')');
    else this.print(node);
  }

  private list(nodes: readonly (Node | null)[]): void {
    for (let index = 0; index < nodes.length; index++) {
      if (index > 0) this.text += ', ';
      this.item(nodes[index] as Node);
    }
  }

  private passHole(): void {
    const { needsParentheses, end } = this.hole;
    if (needsParentheses) this.text += '(';
    this.endPiece();
    this.pieces = this.after;
    this.beside = end - 1;
    this.setMapped(this.isMapped);
    if (needsParentheses) this.text += ')';
  }

  private print(node: Node): void {
    switch (node.type) {
      case 'Identifier':
        if (node === HOLE) this.passHole();
        else if (node.start == null) this.text += node.name;
        else this.writeAt(node.name, node.start);
        break;
      case 'AssignmentExpression':
        this.text += `${(node.left as types.Identifier).name} = `;
        this.item(node.right);
        break;
      case 'StringLiteral':
        this.text += (node.extra?.raw as string | undefined) ?? JSON.stringify(node.value);
        break;
      case 'NumericLiteral':
      case 'BooleanLiteral':
        this.text += String(node.value);
        break;
      case 'BinaryExpression':
        this.operand(node.left);
        this.text += ` ${node.operator} `;
        this.operand(node.right);
        break;
      case 'ArrayExpression':
        this.text += '[';
        this.list(node.elements);
        this.text += ']';
        break;
      case 'MemberExpression':
      case 'OptionalMemberExpression':
        this.operand(node.object);
        if (node.computed) this.between(node.optional ? '?.[' : '[', node.property, ']');
        else this.between('.', node.property, '');
        break;
      case 'CallExpression':
        this.operand(node.callee);
        this.text += '(';
        this.list(node.arguments);
        this.text += ')';
        break;
      case 'UnaryExpression':
        this.text += node.operator.length > 1 ? `${node.operator} ` : node.operator;
        this.operand(node.argument);
        break;
      case 'SequenceExpression':
        this.list(node.expressions);
        break;
      case 'ThisExpression':
        this.text += 'this';
        break;
      case 'NullLiteral':
        this.text += 'null';
        break;
      case 'BigIntLiteral':
        this.text += `${node.value}n`;
        break;
      case 'UpdateExpression':
        this.print(node.argument);
        this.text += node.operator;
        break;
      // The branches that we add are not for coverage tools to count.
      case 'LogicalExpression':
        this.between(IGNORE_HINT, node.left, ' ');
        this.unmapped(`${node.operator} (`, node.right, ')');
        break;
      case 'ConditionalExpression':
        this.between(IGNORE_HINT, node.test, ' ? ');
        this.print(node.consequent);
        this.text += ' : ';
        this.print(node.alternate);
        break;
      case 'FunctionExpression':
      case 'ArrowFunctionExpression':
        this.function(node);
        break;
      default:
        this.statement(node);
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
    if (params.length > 0) this.unmapped(IGNORE_HINT + head, body, '');
    else {
      this.writeAt(head, undefined);
      this.print(body);
    }
  }

  private declared(name: Node): string {
    return (name as types.Identifier).name + (this.hole.isTyped ? ': any' : '');
  }

  /** Neither starts at a mapped place, so neither is counted. Each block has one statement. */
  private tryAndCatch(block: types.BlockStatement, { param, body }: types.CatchClause): void {
    this.writeAt('try {', undefined);
    this.between('', block.body[0] as Node, '}');
    this.unmapped(`catch (${(param as types.Identifier).name}) {`, body.body[0] as Node, '');
    this.text += '}';
  }

  private statement(node: Node): void {
    switch (node.type) {
      case 'BlockStatement':
        this.text += '{';
        for (let index = 0; index < node.body.length; index++) this.print(node.body[index] as Node);
        this.text += '}';
        break;
      case 'ExpressionStatement':
        this.unmapped('', node.expression, ';');
        break;
      case 'TryStatement':
        if (node.handler) {
          this.tryAndCatch(node.block, node.handler);
        } else {
          this.between(`${IGNORE_HINT}try `, node.block, ' finally ');
          this.print(node.finalizer as Node);
        }
        break;
      case 'ThrowStatement':
        this.between(`/*${node.leadingComments?.[0]?.value ?? ''}*/throw `, node.argument, ';');
        break;
      case 'ReturnStatement':
        // A `return` that replaces an arrow's expression body is mapped to that body, so that
        // coverage still counts it.
        if (node.start == null) this.writeAt('return ', undefined);
        else this.text += 'return ';
        this.print(node.argument as Node);
        this.text += ';';
        break;
      case 'VariableDeclaration':
        node.declarations.forEach(({ id, init }, index) => {
          this.writeAt((index === 0 ? 'var ' : ', ') + this.declared(id), undefined);
          if (init) this.unmapped(' = ', init, '');
        });
        this.text += ';';
        break;
      case 'ImportDeclaration': {
        const { imported, local } = node.specifiers[0] as types.ImportSpecifier;
        const { name } = imported as types.Identifier;
        this.unmapped(`import { ${name} as ${local.name} } from `, node.source, ';');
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
  printer.endPiece();
  return printer;
}
