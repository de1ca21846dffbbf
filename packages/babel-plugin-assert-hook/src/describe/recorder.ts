import type { NodePath, types } from '@babel/core';
import { substitute, type Types } from '../babel';
import { takesNameFromAssignment, yieldsPrimitive } from './rules';

/** Hands out the names of one assertion's temporaries. */
export interface NameSource {
  /** A name that other assertions of the same function use too. */
  shared: () => string;
  /** A name of its own, for a variable that a callback closes over. */
  fresh: () => string;
}

/** Collects the values of one assertion, each in a numbered slot. */
export class Recorder {
  /** What the runtime gets behind the call's own arguments. */
  readonly values: types.Expression[] = [];
  readonly temporaries: string[] = [];
  /** The temporaries that may hold an object. */
  readonly retaining: string[] = [];

  constructor(
    private readonly t: Types,
    private readonly names: NameSource,
    private readonly argumentCount: number,
  ) {}

  temporary({ fresh = false, retains = true } = {}): string {
    const name = fresh ? this.names.fresh() : this.names.shared();
    this.temporaries.push(name);
    if (retains) this.retaining.push(name);
    return name;
  }

  assign(name: string, value: types.Expression): types.Expression {
    const { t } = this;
    // f → (0, f)
    const unnamed = takesNameFromAssignment(value)
      ? t.sequenceExpression([t.numericLiteral(0), value])
      : value;
    return t.assignmentExpression('=', t.identifier(name), unnamed);
  }

  /** `a = b = value`, in runs short enough not to nest the tree deeply. */
  assignAll(names: readonly string[], value: () => types.Expression): types.Expression[] {
    const runs: types.Expression[] = [];
    for (let start = 0; start < names.length; start += 16) {
      const run = names.slice(start, start + 16);
      runs.push(run.reduceRight((right, name) => this.assign(name, right), value()));
    }
    return runs;
  }

  /** x → _value = x */
  copy(path: NodePath, fresh = false): string {
    const node = path.node as types.Expression;
    const name = this.temporary({ fresh, retains: !yieldsPrimitive(node) });
    substitute(path, this.assign(name, node));
    return name;
  }

  /** x → (effects, x), whatever stands in the path's place by now. */
  prepend(path: NodePath, effects: types.Expression[]): void {
    if (effects.length === 0) return;
    substitute(path, this.t.sequenceExpression([...effects, current(path)]));
  }

  slotOf(value: types.Expression): number {
    const isSameVariable = (other: types.Expression): boolean =>
      other.type === 'Identifier' && value.type === 'Identifier' && other.name === value.name;
    const known = this.values.findIndex(isSameVariable);
    return this.argumentCount + (known === -1 ? this.values.push(value) - 1 : known);
  }

  /** An expression for what is in a slot. */
  read(slot: number): types.Expression {
    return this.t.cloneNode(this.values[slot - this.argumentCount] as types.Expression);
  }
}

/** The node in a path's place, which the path itself does not learn of after `substitute`. */
export function current({ container, key }: NodePath): types.Expression {
  return (container as unknown as Record<string, types.Expression>)[
    key as string
  ] as types.Expression;
}
