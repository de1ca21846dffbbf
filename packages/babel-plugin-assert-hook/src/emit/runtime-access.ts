import type { BabelFile, NodePath, types } from '@babel/core';
import { child, isMember, keyName, repeat, unwrap, type Types } from '../babel';
import { isAmbient, resolve } from '../find/references';
import * as build from '../nodes';
import { prependStatement } from './frames';
import { isEsModule } from './module-format';

/** The `jest` of `jest.mock(name, factory)`, also at the head of a chain of such calls. */
function jestObjectOf(factory: NodePath): types.Node | undefined {
  const { listKey, key, parentPath: call } = factory;
  if (listKey !== 'arguments' || key !== 1 || !call) return undefined;
  const callee = child(call, 'callee');
  if (!isMember(callee.node) || keyName(callee.node.property, callee.node.computed) !== 'mock') {
    return undefined;
  }
  let head = unwrap(child(callee, 'object'));
  while (head.isCallExpression() && isMember(head.node.callee)) head = child(head, 'callee.object');
  return resolve(head.node, head.scope)?.steps.join('.') === 'jest' ? head.node : undefined;
}

/** Brings the runtime's hooks into reach of a file's assertions. */
export class RuntimeAccess {
  private readonly name: string;
  private firstUse: NodePath | undefined;
  private readonly factories = new Map<NodePath, types.Node>();

  constructor(
    private readonly t: Types,
    private readonly file: BabelFile,
    private readonly runtime: string,
  ) {
    this.name = file.scope.generateUid('assertHook');
  }

  /** Returns a maker of expressions for the hooks, for use at one assertion. */
  from(assertion: NodePath): () => types.Expression {
    const factory = assertion.findParent(
      (path) => path.key === 1 && jestObjectOf(path) !== undefined && unwrap(path).isFunction(),
    );
    if (factory) {
      this.factories.set(unwrap(factory), jestObjectOf(factory) as types.Node);
    } else {
      this.firstUse ??= assertion;
    }
    return () => build.identifier(this.name);
  }

  get servesMockFactory(): boolean {
    return this.factories.size > 0;
  }

  declare(): void {
    const { t, file } = this;
    // Jest refuses a mock factory that uses a variable from outside it.
    for (const [factory, jest] of this.factories) {
      const loader = t.memberExpression(repeat(t, jest), t.identifier('requireActual'));
      prependStatement(t, factory.node as types.Function, this.loadWith(loader));
    }
    if (!this.firstUse) return;
    const statement = isEsModule(t, file) ? this.importHooks() : this.loadWith(this.require());
    prependStatement(t, file.ast.program, statement);
    file.scope.registerDeclaration(child(file.path, 'body.0'));
    // TypeScript drops an import that nothing refers to.
    file.scope
      .getBinding(this.name)
      ?.reference(child(this.firstUse.parentPath as NodePath, 'expressions.0'));
  }

  private importHooks(): types.Statement {
    const { t } = this;
    const specifier = t.importSpecifier(t.identifier(this.name), t.identifier('hooks'));
    return t.importDeclaration([specifier], t.stringLiteral(this.runtime));
  }

  /** A top-level `require` of the user's own hides the real one even from the first line. */
  private require(): types.Expression {
    const { t } = this;
    const binding = this.file.scope.getOwnBinding('require');
    // `var require` only declares the module's parameter again.
    return binding && binding.kind !== 'var' && !isAmbient(binding)
      ? t.memberExpression(t.identifier('module'), t.identifier('require'))
      : t.identifier('require');
  }

  private loadWith(loader: types.Expression): types.Statement {
    const { t } = this;
    const module = t.callExpression(loader, [t.stringLiteral(this.runtime)]);
    const hooks = t.memberExpression(module, t.identifier('hooks'));
    // Scripts may share one global scope, in which only `var` can be declared twice.
    const kind = this.file.ast.program.sourceType === 'script' ? 'var' : 'const';
    return t.variableDeclaration(kind, [t.variableDeclarator(t.identifier(this.name), hooks)]);
  }
}
