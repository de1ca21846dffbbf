import type { NodePath, types } from '@babel/core';
import { isMember, isWrapper, keyName, withWrappers, type Binding, type Scope } from '../babel';

/**
 * Where a value comes from, followed through the bindings of one file. After
 * `const { ok } = require('assert').strict`, `ok` is `{ module: 'assert', steps: ['strict', 'ok'] }`.
 */
export interface Reference {
  /** Without `node:`. A global has none, and its name is the first step. */
  module?: string;
  steps: readonly string[];
}

/** The step to what a call returns. */
export const RESULT = '()';
/** The step to the first parameter of a callback: `t` in `test('name', (t) => …)`. */
export const CALLBACK_PARAMETER = '=>';

// No assertion is this far from its module, and a longer chain would cost its square.
const MAX_STEPS = 12;

const resolved = new WeakMap<Binding, Reference | undefined>();

function fromModule(source: types.Node | undefined): Reference | undefined {
  const name =
    source?.type === 'TemplateLiteral' && source.expressions.length === 0
      ? source.quasis[0]?.value.cooked
      : source?.type === 'StringLiteral'
        ? source.value
        : undefined;
  return name === undefined ? undefined : { module: name.replace(/^node:/, ''), steps: [] };
}

function follow(from: Reference | undefined, step: string | undefined): Reference | undefined {
  if (!from || step === undefined) return undefined;
  const isDefaultExport = step === 'default' && from.steps.length === 0;
  return isDefaultExport ? from : { module: from.module, steps: [...from.steps, step] };
}

function loadsModules({ module, steps: [first, second, third] }: Reference): boolean {
  if (third !== undefined) return false;
  if (module === 'module') return first === 'createRequire' && second === RESULT;
  return second === undefined
    ? first === 'require'
    : first === 'jest' && second === 'requireActual';
}

/** The module of `import('name')`, which Babel 7 parses as a call and Babel 8 as its own node. */
function dynamicImport(node: types.Node): Reference | undefined {
  if (isWrapper(node)) return dynamicImport(node.expression);
  if (node.type === 'ImportExpression') return fromModule(node.source);
  const isImportCall = node.type === 'CallExpression' && node.callee.type === 'Import';
  return isImportCall ? fromModule(node.arguments[0]) : undefined;
}

export function resolve(node: types.Node, scope: Scope, budget = MAX_STEPS): Reference | undefined {
  if (budget === 0) return undefined;
  if (isWrapper(node)) return resolve(node.expression, scope, budget - 1);
  if (node.type === 'Identifier') {
    const binding = scope.getBinding(node.name);
    return binding && !isAmbient(binding) ? resolveBinding(binding) : { steps: [node.name] };
  }
  if (isMember(node)) {
    return follow(resolve(node.object, scope, budget - 1), keyName(node.property, node.computed));
  }
  if (node.type === 'AwaitExpression') return dynamicImport(node.argument);
  if (node.type !== 'CallExpression') return undefined;
  const callee = resolve(node.callee, scope, budget - 1);
  return callee && loadsModules(callee) ? fromModule(node.arguments[0]) : follow(callee, RESULT);
}

/** `declare const x` only describes a global. */
export function isAmbient({ path }: Binding): boolean {
  const declaration = path.isVariableDeclarator() ? path.parent : path.node;
  if (/^Declare[A-Z]/.test(declaration.type)) return true;
  return 'declare' in declaration && declaration.declare === true;
}

function resolveBinding(binding: Binding): Reference | undefined {
  if (!resolved.has(binding)) {
    // Set first, so that `var a = b, b = a` ends.
    resolved.set(binding, undefined);
    resolved.set(binding, resolveImport(binding.path) ?? resolveVariable(binding));
  }
  return resolved.get(binding);
}

export function isTypeImport({ node, parent }: NodePath): boolean {
  return [node, parent].some(
    (part) => 'importKind' in part && (part.importKind === 'type' || part.importKind === 'typeof'),
  );
}

function resolveImport(path: NodePath): Reference | undefined {
  if (isTypeImport(path)) return undefined;
  const { node, parent } = path;
  if (node.type === 'TSImportEqualsDeclaration') {
    const target = node.moduleReference;
    return target.type === 'TSExternalModuleReference' ? fromModule(target.expression) : undefined;
  }
  if (parent.type !== 'ImportDeclaration') return undefined;
  const module = fromModule(parent.source);
  return node.type === 'ImportSpecifier' ? follow(module, keyName(node.imported, false)) : module;
}

/** A variable counts only if everything that is ever assigned to it comes from one place. */
function resolveVariable(binding: Binding): Reference | undefined {
  const isEmpty = (init?: types.Node | null): boolean =>
    !init ||
    init.type === 'NullLiteral' ||
    (init.type === 'Identifier' && init.name === 'undefined');
  const isBareDeclaration = (path: NodePath): boolean =>
    path.isVariableDeclarator() && isEmpty(path.node.init) && path.parentPath.key !== 'left';
  const [first, ...others] = [binding.path, ...binding.constantViolations]
    .filter((path) => !isBareDeclaration(path))
    .map((path) => resolveWrite(path, binding.identifier.name));
  const agree = others.every((other) => JSON.stringify(other) === JSON.stringify(first));
  return agree ? first : undefined;
}

function resolveWrite(path: NodePath, name: string): Reference | undefined {
  const { node } = path;
  if (node.type === 'VariableDeclarator' && node.init) {
    return destructure(node.id, name, resolve(node.init, path.scope));
  }
  if (node.type === 'AssignmentExpression' && node.operator === '=') {
    return destructure(node.left, name, resolve(node.right, path.scope));
  }
  const isFirstParameter = path.listKey === 'params' && path.key === 0;
  return isFirstParameter && path.parentPath
    ? destructure(node, name, resolveCallbackParameter(withWrappers(path.parentPath)))
    : undefined;
}

function resolveCallbackParameter({ listKey, parentPath: call }: NodePath): Reference | undefined {
  if (listKey !== 'arguments' || !call?.isCallExpression()) return undefined;
  const { callee } = call.node;
  const isThen = isMember(callee) && keyName(callee.property, callee.computed) === 'then';
  return isThen
    ? dynamicImport(callee.object)
    : follow(resolve(callee, call.scope), CALLBACK_PARAMETER);
}

function destructure(
  pattern: types.Node,
  name: string,
  value: Reference | undefined,
): Reference | undefined {
  if (!value) return undefined;
  if (pattern.type === 'Identifier') return pattern.name === name ? value : undefined;
  if (pattern.type !== 'ObjectPattern') return undefined;
  for (const property of pattern.properties) {
    if (property.type !== 'ObjectProperty') continue;
    const part = follow(value, keyName(property.key, property.computed));
    const found = destructure(property.value, name, part);
    if (found) return found;
  }
  return undefined;
}
