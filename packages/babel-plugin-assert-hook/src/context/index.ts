/**
 * Describes the code around an assertion: where its variables came from, which case is running, and
 * what its callbacks read. None of that code is changed. The variables are read in the `catch`
 * block, so each one has to be in reach there, and the runtime decides which are worth showing.
 */
import type {
  ArgumentSlot,
  SiteAction,
  SiteContext,
  SiteDefinition,
  SiteFlag,
  SiteOutcome,
  SiteVariable,
} from 'assert-runtime/internal';
import type { Describer } from '../describe/describer';
import { isConstant } from '../describe/rules';
import type { Assertion } from '../find/assertions';
import { closest, isFunction, keyName, textOf, walk, type Place } from '../syntax/place';
import type { Binding, Scopes } from '../syntax/scopes';
import { actionsBefore } from './actions';
import { callbackAround, caughtAround, type Callback } from './callbacks';
import { caseVariables, isTest, testAround } from './cases';
import { definitionOf, onlyDefinitionOf, type Definition } from './definitions';
import { excerptOf } from './excerpt';
import { raiserOf } from './flags';
import { outcomeOf } from './outcome';
import type { SourceFile } from './quotes';
import { ancestryOf, secretWordsIn } from './secrets';
import {
  choosesALiteral,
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
const MAX_ACTION_INPUTS = 2;
const MAX_CASES = 6;
const MAX_READS = 4;
const MAX_COMPANIONS = 4;
// Only such an assertion can be about a server's error, for which the runtime needs the test's line.
const READS_STATUS = /\.(ok|status|statusCode)\b[^(]/;

/** Reading a variable keeps its value alive, which a test of garbage collection would notice. */
export function watchesGarbage({ names }: Scopes): boolean {
  return ['WeakRef', 'FinalizationRegistry', 'gc'].some((name) => names.has(name));
}

export interface ContextSettings extends SourceFile {
  /** Whether another plugin is going to turn `let` and `const` into `var`. */
  losesBlockScopes: boolean;
}

function unlessEmpty<Item>(list: Item[]): Item[] | undefined {
  return list.length > 0 ? list : undefined;
}

function isDefined<Item>(item: Item | undefined): item is Item {
  return item !== undefined;
}

interface Defined {
  binding: Binding;
  definition: Definition;
}

class ContextDescriber {
  private readonly at: Place;
  /** The data that the operands read. */
  private readonly own: Binding[] = [];
  /** The data that is read where the steps do not go: in callbacks, and in `rejects(load(id))`. */
  private readonly reads: Binding[] = [];
  private readonly definitions: Defined[] = [];
  /** The first operand that is no literal, and the data that it reads. */
  private operand: Place | undefined;
  private ofOperand: Binding[] = [];

  constructor(
    private readonly assertion: Assertion,
    private readonly describer: Describer,
    private readonly settings: ContextSettings,
  ) {
    this.at = assertion.expression;
  }

  describe(firstSlot: ArgumentSlot | undefined): SiteContext {
    const { scopes, lines, code } = this.settings;
    const { own, reads, definitions } = this;
    const { subject, args, signature } = this.assertion;
    const { role, operandCount } = signature;
    if (subject) this.noteReads(subject, true, true);
    args.forEach((arg, index) => {
      const isMessage = operandCount > 0 && index >= operandCount;
      this.noteReads(arg, !isMessage, role !== 'block' || index === 0);
    });
    // `ifError` prints the error with its stack, and starts nearly every callback of some suites.
    const isBrief = signature.method === 'ifError';
    this.noteDefinitions(own, isBrief ? onlyDefinitionOf : definitionOf);
    this.noteDefinitions(reads, definitionOf);
    // The status of a response is explained by the request that a listener was added to.
    const readsStatus = this.mayReadStatus();
    for (const { binding, definition } of readsStatus ? definitions.slice() : [])
      if (binding.kind === 'parameter' && definition.isListener)
        this.noteDefinitions(definition.inputs, onlyDefinitionOf);
    const direct = definitions.slice();
    // An input that is set again may have had another value when it was read.
    for (const { binding, definition } of direct)
      if (binding.kind !== 'parameter') this.noteDefinitions(definition.inputs, onlyDefinitionOf);
    const callback = isBrief ? undefined : callbackAround(this.at, scopes, code);
    const handlerTest = callback?.mayHandleRequests ? testAround(this.at) : undefined;
    const test = readsStatus ? testAround(this.at) : undefined;
    return {
      definitions: unlessEmpty(
        definitions
          .slice(0, MAX_DEFINITIONS)
          .map((definition, index) => this.describeDefinition(definition, index >= direct.length)),
      ),
      actions: isBrief ? undefined : unlessEmpty(this.actions()),
      flag: this.flag(),
      cases: unlessEmpty(this.cases()),
      reads: unlessEmpty(this.variables(reads, this.at).slice(0, MAX_READS)),
      companions: unlessEmpty(this.companions(callback, direct)),
      fromEnvironment: unlessEmpty(
        own
          .filter((binding) => ancestryOf(binding, scopes).environment === 'part')
          .map(({ identifier }) => identifier.name),
      ),
      testLine: test && lines.startOf(test.node)?.line,
      testEnd: handlerTest && lines.endOf(handlerTest.node)?.line,
      testContext: this.testContext(),
      outcome: this.outcome(firstSlot),
    };
  }

  /** The `t` of `t.assert.ok(x)`, unless the test itself asserts, where nothing swallows a failure. */
  private testContext(): number | undefined {
    const { call } = this.assertion;
    const callee = call?.node.callee;
    const owner = callee?.type === 'MemberExpression' ? callee.object : undefined;
    if (owner?.type !== 'MemberExpression' || owner.object.type !== 'Identifier') return undefined;
    if (keyName(owner.property, owner.computed) !== 'assert') return undefined;
    const around = closest(this.at, ({ node }) => isFunction(node));
    const binding = this.settings.scopes.lookUp(owner.object.name, this.at);
    if (binding?.kind !== 'parameter' || !around || isTest(around)) return undefined;
    return this.variable(binding, this.at)?.slot;
  }

  private mayReadStatus(): boolean {
    return READS_STATUS.test(textOf(this.at, this.settings.code));
  }

  private add(list: Binding[], binding: Binding | undefined): void {
    if (binding && !list.includes(binding) && mayHoldData(binding, this.settings.scopes))
      list.push(binding);
  }

  private addReadsOf(code: Place, list: Binding[]): void {
    for (const binding of variablesReadBy(code, this.settings.scopes, choosesALiteral))
      this.add(list, binding);
  }

  /** `mayCallBack` tells whether a function in this argument is run as a part of the check. */
  private noteReads(argument: Place, isOperand: boolean, mayCallBack: boolean): void {
    const { scopes } = this.settings;
    const { role, async } = this.assertion.signature;
    if (isConstant(argument, scopes) && argument.node.type.endsWith('Literal')) return;
    if (isOperand) this.addReadsOf(argument, this.own);
    if (isOperand && !this.operand && !argument.node.type.endsWith('Literal')) {
      this.operand = argument;
      this.ofOperand = this.own.slice();
    }
    if (!mayCallBack) return;
    if (role === 'block' && async) this.addReadsOf(argument, this.reads);
    walk(argument, (place) => {
      // `throws(parseIt)` and `rows.some(isActive)` name a callback that is written elsewhere.
      const binding = place.key === 'arguments' ? scopes.bindingOf(place) : undefined;
      const callback = (binding?.kind === 'const' ? initializerOf(binding) : undefined) ?? place;
      if (!isFunction(callback.node)) return true;
      this.addReadsOf(callback, this.reads);
      return false;
    });
  }

  private noteDefinitions(bindings: readonly Binding[], find: typeof definitionOf): void {
    const { scopes } = this.settings;
    for (const binding of bindings) {
      const definition = find(binding, this.at, this.settings);
      if (!definition || this.definitions.some((known) => known.definition === definition))
        continue;
      // A name that means another variable here would mislead.
      if (scopes.lookUp(binding.identifier.name, this.at) === binding)
        this.definitions.push({ binding, definition });
    }
  }

  /** The variables that came with those that the assertion reads. */
  private companions(callback: Callback | undefined, direct: readonly Defined[]): SiteVariable[] {
    const found: SiteVariable[] = [];
    const add = (bindings: readonly Binding[], since: Place): void => {
      for (const binding of bindings) {
        if (found.length === MAX_COMPANIONS || this.own.includes(binding)) continue;
        const variable = this.variable(binding, since);
        if (variable) found.push(variable);
      }
    };
    add(caughtAround(this.at, this.settings.scopes), this.at);
    if (callback) {
      add(callback.parameters, callback.place);
      add(callback.counters, this.at);
    }
    for (const { definition } of direct) add(definition.siblings, definition.origin);
    return found;
  }

  private describeDefinition(
    { binding, definition }: Defined,
    isIndirect: boolean,
  ): SiteDefinition {
    const { origin, line, source, inputs, takesNothing, onlyNames, mayNotHaveRun } = definition;
    return {
      line,
      source,
      variable: this.variable(binding, this.at),
      inputs: this.variables(inputs.slice(0, MAX_INPUTS), origin),
      takesNothing: takesNothing || undefined,
      onlyNames: onlyNames || undefined,
      mayNotHaveRun,
      indirect: isIndirect || undefined,
    };
  }

  private actions(): SiteAction[] {
    // A test often catches the error of `fail`, and looks in its message for a word of that statement.
    if (!this.operand || this.assertion.signature.method === 'fail') return [];
    const defining = this.definitions.map(({ definition }) => definition.origin);
    const tested = { at: this.at, operand: this.operand, variables: this.ofOperand };
    return actionsBefore(tested, defining, this.settings).flatMap((action) => {
      const { origin, line, source, target, sets } = action;
      const variable = target && this.variable(target, this.at);
      if (target && !variable) return [];
      const others = action.inputs.filter((input) => !this.own.includes(input));
      const inputs = unlessEmpty(this.variables(others.slice(0, MAX_ACTION_INPUTS), origin));
      const addsToDefinition = action.addsToDefinition || undefined;
      const mentions = secretWordsIn(textOf(origin, this.settings.code));
      return {
        line,
        source,
        mentions,
        variable,
        sets: sets || undefined,
        addsToDefinition,
        inputs,
      };
    });
  }

  private flag(): SiteFlag | undefined {
    for (const binding of this.ofOperand) {
      const raiser = raiserOf(binding, this.settings);
      const variable = raiser && this.variable(binding, this.at);
      if (variable) return { ...raiser, variable };
    }
    return undefined;
  }

  /** The case of a loop around a whole test matters only if the test uses it. */
  private cases(): SiteVariable[] {
    const { scopes } = this.settings;
    const isUsed = (binding: Binding): boolean =>
      this.own.includes(binding) ||
      this.definitions.some(({ definition }) => definition.inputs.includes(binding));
    const around = caseVariables(this.at, scopes);
    if (around.length === 0) return [];
    return around
      .filter(({ binding, test }) => !test || isUsed(binding) || readsOf(test, scopes).has(binding))
      .slice(0, MAX_CASES)
      .map(({ binding, body }) => this.variable(binding, body))
      .filter(isDefined);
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

  private variables(bindings: readonly Binding[], since: Place): SiteVariable[] {
    const variables = bindings.map((binding) => this.variable(binding, since));
    return variables.every(isDefined) ? variables : variables.filter(isDefined);
  }

  /**
   * Describes a variable that is read at the failure, but shown for the earlier place `since`.
   * Nothing if the `catch` block cannot read it.
   */
  private variable(binding: Binding, since: Place): SiteVariable | undefined {
    const { scopes, losesBlockScopes } = this.settings;
    if (!isReadableAt(binding, this.at, scopes)) return undefined;
    if (losesBlockScopes && isLostWithBlockScopes(binding, this.at, scopes)) return undefined;
    const made = initializerOf(binding)?.node.type;
    const { environment, madeOf } = ancestryOf(binding, scopes);
    return {
      name: binding.identifier.name,
      slot: this.describer.readAtFailure(binding),
      unsteady: isSteady(binding, since, this.at, scopes) ? undefined : true,
      literal: made === 'ArrayExpression' || made === 'ObjectExpression' || undefined,
      environment,
      madeOf,
    };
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
