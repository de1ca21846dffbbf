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
import { closest, isFunction, keyName, textOf, type Place } from '../syntax/place';
import type { Binding, Scopes } from '../syntax/scopes';
import { actionsBefore, type Action } from './actions';
import { bodiesReadFrom } from './bodies';
import { callbackAround, caughtAround, type Callback } from './callbacks';
import { caseVariables, defaultValueOf } from './cases';
import { completedCall } from './completions';
import {
  definitionOf,
  fixtureDefinitionOf,
  makerDefinitionOf,
  onlyDefinitionOf,
  type Definition,
} from './definitions';
import { excerptOf } from './excerpt';
import { raiserOf } from './flags';
import { guardOf, isCaught } from './guards';
import { caughtCallbackOf, outcomeOf } from './outcome';
import type { Quote } from './quotes';
import { Reader, type ContextSettings } from './reader';
import { isTest, testAround } from './roles';
import { ancestryOf, secretWordsIn } from './secrets';
import { Usage, type Defined } from './usage';
import { readsOf } from './variables';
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

class ContextDescriber {
  private readonly at: Place;
  private readonly reader: Reader;
  private readonly usage: Usage;

  constructor(
    private readonly assertion: Assertion,
    private readonly describer: Describer,
    private readonly settings: ContextSettings,
  ) {
    this.at = assertion.expression;
    this.reader = new Reader(this.at, describer, settings);
    this.usage = new Usage(assertion, settings);
  }

  describe(firstSlot: ArgumentSlot | undefined): SiteContext {
    const { scopes, lines, code } = this.settings;
    const { own, reads, definitions } = this.usage;
    const { signature } = this.assertion;
    const alwaysFails = signature.method === 'fail' || !this.usage.operand;
    const guard = alwaysFails ? guardOf(this.at, this.settings) : undefined;
    for (const input of guard?.inputs ?? []) this.usage.add(reads, input);
    // `ifError` prints the error with its stack, and starts nearly every callback of some suites.
    const isBrief = signature.method === 'ifError';
    this.usage.noteDefinitions(own, isBrief ? onlyDefinitionOf : definitionOf);
    this.usage.noteDefinitions(reads, definitionOf);
    // The status of a response is explained by the request that a listener was added to.
    const readsStatus = this.mayReadStatus();
    for (const { binding, definition } of readsStatus ? definitions.slice() : [])
      if (binding.kind === 'parameter' && definition.isListener)
        this.usage.noteDefinitions(definition.inputs, onlyDefinitionOf);
    const direct = definitions.slice();
    // An input that is set again may have had another value when it was read.
    for (const { binding, definition } of direct)
      if (binding.kind !== 'parameter')
        this.usage.noteDefinitions(definition.inputs, onlyDefinitionOf);
    const callback = isBrief ? undefined : callbackAround(this.at, scopes, code);
    const handlerTest = callback?.mayHandleRequests ? testAround(this.at) : undefined;
    const test = readsStatus ? testAround(this.at) : undefined;
    const actions = isBrief ? [] : this.actions(guard, callback);
    const described = definitions
      .slice(0, MAX_DEFINITIONS)
      .flatMap((each, index) =>
        this.isSetUp(each, actions) ? [] : this.describeDefinition(each, index >= direct.length),
      );
    return {
      definitions: unlessEmpty(
        this.fixtureDefinitions().concat(described, this.makerDefinitions()),
      ),
      actions: unlessEmpty(actions.flatMap((action) => this.describeAction(action))),
      flag: this.flag(),
      cases: unlessEmpty(this.cases()),
      reads: unlessEmpty(this.reader.variables(reads, this.at, this.at).slice(0, MAX_READS)),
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
      thrown: this.thrown(),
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

  /** The variables that came with those that the assertion reads. */
  private companions(
    callback: Callback | undefined,
    direct: readonly Defined[],
    readsStatus: boolean,
  ): SiteVariable[] {
    const found: SiteVariable[] = [];
    const add = (bindings: readonly Binding[], since: Place): void => {
      for (const binding of bindings) {
        if (found.length === MAX_COMPANIONS || this.usage.own.includes(binding)) continue;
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
    if (this.usage.operand)
      add(witnessesOf(this.usage.operand, this.usage.ofOperand, this.settings), this.at);
    return found;
  }

  /** Of `cart = makeCart(); cart.add(item)`, only the second tells how `cart.total` came about. */
  private isSetUp({ binding, definition }: Defined, actions: readonly Action[]): boolean {
    if (!definition.isBareCall || this.usage.operand?.node.type === 'Identifier') return false;
    const start = `${binding.identifier.name}.`;
    return actions.some(
      ({ target, origin }) =>
        target === binding && textOf(origin, this.settings.code).startsWith(start),
    );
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

  /** For a definition of something other than one of the assertion's variables. */
  private describeWithoutVariable(definition: Definition, isFixture: boolean): SiteDefinition[] {
    if (this.usage.misleads(definition)) return [];
    const { line, source } = definition;
    return [{ line, source, inputs: this.reader.inputsOf(definition, isFixture) }];
  }

  private fixtureDefinitions(): SiteDefinition[] {
    const definition =
      this.usage.operand && fixtureDefinitionOf(this.usage.operand, this.at, this.settings);
    return definition ? this.describeWithoutVariable(definition, true) : [];
  }

  private makerDefinitions(): SiteDefinition[] {
    const { operand, definitions } = this.usage;
    const definition = operand && makerDefinitionOf(operand, this.at, this.settings);
    if (!definition || definitions.some((known) => known.definition === definition)) return [];
    return this.describeWithoutVariable(definition, false);
  }

  private actions(guard: Quote | undefined, callback: Callback | undefined): Action[] {
    if (guard) return [{ ...guard, addsToDefinition: true }];
    const { operand, ofOperand, definitions } = this.usage;
    // A test often catches the error of `fail`, and looks in its message for a word of that statement.
    if (!operand || this.assertion.signature.method === 'fail') return [];
    const defining = definitions.map(({ definition }) => definition);
    const tested = { at: this.at, operand, variables: ofOperand };
    const before = actionsBefore(tested, defining, this.settings);
    if (before.length > 0 || !callback) return before;
    return completedCall(callback, ofOperand, defining, this.settings);
  }

  private describeAction(action: Action): SiteAction[] {
    const { origin, line, source, target, sets, addsToDefinition } = action;
    const variable = target && this.reader.variable(target, this.at);
    if ((target && !variable) || this.usage.misleads(action)) return [];
    const others = action.inputs.filter((input) => !this.usage.own.includes(input));
    return [
      {
        line,
        source,
        mentions: secretWordsIn(origin, this.settings),
        variable,
        sets: sets || undefined,
        addsToDefinition: addsToDefinition || undefined,
        inputs: unlessEmpty(
          this.reader.variables(others.slice(0, MAX_ACTION_INPUTS), origin, origin),
        ),
      },
    ];
  }

  private flag(): SiteFlag | undefined {
    for (const binding of this.usage.ofOperand) {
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
        ({ binding, test }) =>
          !test || this.usage.isUsed(binding) || readsOf(test, scopes).has(binding),
      )
      .slice(0, MAX_CASES)
      .flatMap(({ binding, body }) => {
        const variable = this.reader.variable(binding, body);
        if (variable) variable.byDefault = defaultValueOf(binding);
        return variable ?? [];
      });
  }

  private thrown(): number | undefined {
    const callback = caughtCallbackOf(this.assertion, this.settings);
    return callback && this.describer.add('thrown', callback, { callback });
  }

  private outcome(firstSlot: ArgumentSlot | undefined): SiteOutcome | undefined {
    const outcome = outcomeOf(this.assertion, this.settings);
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
  // In `try { work(); assert.fail(); } catch (error) { … }`, the message goes on to the next check.
  if (assertion.signature.method === 'fail' && isCaught(assertion.expression)) return {};
  return new ContextDescriber(assertion, describer, settings).describe(firstSlot);
}
