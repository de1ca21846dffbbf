import type { BabelFile } from '@babel/core';
import type { Types } from '../babel';
import { isDeclaredModule } from '../packages';

function hasModuleSyntax(t: Types, { ast, code }: BabelFile): boolean {
  // Type-only imports are erased, so they also appear in CommonJS files.
  const isErased = (node: object): boolean =>
    ('importKind' in node && node.importKind === 'type') ||
    ('exportKind' in node && node.exportKind === 'type');
  const { body } = ast.program;
  if (body.some((node) => t.isImportOrExportDeclaration(node) && !isErased(node))) return true;
  if (code && !/\bimport\s*\./.test(code)) return false;
  let hasImportMeta = false;
  t.traverseFast(ast.program, (node) => {
    hasImportMeta ||= t.isMetaProperty(node) && node.meta.name === 'import';
  });
  return hasImportMeta;
}

/** A mere `typeof require` is also found in modules. */
function usesCommonJs({ scope, code }: BabelFile): boolean {
  const isUsed = (name: string): boolean => !code || new RegExp(`\\b${name}\\s*[.(]`).test(code);
  return ['require', 'module', 'exports'].some((name) => scope.hasGlobal(name) && isUsed(name));
}

/** Babel parses CommonJS as a module too by default, so `sourceType` alone does not tell. */
export function isEsModule(t: Types, file: BabelFile): boolean {
  const { filename, caller, parserOpts } = file.opts;
  if (file.ast.program.sourceType !== 'module') return false;
  if (hasModuleSyntax(t, file)) return true;
  if (filename && /\.[cm][jt]s$/.test(filename)) return isDeclaredModule(filename);
  if (usesCommonJs(file)) return false;
  if (file.ast.program.extra?.topLevelAwait && !parserOpts?.allowAwaitOutsideFunction) return true;
  return caller?.supportsStaticESM ?? (filename ? isDeclaredModule(filename) : false);
}
