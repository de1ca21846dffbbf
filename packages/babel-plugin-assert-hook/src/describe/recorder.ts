import type { NodePath, types } from '@babel/core';
import { repeat, wrap, type Types } from '../babel';
import * as build from '../nodes';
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

  /** x → $value = x */
  copy(path: NodePath, fresh = false): string {
    const node = path.node as types.Expression;
    const name = this.temporary({ fresh, retains: !yieldsPrimitive(node) });
    wrap(path, build.assign(name, node), 'right');
    if (takesNameFromAssignment(node)) this.prepend(path, [build.number(0)]);
    return name;
  }

  /** x → (effects, x) */
  prepend(path: NodePath, effects: types.Expression[]): void {
    if (effects.length === 0) return;
    wrap(path, build.sequence([...effects, path.node as types.Expression]), 'expressions');
  }

  slotOf(value: types.Expression): number {
    const isSameVariable = (other: types.Expression): boolean =>
      other.type === 'Identifier' && value.type === 'Identifier' && other.name === value.name;
    const known = this.values.findIndex(isSameVariable);
    return this.argumentCount + (known === -1 ? this.values.push(value) - 1 : known);
  }

  /** An expression for what is in a slot. */
  read(slot: number): types.Expression {
    return repeat(this.t, this.values[slot - this.argumentCount] as types.Expression);
  }
}
