/**
 * Turns an ESTree of JavaScript into the shape that Babel gives it, in place. It does so only as far
 * as the plugin reads a tree: there are no `loc` objects, and no raw texts of literals.
 */
import type { types } from '@babel/core';
import type { ESTree } from 'meriyah';

/** A node of either shape. */
interface Loose {
  type: string;
  start: number;
  end: number;
  [field: string]: unknown;
}

const LITERAL_TYPES: Partial<Record<string, string>> = {
  string: 'StringLiteral',
  number: 'NumericLiteral',
  boolean: 'BooleanLiteral',
};

function convertLiteral(node: Loose): Loose {
  const { start, end, value, regex, bigint } = node;
  if (regex) return { type: 'RegExpLiteral', start, end, ...regex };
  if (bigint) return { type: 'BigIntLiteral', start, end, value: bigint };
  node.type = LITERAL_TYPES[typeof value] ?? 'NullLiteral';
  return node;
}

/** `a.b?.c.d`: the links from the first `?.` on are optional. Returns whether this one is. */
function markOptionalLinks(link: Loose): boolean {
  const isMember = link.type === 'MemberExpression';
  if (!isMember && link.type !== 'CallExpression') return false;
  const followsOptional = markOptionalLinks((isMember ? link.object : link.callee) as Loose);
  if (!followsOptional && link.optional !== true) return false;
  link.type = `Optional${link.type}`;
  link.optional = link.optional === true;
  return true;
}

/** ESTree has a method hold a function. In Babel's tree, the method is the function. */
function asMethod(type: string, { start, end, key, computed, kind, value }: Loose): Loose {
  const { params, body, async, generator } = value as Loose;
  return { type, start, end, key, computed, kind, params, body, async, generator };
}

/** Takes the likes of `'use strict'` out of the statements. */
function separateDirectives(block: Loose): void {
  const body = block.body as Loose[];
  let count = 0;
  while (body[count]?.directive !== undefined) count++;
  block.directives = body.splice(0, count);
}

class Converter {
  /** The first of the comments that no node has got yet. */
  private next = 0;
  private nextStart: number;

  constructor(
    private readonly code: string,
    private readonly comments: readonly Loose[],
  ) {
    this.nextStart = comments[0]?.start ?? Infinity;
  }

  convert(given: Loose): Loose {
    const leading = this.nextStart < given.start ? this.takeComments(given.start) : undefined;
    const node = this.reshape(given);
    if (leading) this.attachBefore(node, leading, given.start);
    if (this.nextStart < given.end) attach(node, 'innerComments', this.takeComments(given.end));
    return node;
  }

  private takeComments(end: number): Loose[] {
    const first = this.next;
    while (this.nextStart < end) this.nextStart = this.comments[++this.next]?.start ?? Infinity;
    return this.comments.slice(first, this.next);
  }

  /** A comment leads a node only if no token stands between them. */
  private attachBefore(node: Loose, comments: Loose[], start: number): void {
    let first = comments.length;
    for (let end = start; first > 0; end = (comments[--first] as Loose).start) {
      if (this.code.slice((comments[first - 1] as Loose).end, end).trim() !== '') break;
    }
    attach(node, 'leadingComments', comments.slice(first));
    attach(node, 'innerComments', comments.slice(0, first));
  }

  private convertAll(list: (Loose | null)[]): void {
    for (let index = 0; index < list.length; index++) {
      const node = list[index];
      if (node) list[index] = this.convert(node);
    }
  }

  private convertFields(node: Loose): Loose {
    for (const key in node) {
      const field = node[key];
      if (typeof field !== 'object' || field === null) continue;
      if (Array.isArray(field)) this.convertAll(field as Loose[]);
      else node[key] = this.convert(field as Loose);
    }
    return node;
  }

  private reshape(node: Loose): Loose {
    switch (node.type) {
      // The commonest nodes are spelled out for speed.
      case 'Identifier':
      case 'TemplateElement':
        return node;
      case 'MemberExpression':
        node.object = this.convert(node.object as Loose);
        node.property = this.convert(node.property as Loose);
        return node;
      case 'Literal':
        return convertLiteral(node);
      case 'CallExpression':
        node.callee = this.convert(node.callee as Loose);
        this.convertAll(node.arguments as Loose[]);
        return node;
      case 'ExpressionStatement':
        node.expression = this.convert(node.expression as Loose);
        return node;
      case 'Property':
        if (node.method === true || node.kind !== 'init')
          return this.convertFields(asMethod('ObjectMethod', node));
        node.type = 'ObjectProperty';
        node.key = this.convert(node.key as Loose);
        node.value = this.convert(node.value as Loose);
        return node;
      case 'Program':
      case 'BlockStatement':
        this.convertAll(node.body as Loose[]);
        separateDirectives(node);
        return node;
      case 'ParenthesizedExpression': {
        const inner = this.convert(node.expression as Loose);
        inner.extra = { parenthesized: true, parenStart: node.start };
        return inner;
      }
      case 'ChainExpression':
        markOptionalLinks(node.expression as Loose);
        return this.convert(node.expression as Loose);
      case 'MethodDefinition':
        return this.convertFields(
          asMethod(isPrivate(node) ? 'ClassPrivateMethod' : 'ClassMethod', node),
        );
      case 'PropertyDefinition':
        node.type = isPrivate(node) ? 'ClassPrivateProperty' : 'ClassProperty';
        return this.convertFields(node);
      case 'PrivateIdentifier': {
        const { start, end, name } = node;
        return {
          type: 'PrivateName',
          start,
          end,
          id: { type: 'Identifier', start: start + 1, end, name },
        };
      }
      default:
        return this.convertFields(node);
    }
  }
}

function isPrivate({ key }: Loose): boolean {
  return (key as Loose).type === 'PrivateIdentifier';
}

function attach(node: Loose, key: 'leadingComments' | 'innerComments', comments: Loose[]): void {
  if (comments.length > 0) node[key] = comments.concat((node[key] ?? []) as Loose[]);
}

export function fromEstree(
  program: ESTree.Program,
  comments: readonly ESTree.Comment[],
  code: string,
): types.Program {
  const converter = new Converter(code, comments as unknown as Loose[]);
  return converter.convert(program as unknown as Loose) as unknown as types.Program;
}
