import type { types } from '@babel/core';
import {
  child,
  children,
  closest,
  fieldsOf,
  isFunction,
  isWrapper,
  rootOf,
  walk,
  type Node,
  type Place,
} from './place';

export type BindingKind =
  | 'const'
  /** Also a class and the parameter of a `catch`. */
  | 'let'
  | 'var'
  | 'parameter'
  | 'function'
  | 'import'
  /** A TypeScript enum or namespace. */
  | 'namespace'
  /** A type-only import, which is gone at run time. */
  | 'type';

export interface Binding {
  /** The name in its declaration. Babel updates this node when it renames the variable. */
  identifier: types.Identifier;
  kind: BindingKind;
  /** The declarator, parameter, import specifier, function, class or `catch` clause. */
  declaration: Place;
  /** The block, function, loop or program in which it can be used. */
  scope: Place;
}

const BLOCKS = new Set([
  'Program',
  'BlockStatement',
  'StaticBlock',
  'TSModuleBlock',
  'ForStatement',
  'ForInStatement',
  'ForOfStatement',
  'SwitchStatement',
]);

// These parts of a method or a `switch` run outside its scope.
const OUTSIDE_SCOPE = new Set(['key', 'decorators', 'discriminant']);

/** Stands for `this` among the names, since no variable can be called so. */
export const THIS = 'this';

const NO_PLACES: readonly Place[] = [];

function isBlock({ node }: Place): boolean {
  return BLOCKS.has(node.type);
}

function blockAround({ parent }: Place): Place {
  return closest(parent, isBlock) as Place;
}

/** Whether it is the body of a function, or another block to which a `var` belongs. */
export function holdsVars({ node, parent }: Place): boolean {
  if (node.type === 'BlockStatement') return parent !== undefined && isFunction(parent.node);
  return node.type === 'Program' || node.type === 'StaticBlock' || node.type === 'TSModuleBlock';
}

/** The variables that a pattern declares or assigns to. */
export function namesIn(pattern: Node | null | undefined): types.Identifier[] {
  if (!pattern) return [];
  if (isWrapper(pattern)) return namesIn(pattern.expression);
  switch (pattern.type) {
    case 'Identifier':
      return [pattern];
    case 'ObjectPattern':
      return pattern.properties.flatMap(namesIn);
    case 'ArrayPattern':
      return pattern.elements.flatMap(namesIn);
    case 'ObjectProperty':
      return namesIn(pattern.value);
    case 'AssignmentPattern':
      return namesIn(pattern.left);
    case 'RestElement':
      return namesIn(pattern.argument);
    case 'TSParameterProperty':
      return namesIn(pattern.parameter);
    default:
      return [];
  }
}

function importsType(node: Node): boolean {
  const { importKind } = fieldsOf(node);
  return importKind === 'type' || importKind === 'typeof';
}

/**
 * The variables and the calls of one file, gathered in a single walk. Which variable a name means
 * is worked out only when somebody asks, by climbing from the name to the scope that declares it.
 */
export class Scopes {
  readonly program: Place<types.Program>;
  /** Every call, each one before those inside it. */
  readonly calls: Place<types.CallExpression>[] = [];
  /** Every name that the file spells, also as `a.name` or `a['name']`. */
  readonly names = new Set<string>();
  /** Whether the file has a `with` statement. */
  hasWith = false;
  private readonly declared = new Map<Node, Map<string, Binding>>();
  /** The names that are declared anywhere but at the top level. */
  private readonly localNames = new Set<string>();
  /** The writes to each name, until they have been sorted by binding. */
  private readonly unsortedWrites = new Map<string, Place[]>();
  private readonly writes = new Map<Binding, Place[]>();
  private readonly propertyWrites = new Map<string, Place[]>();
  private readonly answers = new Map<object, Map<unknown, unknown>>();

  constructor(program: types.Program) {
    this.program = { node: program, parent: undefined, key: 'program', index: undefined };
    walk(this.program, this.visit.bind(this));
  }

  /**
   * Calls a function once for each key, and keeps its answers for this file. While it runs, the
   * answer for its key is `undefined`, so that following `var a = b, b = a` ends. A WeakMap in each
   * module would make V8 move every file's tree to the old heap, where collecting it is much slower.
   */
  remember<Subject, Answer, Extra = undefined>(
    key: unknown,
    work: (subject: Subject, scopes: Scopes, extra: Extra) => Answer,
    subject: Subject,
    extra?: Extra,
  ): Answer {
    let answers = this.answers.get(work);
    if (!answers) this.answers.set(work, (answers = new Map()));
    let answer = answers.get(key) as Answer;
    if (answer === undefined && !answers.has(key)) {
      answers.set(key, undefined);
      answers.set(key, (answer = work(subject, this, extra as Extra)));
    }
    return answer;
  }

  /** The variable that a name means at a place. A global has none. */
  lookUp(name: string, from: Place): Binding | undefined {
    if (!this.localNames.has(name)) return this.topLevel(name);
    for (let place = from; place.parent; place = place.parent) {
      const { key } = place;
      // The commonest parents declare nothing, and asking the map takes far longer.
      if (key === 'arguments' || key === 'expression' || key === 'callee' || key === 'object')
        continue;
      const binding = this.declared.get(place.parent.node)?.get(name);
      if (binding && !OUTSIDE_SCOPE.has(key)) return binding;
    }
    return undefined;
  }

  topLevel(name: string): Binding | undefined {
    return this.declared.get(this.program.node)?.get(name);
  }

  bindingOf(place: Place): Binding | undefined {
    return place.node.type === 'Identifier' ? this.lookUp(place.node.name, place) : undefined;
  }

  /** The assignments, updates, loops and further declarations that set a variable. */
  writesTo(binding: Binding): readonly Place[] {
    const { name } = binding.identifier;
    const unsorted = this.unsortedWrites.get(name);
    if (unsorted) {
      this.unsortedWrites.delete(name);
      for (const write of unsorted) {
        const target = this.lookUp(name, write);
        if (target) append(this.writes, target, write);
      }
    }
    return this.writes.get(binding) ?? NO_PLACES;
  }

  /** All that assigns to a property of a name, or of `THIS`, whichever object that is there. */
  writesToPropertiesOf(name: string): readonly Place[] {
    return this.propertyWrites.get(name) ?? NO_PLACES;
  }

  /** Whether a variable has, each time that it is read, the value that it was declared with. */
  keepsItsValue(binding: Binding): boolean {
    const { kind } = binding;
    if (kind === 'const') return true;
    // A `var` is set only when its declaration runs, and an import by its own module.
    if (kind !== 'let' && kind !== 'parameter' && kind !== 'function') return false;
    // `eval` sets anything, and in sloppy mode `arguments[0] = x` sets a parameter.
    if (this.names.has('eval') || (kind === 'parameter' && this.names.has('arguments'))) {
      return false;
    }
    return this.writesTo(binding).length === 0;
  }

  /**
   * Whether a variable is certain to be initialised at a place, so that reading it cannot throw.
   */
  isSurelyInitialised({ kind, declaration, scope }: Binding, at: Place): boolean {
    if (kind === 'var' || kind === 'function') return true;
    if (kind === 'type' || scope.node.type === 'SwitchStatement') return false;
    const declarer =
      declaration.node.type === 'CatchClause' ? child(declaration, 'param') : declaration;
    if ((declarer.node.end ?? Infinity) > (at.node.start ?? 0)) return false;
    if (kind === 'parameter') return true;
    // A function declaration can be called from above the variable. Other functions do not exist
    // before the code has reached them.
    let place: Place | undefined = at;
    for (; place && place.node !== scope.node; place = place.parent) {
      if (place.node.type === 'FunctionDeclaration' && isHoistedIn(place.parent, scope))
        return false;
    }
    return place !== undefined;
  }

  private visit(place: Place): boolean {
    const { node } = place;
    switch (node.type) {
      case 'Identifier':
        this.names.add(node.name);
        break;
      case 'CallExpression':
        this.calls.push(place as Place<types.CallExpression>);
        break;
      case 'MemberExpression':
        if (node.property.type === 'StringLiteral') this.names.add(node.property.value);
        break;
      case 'StringLiteral':
      case 'NumericLiteral':
      case 'ExpressionStatement':
      case 'ObjectProperty':
      case 'ObjectExpression':
      case 'BlockStatement':
      case 'VariableDeclarator':
        break;
      case 'AssignmentExpression':
      case 'ForInStatement':
      case 'ForOfStatement':
        this.noteWrite(node.left, place);
        break;
      case 'UpdateExpression':
        this.noteWrite(node.argument, place);
        break;
      case 'WithStatement':
        this.hasWith = true;
        break;
      default:
        // `declare const x` only describes a global.
        if (fieldsOf(node).declare === true) return false;
        this.noteDeclarations(place);
    }
    return true;
  }

  private noteDeclarations(place: Place): void {
    const { node } = place;
    switch (node.type) {
      case 'VariableDeclaration': {
        const kind = node.kind === 'var' || node.kind === 'let' ? node.kind : 'const';
        const scope = kind === 'var' ? (closest(place, holdsVars) as Place) : blockAround(place);
        for (const declarator of children(place, 'declarations')) {
          this.declare(child(declarator, 'id').node, kind, declarator, scope);
        }
        break;
      }
      case 'ImportSpecifier':
      case 'ImportDefaultSpecifier':
      case 'ImportNamespaceSpecifier': {
        const isType = importsType(node) || importsType((place.parent as Place).node);
        this.declare(node.local, isType ? 'type' : 'import', place, blockAround(place));
        break;
      }
      case 'TSImportEqualsDeclaration':
        this.declare(node.id, importsType(node) ? 'type' : 'import', place, blockAround(place));
        break;
      case 'TSEnumDeclaration':
      case 'TSModuleDeclaration':
        this.declare(node.id, 'namespace', place, blockAround(place));
        break;
      case 'FunctionDeclaration':
        this.declare(node.id, 'function', place, blockAround(place));
        break;
      case 'ClassDeclaration':
        this.declare(node.id, 'let', place, blockAround(place));
        break;
      case 'ClassExpression':
        this.declare(node.id, 'const', place, place);
        break;
      case 'CatchClause':
        this.declare(node.param, 'let', place, place);
        break;
      default:
    }
    if (!isFunction(node)) return;
    for (const parameter of children(place, 'params')) {
      this.declare(parameter.node, 'parameter', parameter, place);
    }
    // A parameter of the same name hides the function's own name.
    if (node.type === 'FunctionExpression' && !this.declared.get(node)?.has(node.id?.name ?? '')) {
      this.declare(node.id, 'function', place, place);
    }
  }

  private declare(
    pattern: Node | null | undefined,
    kind: BindingKind,
    declaration: Place,
    scope: Place,
  ): void {
    for (const identifier of namesIn(pattern)) {
      if (scope.parent) this.localNames.add(identifier.name);
      const bindings = this.declared.get(scope.node) ?? new Map<string, Binding>();
      this.declared.set(scope.node, bindings);
      if (bindings.has(identifier.name)) append(this.unsortedWrites, identifier.name, declaration);
      else bindings.set(identifier.name, { identifier, kind, declaration, scope });
    }
  }

  private noteWrite(target: Node, writer: Place): void {
    for (const { name } of namesIn(target)) append(this.unsortedWrites, name, writer);
    if (target.type !== 'MemberExpression') return;
    const { node: owner } = rootOf({ node: target, key: 'left' });
    if (owner.type === 'Identifier') append(this.propertyWrites, owner.name, writer);
    if (owner.type === 'ThisExpression') append(this.propertyWrites, THIS, writer);
  }
}

/** Whether a function declaration with this parent exists from the start of a scope. */
function isHoistedIn(parent: Place | undefined, scope: Place): boolean {
  return closest(parent, isBlock)?.node === scope.node;
}

function append<Key>(lists: Map<Key, Place[]>, key: Key, place: Place): void {
  const list = lists.get(key);
  if (list) list.push(place);
  else lists.set(key, [place]);
}
