import type { Names } from './names';
import * as build from './nodes';
import type { Statement } from './nodes';

export type LoadSyntax = 'import' | 'require' | 'module.require';

/**
 * The statements that load the runtime. The hooks are always held in a `var`, which can be tested
 * with `typeof` at any time, and which scripts that share a global scope can declare twice.
 */
export function header({ hooks }: Names, runtime: string, syntax: LoadSyntax): Statement[] {
  const declare = (value: build.Expression): Statement =>
    build.variables([build.variable(hooks, value)]);
  const source = { type: 'StringLiteral', value: runtime } as const;
  const exported = build.identifier('hooks');
  if (syntax === 'import') {
    const local = `${hooks}Import`;
    const specifiers = [
      { type: 'ImportSpecifier', local: build.identifier(local), imported: exported } as const,
    ];
    return [{ type: 'ImportDeclaration', specifiers, source }, declare(build.identifier(local))];
  }
  const require = build.identifier('require');
  const loader = syntax === 'require' ? require : build.member(build.identifier('module'), require);
  return [declare(build.member(build.call(loader, [source]), exported))];
}
