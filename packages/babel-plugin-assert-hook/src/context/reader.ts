import type { SiteVariable } from 'assert-runtime/internal';
import type { Describer } from '../describe/describer';
import type { Place } from '../syntax/place';
import { positionOf } from '../syntax/position';
import { THIS, type Binding } from '../syntax/scopes';
import type { Definition } from './definitions';
import { holderOfThis } from './properties';
import type { SourceFile } from './quotes';
import { ancestryOf, ancestryOfFixture } from './secrets';
import { initializerOf, isLostWithBlockScopes, isReadableAt, isSteady } from './variables';

const MAX_INPUTS = 4;

export interface ContextSettings extends SourceFile {
  /** Whether another plugin is going to turn `let` and `const` into `var`. */
  losesBlockScopes: boolean;
}

function isDefined<Item>(item: Item | undefined): item is Item {
  return item !== undefined;
}

/** Has the `catch` block of the assertion `at` read variables, where that is safe. */
export class Reader {
  constructor(
    private readonly at: Place,
    private readonly describer: Describer,
    private readonly settings: ContextSettings,
  ) {}

  /** `isFixture` is set for a hook's assignment to `this`, which a test of Mocha's inherits. */
  inputsOf({ origin, inputs, keysRead, search }: Definition, isFixture = false): SiteVariable[] {
    const variables = this.variables(inputs.slice(0, MAX_INPUTS), origin);
    const list = search && variables.find(({ name }) => name === search.name);
    if (list) list.search = { path: search.path, keys: search.keys };
    if (!keysRead) return variables;
    for (const variable of variables) {
      const keys = [...(keysRead.get(variable.name) ?? [])];
      if (keys.length === 1) variable.key = keys[0];
    }
    const keys = [...(keysRead.get(THIS) ?? [])].filter(isDefined).slice(0, MAX_INPUTS);
    const holder = keys.length > 0 ? holderOfThis(this.at) : undefined;
    if (!holder || !(isFixture || holder.node === holderOfThis(origin)?.node)) return variables;
    const { scopes, losesBlockScopes } = this.settings;
    // In a function of its own or of a compiled loop, the `catch` block has another `this`.
    if (losesBlockScopes || positionOf(this.at).kind !== 'statement') return variables;
    const slot = this.describer.readThisAtFailure(this.at);
    const fixtures = keys.map((key) => ({
      name: THIS,
      slot,
      key,
      ...ancestryOfFixture(key, scopes),
    }));
    return [...variables, ...fixtures];
  }

  variables(bindings: readonly Binding[], since: Place): SiteVariable[] {
    const variables = bindings.map((binding) => this.variable(binding, since));
    return variables.every(isDefined) ? variables : variables.filter(isDefined);
  }

  /**
   * Describes a variable that is read at the failure, but shown for the earlier place `since`.
   * Nothing if the `catch` block cannot read it.
   */
  variable(binding: Binding, since: Place): SiteVariable | undefined {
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
