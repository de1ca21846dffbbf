import type { NodePath, types } from '@babel/core';
import { child, type Scope, type Types } from '../babel';
import type { NameSource } from '../describe/recorder';

/** A function, a static block or the program. */
export type Host = NodePath;

/**
 * The function in whose frame an expression runs. Default parameters and class fields run in one
 * that can hold no variable.
 */
export function hostOf(expression: NodePath): Host | undefined {
  for (let path = expression; path.parentPath; path = path.parentPath) {
    const { parentPath: parent, key, listKey } = path;
    if (parent.isFunction()) {
      if (key === 'body') return parent;
      if (listKey === 'params') return undefined;
    } else if (parent.isStaticBlock() || parent.isProgram()) {
      return parent;
    } else if (key === 'value' && parent.parent.type === 'ClassBody') {
      return undefined;
    }
  }
  return undefined;
}

/** Puts a declaration first in a host, and registers its bindings. */
export function declareIn(host: Host, declaration: types.Statement): void {
  if (host.isArrowFunctionExpression() && host.node.body.type !== 'BlockStatement') {
    const { loc } = host.node.body;
    host.ensureBlock();
    // Coverage tools count an arrow's expression as a statement, by its location.
    child(host, 'body').node.loc = loc;
    child(host, 'body.body.0').node.loc = loc;
  }
  const block = host.isFunction() ? child(host, 'body') : host;
  (block.node as types.BlockStatement).body.unshift(declaration);
  host.scope.registerDeclaration(child(block, 'body.0'));
}

/**
 * The variables that hold recorded values. They are local, so recursion and interleaved `await`s
 * cannot mix them, and the assertions of a function share them, so few are declared.
 */
export class Temporaries {
  private readonly pool: string[] = [];
  private readonly declared = new Map<Host, Set<string>>();
  private count = 0;

  constructor(
    private readonly t: Types,
    private readonly program: Scope,
  ) {}

  /** An assertion inside another one must not overwrite what that has recorded so far. */
  namesFor({ nested }: { nested: boolean }): NameSource {
    let used = 0;
    const fresh = (): string => this.freshName();
    return { fresh, shared: nested ? fresh : () => (this.pool[used++] ??= fresh()) };
  }

  use(host: Host, names: readonly string[]): void {
    if (names.length === 0) return;
    const declared = this.declared.get(host) ?? new Set();
    for (const name of names) declared.add(name);
    this.declared.set(host, declared);
  }

  declare(): void {
    const { t } = this;
    for (const [host, names] of this.declared) {
      const declarators = [...names].map((name) => t.variableDeclarator(t.identifier(name)));
      declareIn(host, t.variableDeclaration('var', declarators));
    }
  }

  // `generateUid` counts from 1 on every call, which is quadratic in a large file.
  private freshName(): string {
    const name = `_value${++this.count}`;
    const isTaken = this.program.hasReference(name) || this.program.hasGlobal(name);
    return isTaken ? this.freshName() : name;
  }
}
