import { isBuiltin } from 'node:module';
import type { NodePath, types } from '@babel/core';
import type { SiteNode } from 'assert-runtime/internal';
import { child, isMember, isWrapper, keyName, type Binding, type Types } from '../babel';
import { isAmbient, isTypeImport, resolve, RESULT } from '../find/references';

const COMPARISONS = new Set(['==', '!=', '===', '!==', '<', '<=', '>', '>=', 'in', 'instanceof']);
const PRIMITIVE_LITERAL = /^(String|Numeric|Boolean|Null|BigInt)Literal$/;
const CONSTANT_GLOBALS = new Set(['undefined', 'NaN', 'Infinity']);
const NAMESPACE_GLOBAL =
  /^([A-Z]+[a-z]\w*|JSON|URL|CSS|globalThis|global|window|self|document|navigator|console|performance|crypto|process(\.env)?|require|module|exports|jest|vi|expect)$/;
const PASCAL_CASE = /^[A-Z]+[a-z]/;

// Each captured node nests the tree deeper, and Babel walks it by recursion.
const MAX_NODES = 1000;
const MAX_DEPTH = 150;

export function isComparison(node: types.Node): boolean {
  return node.type === 'BinaryExpression' && COMPARISONS.has(node.operator);
}

export function isBoolean(node: types.Node): boolean {
  if (node.type === 'LogicalExpression') return isBoolean(node.right) && isBoolean(node.left);
  if (node.type === 'AssignmentExpression') return node.operator === '=' && isBoolean(node.right);
  return isComparison(node) || (node.type === 'UnaryExpression' && node.operator === '!');
}

/** A primitive keeps no object alive, so its temporary needs no clearing. */
export function yieldsPrimitive(node: types.Node): boolean {
  if (node.type === 'BinaryExpression') return node.operator !== '|>';
  return /^(Unary|Update)Expression$|^TemplateLiteral$/.test(node.type);
}

/** `1`, `-1`, `'a'`, `undefined`: the same value each time, and nothing to explain. */
export function isConstant(path: NodePath): boolean {
  const { node } = path;
  switch (node.type) {
    case 'Identifier':
      return CONSTANT_GLOBALS.has(node.name) && !path.scope.getBinding(node.name);
    case 'TemplateLiteral':
      return node.expressions.length === 0;
    case 'UnaryExpression':
      return (
        (node.operator === '-' || node.operator === 'void') && isConstant(child(path, 'argument'))
      );
    default:
      return PRIMITIVE_LITERAL.test(node.type);
  }
}

/** `x = function () {}` would name the function `x`. */
export function takesNameFromAssignment(node: types.Node): boolean {
  if (isWrapper(node)) return takesNameFromAssignment(node.expression);
  const mayBeAnonymous = node.type === 'FunctionExpression' || node.type === 'ClassExpression';
  return mayBeAnonymous ? !node.id : node.type === 'ArrowFunctionExpression';
}

/** The binding of a variable that can be read twice without anyone noticing. */
export function localBinding(path: NodePath): Binding | undefined {
  const { node } = path;
  const binding = node.type === 'Identifier' ? path.scope.getBinding(node.name) : undefined;
  const isLocal = binding && /^(const|let|var|param|hoisted)$/.test(binding.kind);
  return isLocal && !isAmbient(binding) ? binding : undefined;
}

/** Only `typeof` can ask for such a name without an error. */
export function mayBeUndeclared({ node, scope }: NodePath): boolean {
  if (node.type !== 'Identifier') return false;
  const binding = scope.getBinding(node.name);
  // An import may be of a type, which is erased.
  return !binding || isAmbient(binding) || isTypeImport(binding.path);
}

/** A variable that still has its value at the failure needs no copy. */
export function keepsItsValue(path: NodePath): boolean {
  const binding = localBinding(path);
  if (!binding?.constant) return false;
  if (binding.kind === 'const') return true;
  // A `var` is set when its declaration runs, `arguments[0] = x` sets a parameter in sloppy mode,
  // and `eval` sets anything.
  const { globals } = path.scope.getProgramParent();
  const mayBeAliased = binding.kind === 'param' && 'arguments' in globals;
  return binding.kind !== 'var' && !mayBeAliased && !('eval' in globals);
}

/** Whether a variable can be read even if the user's own code skipped it. */
export function isSurelyInitialised(path: NodePath): boolean {
  const binding = localBinding(path);
  if (!binding || binding.scope.getFunctionParent() !== path.scope.getFunctionParent())
    return false;
  const isDeclaredAbove = (binding.path.node.end ?? Infinity) <= (path.node.start ?? 0);
  return isDeclaredAbove && !binding.scope.path.isSwitchStatement();
}

/** Of `a.b.c.d`, a report can only show `a.b.c`: had that been missing, reading `d` had thrown. */
export function isMidPath({ node, parent, key }: NodePath): boolean {
  if (key !== 'object' || parent.type !== 'MemberExpression') return false;
  if (node.type !== 'MemberExpression' || node.object.type !== 'MemberExpression') return false;
  return keyName(node.property, node.computed) !== 'length';
}

/**
 * Whether a value is, or may be, a module or a built-in. As the owner of a property, a namespace
 * is not captured, which also leaves `process.env.X` and `ConstEnum.X` for other tools to replace.
 */
export function originOf(path: NodePath): SiteNode['origin'] {
  const { node } = path;
  if (node.type === 'MetaProperty') return node.meta.name === 'import' ? 'namespace' : undefined;
  if (isMember(node) && node.object.type === 'MetaProperty') return 'namespace';
  const binding = node.type === 'Identifier' ? path.scope.getBinding(node.name) : undefined;
  if (
    binding &&
    /^(ImportNamespaceSpecifier|TS(Enum|Module)Declaration)$/.test(binding.path.type)
  ) {
    return 'namespace';
  }
  const reference = resolve(node, path.scope);
  if (!reference) return undefined;
  const { module, steps } = reference;
  if (module === undefined) {
    return !binding && NAMESPACE_GLOBAL.test(steps.join('.')) ? 'namespace' : undefined;
  }
  if (steps.includes(RESULT)) return undefined;
  const isWholeBuiltin = steps.length === 0 && isBuiltin(`node:${module}`);
  const isTypeName = binding?.kind === 'module' && PASCAL_CASE.test(binding.identifier.name);
  return isWholeBuiltin || isTypeName ? 'namespace' : 'import';
}

export function isTooLarge(t: Types, root: types.Node): boolean {
  // Each node takes at least a character.
  if (root.start != null && root.end != null && root.end - root.start <= MAX_DEPTH) return false;
  let count = 0;
  const exceeds = (node: unknown, depth: number): boolean => {
    if (Array.isArray(node)) return node.some((element) => exceeds(element, depth));
    if (!node) return false;
    if (++count > MAX_NODES || depth > MAX_DEPTH) return true;
    const fields = node as Record<string, unknown> & types.Node;
    return (t.VISITOR_KEYS[fields.type] ?? []).some((key) => exceeds(fields[key], depth + 1));
  };
  return exceeds(root, 0);
}
