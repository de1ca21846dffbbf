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
import type { Assertion } from '../find/assertions';
import { closest, isFunction, keyName, textOf, walk, type Place } from '../syntax/place';
import type { Binding, Scopes } from '../syntax/scopes';
import { actionsBefore, type Action } from './actions';
import { bodiesReadFrom } from './bodies';
import { callbackAround, caughtAround, type Callback } from './callbacks';
import { caseVariables } from './cases';
import {
  definitionOf,
  fixtureDefinitionOf,
  onlyDefinitionOf,
  type Definition,
} from './definitions';
import { excerptOf } from './excerpt';
import { raiserOf } from './flags';
import { guardOf } from './guards';
import { outcomeOf } from './outcome';
import type { Quote } from './quotes';
import { Reader, type ContextSettings } from './reader';
import { isTest, testAround } from './roles';
import { ancestryOf, secretWordsIn } from './secrets';
import { choosesALiteral, initializerOf, mayHoldData, readsOf, variablesReadBy } from './variables';
import { witnessesOf } from './witnesses';

// The runtime shows six lines at most, and leaves out some of what it is given.
const MAX_DEFINITIONS = 3;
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

function unlessEmpty<Item>(list: Item[]): Item[] | undefined {
  return list.length > 0 ? list : undefined;
}

interface Defined {
  binding: Binding;
  definition: Definition;
}

class ContextDescriber {
  private readonly at: Place;
  private readonly reader: Reader;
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
    this.reader = new Reader(this.at, describer, settings);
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
    const alwaysFails = signature.method === 'fail' || !this.operand;
    const guard = alwaysFails ? guardOf(this.at, this.settings) : undefined;
    for (const input of guard?.inputs ?? []) this.add(reads, input);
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
    const described = definitions
      .slice(0, MAX_DEFINITIONS)
      .map((definition, index) => this.describeDefinition(definition, index >= direct.length));
    return {
      definitions: unlessEmpty(this.fixtureDefinitions().concat(described)),
      actions: isBrief ? undefined : unlessEmpty(this.actions(guard)),
      flag: this.flag(),
      cases: unlessEmpty(this.cases()),
      reads: unlessEmpty(this.reader.variables(reads, this.at).slice(0, MAX_READS)),
      companions: unlessEmpty(this.companions(callback, direct, readsStatus)),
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
    return this.reader.variable(binding, this.at)?.slot;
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
      if (scopes.lookUp(binding.identifier.name, this.at) === binding && !this.misleads(definition))
        this.definitions.push({ binding, definition });
    }
  }

  /** Whether the report may give one of its names the value of another variable. */
  private misleads({ inputs, fleeting = [] }: Pick<Definition, 'inputs' | 'fleeting'>): boolean {
    const { scopes } = this.settings;
    const mayBeShown = (binding: Binding): boolean =>
      this.isUsed(binding) ||
      caseVariables(this.at, scopes).some((each) => each.binding === binding);
    const isShadowed = (input: Binding): boolean => {
      const other = scopes.lookUp(input.identifier.name, this.at);
      return !!other && other !== input && mayBeShown(other);
    };
    return inputs.some(isShadowed) || fleeting.some(mayBeShown);
  }

  /** Whether the assertion or one of its definitions reads a variable. */
  private isUsed(binding: Binding): boolean {
    return (
      this.own.includes(binding) ||
      this.definitions.some(({ definition }) => definition.inputs.includes(binding))
    );
  }

  /** The variables that came with those that the assertion reads. */
  private companions(
    callback: Callback | undefined,
    direct: readonly Defined[],
    readsStatus: boolean,
  ): SiteVariable[] {
    const found: SiteVariable[] = [];
    const add = (bindings: readonly Binding[], since: Place): void => {
      for (const binding of bindings) {
        if (found.length === MAX_COMPANIONS || this.own.includes(binding)) continue;
        const variable = this.reader.variable(binding, since);
        if (variable && !found.some(({ slot }) => slot === variable.slot)) found.push(variable);
      }
    };
    add(caughtAround(this.at, this.settings.scopes), this.at);
    if (callback) {
      add(callback.parameters, callback.place);
      add(callback.counters, this.at);
    }
    for (const { binding, definition } of direct) {
      if (readsStatus) add(bodiesReadFrom(binding, definition, this.at, this.settings), this.at);
      add(definition.siblings, definition.origin);
    }
    if (this.operand) add(witnessesOf(this.operand, this.ofOperand, this.settings), this.at);
    return found;
  }

  private describeDefinition(
    { binding, definition }: Defined,
    isIndirect: boolean,
  ): SiteDefinition {
    const { line, source, takesNothing, onlyNames, mayNotHaveRun } = definition;
    return {
      line,
      source,
      variable: this.reader.variable(binding, this.at),
      inputs: this.reader.inputsOf(definition),
      takesNothing: takesNothing || undefined,
      onlyNames: onlyNames || undefined,
      mayNotHaveRun,
      indirect: isIndirect || undefined,
    };
  }

  private fixtureDefinitions(): SiteDefinition[] {
    const definition = this.operand && fixtureDefinitionOf(this.operand, this.at, this.settings);
    if (!definition || this.misleads(definition)) return [];
    const { line, source } = definition;
    return [{ line, source, inputs: this.reader.inputsOf(definition, true) }];
  }

  private statementsThatActed(): Action[] {
    // A test often catches the error of `fail`, and looks in its message for a word of that statement.
    if (!this.operand || this.assertion.signature.method === 'fail') return [];
    const defining = this.definitions.map(({ definition }) => definition);
    const tested = { at: this.at, operand: this.operand, variables: this.ofOperand };
    return actionsBefore(tested, defining, this.settings);
  }

  private actions(guard: Quote | undefined): SiteAction[] {
    const actions = guard ? [{ ...guard, addsToDefinition: true }] : this.statementsThatActed();
    return actions.flatMap((action: Action) => {
      const { origin, line, source, target, sets } = action;
      const variable = target && this.reader.variable(target, this.at);
      if ((target && !variable) || this.misleads(action)) return [];
      const others = action.inputs.filter((input) => !this.own.includes(input));
      const inputs = unlessEmpty(this.reader.variables(others.slice(0, MAX_ACTION_INPUTS), origin));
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
      const variable = raiser && this.reader.variable(binding, this.at);
      if (variable) return { ...raiser, variable };
    }
    return undefined;
  }

  /** The case of a loop around a whole test matters only if the test uses it. */
  private cases(): SiteVariable[] {
    const { scopes } = this.settings;
    return caseVariables(this.at, scopes)
      .filter(
        ({ binding, test }) => !test || this.isUsed(binding) || readsOf(test, scopes).has(binding),
      )
      .slice(0, MAX_CASES)
      .map(({ binding, body }) => this.reader.variable(binding, body))
      .filter((variable) => variable !== undefined);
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
