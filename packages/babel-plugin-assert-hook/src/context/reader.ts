import type { SitePath, SiteVariable } from 'assert-runtime/internal';
import type { Describer } from '../describe/describer';
import { textOf, type Place } from '../syntax/place';
import { positionOf } from '../syntax/position';
import { THIS, type Binding } from '../syntax/scopes';
import type { Definition } from './definitions';
import { pathsReadIn, type Path } from './paths';
import { holderOfThis, keysReadIn } from './properties';
import type { SourceFile } from './quotes';
import { ancestryOf, ancestryOfFixture } from './secrets';
import { initializerOf, isLostWithBlockScopes, isReadableAt, isSteady } from './variables';

const MAX_INPUTS = 4;
const MAX_PATHS = 2;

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
  inputsOf({ origin, inputs, value, search }: Definition, isFixture = false): SiteVariable[] {
    const variables = this.variables(inputs.slice(0, MAX_INPUTS), origin, value);
    const list = search && variables.find(({ name }) => name === search.name);
    if (list) list.search = { path: search.path, keys: search.keys };
    if (!value || !textOf(value, this.settings.code).includes(THIS)) return variables;
    const keys = [...(keysReadIn(value).get(THIS) ?? [])].filter(isDefined).slice(0, MAX_INPUTS);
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

  /** `user` is the code that reads them, if the parts that it reads are of interest. */
  variables(bindings: readonly Binding[], since: Place, user?: Place): SiteVariable[] {
    const { scopes, code } = this.settings;
    const variables: SiteVariable[] = [];
    for (const binding of bindings) {
      const variable = this.variable(binding, since);
      if (!variable) continue;
      const paths = user && scopes.remember(user.node, pathsReadIn, user, code).get(binding);
      if (paths) variable.paths = this.describePaths(paths, since);
      variables.push(variable);
    }
    return variables;
  }

  private describePaths(paths: readonly Path[], since: Place): SitePath[] | undefined {
    if (paths.length > MAX_PATHS) return undefined;
    const described = paths.map((path) => this.describePath(path, since));
    return described.every((path) => path.length > 0) ? described : undefined;
  }

  /** A path ends before a variable that may by now select another part. */
  private describePath([key, ...rest]: Path, since: Place): SitePath {
    if (key === undefined) return [];
    if (typeof key === 'string') return [key, ...this.describePath(rest, since)];
    const index = this.variable(key.binding, since);
    if (!index || index.unsteady) return [];
    return [
      { name: index.name, slot: index.slot, offset: key.offset },
      ...this.describePath(rest, since),
    ];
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
