import {
  child,
  children,
  isMember,
  isWrapper,
  keyName,
  memberName,
  withWrappers,
  type Node,
  type Place,
} from '../syntax/place';
import type { Binding, Scopes } from '../syntax/scopes';
import { spelling } from './callee-patterns';
import { isImportMetaVitest } from './in-source-tests';

/**
 * Where a value comes from, followed through the bindings of one file. After `const { ok } =
 * require('assert').strict`, `ok` is `{ module: 'assert', segments: ['strict', 'ok'] }`.
 */
export interface Reference {
  /** Without `node:`. A global has none, and its name is the first segment. */
  module?: string;
  segments: readonly string[];
}

/** The segment to what a call returns. */
export const RESULT = '()';
/** The segment to the first parameter of a callback: `t` in `test('name', (t) => …)`. */
export const CALLBACK_PARAMETER = '=>';
/** The first segment of any other parameter, whose value may come from anywhere. */
export const PARAMETER = '(parameter)';

/** What tsc, Babel, swc, esbuild and Rollup wrap around a `require` that was an `import`. */
const INTEROP_HELPER =
  /^_*(import(Default|Star)|interop_?(require|namespace|default)\w*|toESM)(\$?\d+)?$/i;

// No assertion is this far from its module, and following longer chains would take quadratic time.
const MAX_SEGMENTS = 12;

function fromModule(source: Node | undefined): Reference | undefined {
  const name =
    source?.type === 'TemplateLiteral' && source.expressions.length === 0
      ? source.quasis[0]?.value.cooked
      : source?.type === 'StringLiteral'
        ? source.value
        : undefined;
  return name === undefined ? undefined : { module: name.replace(/^node:/, ''), segments: [] };
}

function follow(from: Reference | undefined, segment: string | undefined): Reference | undefined {
  if (!from || segment === undefined) return undefined;
  const isDefaultExport = segment === 'default' && from.segments.length === 0;
  return isDefaultExport ? from : { module: from.module, segments: from.segments.concat(segment) };
}

function isInteropHelper(callee: Node): boolean {
  return spelling(callee)?.some((name) => INTEROP_HELPER.test(name)) ?? false;
}

function loadsModules({ module, segments }: Reference): boolean {
  if (segments.length > 2) return false;
  const first = segments[0];
  const second = segments[1];
  if (module === 'module') return first === 'createRequire' && second === RESULT;
  return second === undefined
    ? first === 'require'
    : first === 'jest' && second === 'requireActual';
}

/** The module of `import('name')`, which Babel 7 parses as a call and Babel 8 as its own node. */
function dynamicImport(node: Node): Reference | undefined {
  if (isWrapper(node)) return dynamicImport(node.expression);
  if (node.type === 'ImportExpression') return fromModule(node.source);
  const isImportCall = node.type === 'CallExpression' && node.callee.type === 'Import';
  return isImportCall ? fromModule(node.arguments[0]) : undefined;
}

/** Where the value of an expression comes from, if that is a module or a global. */
export function resolve(
  place: Place,
  scopes: Scopes,
  budget = MAX_SEGMENTS,
): Reference | undefined {
  if (budget === 0) return undefined;
  const { node } = place;
  if (node.type === 'Identifier') {
    const binding = scopes.bindingOf(place);
    return binding ? resolveBinding(binding, scopes) : { segments: [node.name] };
  }
  if (isMember(node)) {
    if (isImportMetaVitest(node)) return { module: 'vitest', segments: [] };
    const owner = resolve(child(place, 'object'), scopes, budget - 1);
    return owner && follow(owner, keyName(node.property, node.computed));
  }
  if (node.type === 'CallExpression') {
    if (node.arguments[0] && isInteropHelper(node.callee)) {
      return resolve(children(place, 'arguments')[0] as Place, scopes, budget - 1);
    }
    const callee = resolve(child(place, 'callee'), scopes, budget - 1);
    return callee && loadsModules(callee) ? fromModule(node.arguments[0]) : follow(callee, RESULT);
  }
  if (isWrapper(node)) return resolve(child(place, 'expression'), scopes, budget - 1);
  // Compilers call an import as `(0, assert_1.ok)(x)`, so that it gets no `this`.
  if (node.type === 'SequenceExpression' && node.expressions[0]?.type === 'NumericLiteral') {
    return resolve(children(place, 'expressions').at(-1) as Place, scopes, budget - 1);
  }
  return node.type === 'AwaitExpression' ? dynamicImport(node.argument) : undefined;
}

export function resolveBinding(binding: Binding, scopes: Scopes): Reference | undefined {
  return scopes.remember(binding, resolveVariable, binding);
}

function resolveImport({ node, parent }: Place): Reference | undefined {
  if (node.type === 'TSImportEqualsDeclaration') {
    const target = node.moduleReference;
    return target.type === 'TSExternalModuleReference' ? fromModule(target.expression) : undefined;
  }
  if (parent?.node.type !== 'ImportDeclaration') return undefined;
  const module = fromModule(parent.node.source);
  return node.type === 'ImportSpecifier' ? follow(module, keyName(node.imported, false)) : module;
}

/** `let x;` and `let x = null;` only make room for a value that comes later. */
function isBareDeclaration({ node, parent }: Place): boolean {
  if (node.type !== 'VariableDeclarator' || parent?.key === 'left') return false;
  const { init } = node;
  return (
    !init ||
    init.type === 'NullLiteral' ||
    (init.type === 'Identifier' && init.name === 'undefined')
  );
}

/** A variable counts only if everything that is ever assigned to it comes from one place. */
function resolveVariable(binding: Binding, scopes: Scopes): Reference | undefined {
  const { declaration, identifier, kind } = binding;
  if (kind === 'import') return resolveImport(declaration);
  const writes = scopes.writesTo(binding);
  if (writes.length === 0) return resolveWrite(declaration, identifier.name, scopes);
  const [first, ...others] = [declaration, ...writes]
    .filter((place) => !isBareDeclaration(place))
    .map((place) => resolveWrite(place, identifier.name, scopes));
  const agree = others.every((other) => JSON.stringify(other) === JSON.stringify(first));
  return agree ? first : undefined;
}

function resolveWrite(place: Place, name: string, scopes: Scopes): Reference | undefined {
  const { node, parent, key, index } = place;
  if (node.type === 'VariableDeclarator' && node.init) {
    return destructure(node.id, name, resolve(child(place, 'init'), scopes));
  }
  if (node.type === 'AssignmentExpression' && node.operator === '=') {
    return destructure(node.left, name, resolve(child(place, 'right'), scopes));
  }
  if (key !== 'params' || !parent) return undefined;
  const given = resolveCallbackParameter(withWrappers(parent), index, scopes);
  return destructure(node, name, given ?? { segments: [PARAMETER] });
}

function resolveCallbackParameter(
  { key, parent: call }: Place,
  index: number | undefined,
  scopes: Scopes,
): Reference | undefined {
  if (key !== 'arguments' || call?.node.type !== 'CallExpression') return undefined;
  const { callee } = call.node;
  // Vitest's `test.for(rows)` passes the row first.
  const comesSecond = callee.type === 'CallExpression' && memberName(callee.callee) === 'for';
  if (index !== (comesSecond ? 1 : 0)) return undefined;
  return memberName(callee) === 'then' && isMember(callee)
    ? dynamicImport(callee.object)
    : follow(resolve(child(call, 'callee'), scopes), CALLBACK_PARAMETER);
}

function destructure(
  pattern: Node,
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
