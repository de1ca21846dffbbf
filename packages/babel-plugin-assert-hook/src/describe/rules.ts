import { isBuiltin } from 'node:module';
import type { SiteNode } from 'assert-runtime/internal';
import { resolve, resolveBinding, RESULT } from '../find/references';
import { child, isMember, keyName, rootOf, walk, type Node, type Place } from '../syntax/place';
import type { Scopes } from '../syntax/scopes';

const COMPARISONS = new Set(['==', '!=', '===', '!==', '<', '<=', '>', '>=', 'in', 'instanceof']);
const CONSTANT_GLOBALS = new Set(['undefined', 'NaN', 'Infinity']);
const NAMESPACE_GLOBAL =
  /^([A-Z]+[a-z]\w*|JSON|URL|CSS|globalThis|global|window|self|document|navigator|console|performance|crypto|process(\.env)?|require|module|exports|jest|vi|expect)$/;
const META_STRING = /^(url|dirname|filename)$/;
const PASCAL_CASE = /^[A-Z]+[a-z]/;
const BUILD_CONSTANT = /^(__\w+|[A-Z][A-Z\d_]+)$/;

// Each captured node nests the tree deeper, and compilers walk it by recursion.
const MAX_NODES = 1000;
const MAX_DEPTH = 150;

export function isComparison(node: Node): boolean {
  return node.type === 'BinaryExpression' && COMPARISONS.has(node.operator);
}

export function isFunctionLiteral({ type }: Node): boolean {
  return type === 'ArrowFunctionExpression' || type === 'FunctionExpression';
}

/** `1`, `-1`, `'a'`, `undefined`: the same value each time, and nothing to explain. */
export function isConstant(place: Place, scopes: Scopes): boolean {
  const { node } = place;
  switch (node.type) {
    case 'Identifier':
      return CONSTANT_GLOBALS.has(node.name) && !scopes.bindingOf(place);
    case 'TemplateLiteral':
      return node.expressions.length === 0;
    case 'UnaryExpression':
      return (
        (node.operator === '-' || node.operator === 'void') &&
        isConstant(child(place, 'argument'), scopes)
      );
    case 'StringLiteral':
    case 'NumericLiteral':
    case 'BooleanLiteral':
    case 'NullLiteral':
    case 'BigIntLiteral':
      return true;
    default:
      return false;
  }
}

/** `null`, `undefined` or `void 0`. */
export function isNullishLiteral(node: Node): boolean {
  if (node.type === 'UnaryExpression') return node.operator === 'void';
  return node.type === 'NullLiteral' || (node.type === 'Identifier' && node.name === 'undefined');
}

/** Whether a name may not exist at run time, so that only `typeof` can use it without an error. */
export function mayBeUndeclared(place: Place, scopes: Scopes): boolean {
  return place.node.type === 'Identifier' && (scopes.bindingOf(place)?.kind ?? 'type') === 'type';
}

/** Whether a path starts at a global such as `__APP__`, which a bundler's `define` may replace. */
export function startsAtBuildConstant(place: Place, scopes: Scopes): boolean {
  const root = rootOf(place);
  return (
    root.node.type === 'Identifier' &&
    BUILD_CONSTANT.test(root.node.name) &&
    !scopes.bindingOf(root)
  );
}

/**
 * Whether a value is, or may be, a module or a built-in. As the owner of a property, a namespace
 * is not captured, which also leaves `process.env.X` and `ConstEnum.X` for other tools to replace.
 */
export function originOf(place: Place, scopes: Scopes): SiteNode['origin'] {
  const { node } = place;
  if (node.type === 'MetaProperty') return node.meta.name === 'import' ? 'namespace' : undefined;
  if (isMember(node) && node.object.type === 'MetaProperty') {
    return META_STRING.test(keyName(node.property, node.computed) ?? '') ? undefined : 'namespace';
  }
  const binding = scopes.bindingOf(place);
  const isNamespace =
    binding?.kind === 'namespace' || binding?.declaration.node.type === 'ImportNamespaceSpecifier';
  if (isNamespace) return 'namespace';
  const reference = binding ? resolveBinding(binding, scopes) : resolve(place, scopes);
  if (!reference || reference.segments.includes(RESULT)) return undefined;
  const { module, segments } = reference;
  if (module === undefined) {
    return !binding && NAMESPACE_GLOBAL.test(segments.join('.')) ? 'namespace' : undefined;
  }
  const isWholeBuiltin = segments.length === 0 && isBuiltin(`node:${module}`);
  const isTypeName = binding?.kind === 'import' && PASCAL_CASE.test(binding.identifier.name);
  return isWholeBuiltin || isTypeName ? 'namespace' : 'import';
}

function depthBelow(root: Place, place: Place): number {
  return place === root ? 0 : depthBelow(root, place.parent as Place) + 1;
}

export function isTooLarge(root: Place): boolean {
  const { start, end } = root.node;
  // Each node takes at least a character.
  if (start != null && end != null && end - start <= MAX_DEPTH) return false;
  let count = 0;
  let isOver = false;
  walk(root, (place) => {
    // No tree is deeper than it has nodes.
    isOver ||= ++count > MAX_NODES || (count > MAX_DEPTH && depthBelow(root, place) > MAX_DEPTH);
    return !isOver;
  });
  return isOver;
}
