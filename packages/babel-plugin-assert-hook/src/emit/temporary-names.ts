import type { Scope } from '../babel';
import type { NameSource } from '../describe/recorder';

/** Names the variables that hold recorded values. Assertions share them, so few are declared. */
export class TemporaryNames {
  private readonly pool: string[] = [];
  private count = 0;

  constructor(private readonly program: Scope) {}

  /** An assertion inside another one must not overwrite what that has recorded so far. */
  sourceFor({ nested }: { nested: boolean }): NameSource {
    let used = 0;
    const fresh = (): string => this.fresh();
    return { fresh, shared: nested ? fresh : () => (this.pool[used++] ??= fresh()) };
  }

  // Other plugins do not see these declared, but the names that they make start with `_`.
  private fresh(): string {
    const name = `$value${++this.count}`;
    return this.program.hasReference(name) || this.program.hasGlobal(name) ? this.fresh() : name;
  }
}
