/**
 * Describes the code around an assertion: where its variables came from, which case is running, and
 * what its callbacks read. None of that code is changed. The variables are read in the `catch`
 * block, so each one has to be in reach there, and the runtime decides which are worth showing.
 */
import type {
  ArgumentSlot,
  SiteContext,
  SiteDefinition,
  SiteOutcome,
  SiteVariable,
} from 'assert-runtime/internal';
import type { Describer } from '../describe/describer';
import type { Assertion } from '../find/assertions';
import { isFunction, walk, type Node, type Place } from '../syntax/place';
import type { Binding, Scopes } from '../syntax/scopes';
import { caseVariables, testAround } from './cases';
import { definitionOf, type Definition } from './definitions';
import { excerptOf } from './excerpt';
import { outcomeOf } from './outcome';
import { ancestryOf } from './secrets';
import {
  declaredName,
  initializerOf,
  isLostWithBlockScopes,
  isReadableAt,
  isSteady,
  mayHoldData,
  readsOf,
  variablesReadBy,
} from './variables';

// The runtime shows six lines at most, and leaves out some of what it is given.
const MAX_DEFINITIONS = 3;
const MAX_INPUTS = 4;
const MAX_CASES = 6;
const MAX_READS = 4;
// Only such an assertion can be about a server's error, for which the runtime needs the test's line.
const READS_STATUS = /\.(ok|status|statusCode)\b[^(]/;
const WRITTEN_OUT = /^(Array|Object)Expression$/;

/** Reading a variable keeps its value alive, which a test of garbage collection would notice. */
export function watchesGarbage({ names }: Scopes): boolean {
  return ['WeakRef', 'FinalizationRegistry', 'gc'].some((name) => names.has(name));
}

export interface ContextSettings {
  scopes: Scopes;
  /** Empty for a tree that came without its text. */
  code: string;
  assertions: ReadonlySet<Node>;
  /** Whether another plugin is going to turn `let` and `const` into `var`. */
  losesBlockScopes: boolean;
}

/**
 * Whether it is like `isProduction ? 'short' : 'long'`, whose value already shows which way the
 * condition went.
 */
function choosesALiteral(node: Node): boolean {
  return (
    node.type === 'ConditionalExpression' &&
    [node.consequent, node.alternate].every(({ type }) => type.endsWith('Literal'))
  );
}

function unlessEmpty<Item>(list: Item[]): Item[] | undefined {
  return list.length > 0 ? list : undefined;
}

class ContextDescriber {
  private readonly at: Place;
  private readonly slots = new Map<Binding, number>();

  constructor(
    private readonly assertion: Assertion,
    private readonly describer: Describer,
    private readonly settings: ContextSettings,
  ) {
    this.at = assertion.expression;
  }

  describe(firstSlot: ArgumentSlot | undefined): SiteContext {
    const { scopes } = this.settings;
    const { subject, args } = this.assertion;
    const parts = subject ? [subject, ...args] : args;
    const own = this.dataReadBy(parts.filter((part) => !this.isMessage(part)));
    const reads = this.dataReadBy(parts.flatMap((part) => this.unexplainedCode(part)));
    const direct = this.definitionsOf([...own, ...reads], []);
    const indirect = this.definitionsOf(
      direct.flatMap(({ inputs }) => inputs),
      direct,
    );
    const used = new Set([...own, ...[...direct, ...indirect].flatMap(({ inputs }) => inputs)]);
    return {
      definitions: unlessEmpty(
        [...direct, ...indirect]
          .slice(0, MAX_DEFINITIONS)
          .map((definition) => this.describeDefinition(definition, indirect.includes(definition))),
      ),
      cases: unlessEmpty(this.cases(used)),
      reads: unlessEmpty(
        reads.flatMap((binding) => this.variable(binding, this.at)).slice(0, MAX_READS),
      ),
      fromEnvironment: unlessEmpty(
        own
          .filter((binding) => ancestryOf(binding, scopes).environment === 'part')
          .map(({ identifier }) => identifier.name),
      ),
      testLine: this.mayReadStatus() ? testAround(this.at)?.node.loc?.start.line : undefined,
      outcome: this.outcome(firstSlot),
    };
  }

  private mayReadStatus(): boolean {
    const { start, end } = this.at.node;
    return READS_STATUS.test(this.settings.code.slice(start ?? 0, end ?? 0));
  }

  private isMessage(part: Place): boolean {
    const { args, signature } = this.assertion;
    return signature.operandCount > 0 && args.indexOf(part) >= signature.operandCount;
  }

  private dataReadBy(code: readonly Place[]): Binding[] {
    const { scopes } = this.settings;
    const bindings = new Set(
      code.flatMap((place) => variablesReadBy(place, scopes, choosesALiteral)),
    );
    return [...bindings].filter((binding) => mayHoldData(binding, scopes));
  }

  /** The code in an argument that the steps do not go into: callbacks, and all of `rejects(load(id))`. */
  private unexplainedCode(part: Place): Place[] {
    const { scopes } = this.settings;
    const { signature, args } = this.assertion;
    const found: Place[] = [];
    if (signature.role === 'block' && part !== args[0]) return found;
    if (signature.role === 'block' && signature.async) found.push(part);
    walk(part, (place) => {
      if (isFunction(place.node)) found.push(place);
      // `throws(parseIt)` and `rows.some(isActive)` name a callback that is written elsewhere.
      const binding = place.key === 'arguments' ? scopes.bindingOf(place) : undefined;
      const init = binding?.kind === 'const' ? initializerOf(binding) : undefined;
      if (init && isFunction(init.node)) found.push(init);
      return !isFunction(place.node);
    });
    return found;
  }

  private definitionsOf(bindings: readonly Binding[], known: readonly Definition[]): Definition[] {
    const { scopes, code } = this.settings;
    const declarations = new Set(known.map(({ binding }) => binding.declaration.node));
    return bindings.flatMap((binding) => {
      const definition = definitionOf(binding, this.at, scopes, code);
      // A name that means another variable here would mislead.
      if (!definition || scopes.lookUp(binding.identifier.name, this.at) !== binding) return [];
      if (declarations.has(binding.declaration.node)) return [];
      declarations.add(binding.declaration.node);
      return definition;
    });
  }

  private describeDefinition(
    { binding, line, source, inputs, takesNothing }: Definition,
    isIndirect: boolean,
  ): SiteDefinition {
    const [variable] = this.variable(binding, this.at);
    return {
      line,
      source,
      variable,
      inputs: inputs
        .slice(0, MAX_INPUTS)
        .flatMap((input) => this.variable(input, binding.declaration)),
      takesNothing: takesNothing || undefined,
      indirect: isIndirect || undefined,
    };
  }

  /** The case of a loop around a whole test matters only if the test uses it. */
  private cases(used: ReadonlySet<Binding>): SiteVariable[] {
    const { scopes } = this.settings;
    return caseVariables(this.at, scopes)
      .filter(
        ({ binding, test }) =>
          mayHoldData(binding, scopes) &&
          (!test || used.has(binding) || readsOf(test, scopes).has(binding)),
      )
      .slice(0, MAX_CASES)
      .flatMap(({ binding, body }) => this.variable(binding, body));
  }

  private outcome(firstSlot: ArgumentSlot | undefined): SiteOutcome | undefined {
    const outcome = outcomeOf(this.assertion, this.settings.assertions);
    if (!outcome) return undefined;
    const { place, callback, isDiscarded, isAwaited } = outcome;
    const source = isDiscarded ? excerptOf(place, this.settings.code) : undefined;
    if (isDiscarded && !source) return undefined;
    const slot = callback ? this.describer.add('copy', place, { callback }) : firstSlot;
    return typeof slot === 'number' ? { slot, source, awaited: isAwaited || undefined } : undefined;
  }

  /**
   * Describes a variable that is read at the failure, but shown for the earlier place `since`.
   * Empty if the `catch` block cannot read it.
   */
  private variable(binding: Binding, since: Place): SiteVariable[] {
    const { scopes, losesBlockScopes } = this.settings;
    if (!isReadableAt(binding, this.at, scopes)) return [];
    if (losesBlockScopes && isLostWithBlockScopes(binding, this.at, scopes)) return [];
    const slot =
      this.slots.get(binding) ?? this.describer.add('declared', declaredName(binding), {});
    this.slots.set(binding, slot);
    const unsteady = isSteady(binding, since, this.at, scopes) ? undefined : true;
    const literal = WRITTEN_OUT.test(initializerOf(binding)?.node.type ?? '') || undefined;
    const { name } = binding.identifier;
    return [{ name, slot, unsteady, literal, ...ancestryOf(binding, scopes) }];
  }
}

/** `firstSlot` is that of the subject, or else of the first argument. */
export function describeContext(
  assertion: Assertion,
  describer: Describer,
  firstSlot: ArgumentSlot | undefined,
  settings: ContextSettings,
): SiteContext {
  return new ContextDescriber(assertion, describer, settings).describe(firstSlot);
}
