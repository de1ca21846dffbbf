import { isBuiltin } from 'node:module';
import type { SiteNode } from 'assert-runtime/internal';
import { resolve, RESULT } from '../find/references';
import { child, isMember, keyName, rootOf, walk, type Node, type Place } from '../syntax/place';
import type { Scopes } from '../syntax/scopes';

const COMPARISONS = new Set(['==', '!=', '===', '!==', '<', '<=', '>', '>=', 'in', 'instanceof']);
const PRIMITIVE_LITERAL = /^(String|Numeric|Boolean|Null|BigInt)Literal$/;
const CONSTANT_GLOBALS = new Set(['undefined', 'NaN', 'Infinity']);
const NAMESPACE_GLOBAL =
  /^([A-Z]+[a-z]\w*|JSON|URL|CSS|globalThis|global|window|self|document|navigator|console|performance|crypto|process(\.env)?|require|module|exports|jest|vi|expect)$/;
const NAMESPACE_DECLARATION = /^(ImportNamespaceSpecifier|TS(Enum|Module)Declaration)$/;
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
    default:
      return PRIMITIVE_LITERAL.test(node.type);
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
  if (binding && NAMESPACE_DECLARATION.test(binding.declaration.node.type)) return 'namespace';
  const reference = resolve(place, scopes);
  if (!reference) return undefined;
  const { module, segments } = reference;
  if (module === undefined) {
    return !binding && NAMESPACE_GLOBAL.test(segments.join('.')) ? 'namespace' : undefined;
  }
  if (segments.includes(RESULT)) return undefined;
  const isWholeBuiltin = segments.length === 0 && isBuiltin(`node:${module}`);
  const isTypeName = binding?.kind === 'import' && PASCAL_CASE.test(binding.identifier.name);
  return isWholeBuiltin || isTypeName ? 'namespace' : 'import';
}

export function isTooLarge(root: Place): boolean {
  const { start, end } = root.node;
  // Each node takes at least a character.
  if (start != null && end != null && end - start <= MAX_DEPTH) return false;
  const depths = new Map<Place | undefined, number>();
  let isOver = false;
  walk(root, (place) => {
    const depth = (depths.get(place.parent) ?? -1) + 1;
    depths.set(place, depth);
    isOver ||= depths.size > MAX_NODES || depth > MAX_DEPTH;
    return !isOver;
  });
  return isOver;
}
