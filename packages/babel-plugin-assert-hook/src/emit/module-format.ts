import { isDeclaredModule } from '../packages';
import { contains, fieldsOf, type Node } from '../syntax/place';
import type { Scopes } from '../syntax/scopes';
import type { LoadSyntax } from './header';

/** What is known of a file apart from its syntax. */
export interface ModuleHints {
  filename?: string;
  /** Whether the tool that asks for the file can run an ES module. */
  supportsModules?: boolean;
  /** Whether `await` at the top level is allowed in any file, and so proves nothing. */
  allowsAwaitAnywhere?: boolean;
}

function isModuleStatement(node: Node): boolean {
  const { importKind, exportKind } = fieldsOf(node);
  // Type-only imports are erased, so they also appear in CommonJS files.
  return /^(Import|Export\w+)Declaration$/.test(node.type) && (importKind ?? exportKind) !== 'type';
}

function hasModuleSyntax({ program, names }: Scopes): boolean {
  const isImportMeta = (node: Node): boolean =>
    node.type === 'MetaProperty' && node.meta.name === 'import';
  return (
    program.node.body.some(isModuleStatement) ||
    (names.has('meta') && contains(program, isImportMeta))
  );
}

/** A mere `typeof require` is also found in modules. */
function usesCommonJs(scopes: Scopes): boolean {
  const globals = ['require', 'module', 'exports'].filter(
    (name) => scopes.names.has(name) && !scopes.topLevel(name),
  );
  const uses = (node: Node): boolean => {
    const { callee, object } = fieldsOf(node) as Partial<Record<string, Node>>;
    const used = callee ?? object;
    return used?.type === 'Identifier' && globals.includes(used.name);
  };
  return globals.length > 0 && contains(scopes.program, uses);
}

/** Babel parses CommonJS as a module too by default, so `sourceType` alone does not tell. */
function isEsModule(
  scopes: Scopes,
  { filename, supportsModules, allowsAwaitAnywhere }: ModuleHints,
): boolean {
  const program = scopes.program.node;
  if (program.sourceType !== 'module') return false;
  if (hasModuleSyntax(scopes)) return true;
  if (filename && /\.[cm][jt]s$/.test(filename)) return isDeclaredModule(filename);
  if (usesCommonJs(scopes)) return false;
  if (program.extra?.topLevelAwait && !allowsAwaitAnywhere) return true;
  return supportsModules ?? (filename ? isDeclaredModule(filename) : false);
}

/** How a file loads other modules. */
export function loadingOf(scopes: Scopes, hints: ModuleHints): LoadSyntax {
  if (isEsModule(scopes, hints)) return 'import';
  // A top-level `require` of the user's own hides the real one even from the first line, but
  // `var require` only declares the module's parameter again.
  return (scopes.topLevel('require')?.kind ?? 'var') === 'var' ? 'require' : 'module.require';
}
