import { isAsymmetricMatcher, verdictOfMatcher } from '../values/asymmetric-matchers';
import { ABSENT, isAccessor } from '../values/placeholders';
import { isObject } from '../values/reflect';
import { indexOfDifferingForms } from './forms';
import { compareWithRules } from './with-rules';
import { compareObjects } from './by-kind';
import type { DiffOptions } from './options';
import { PairSet } from './pair-set';
import type { Path } from './path';
import type { ObjectPair } from './properties';
import {
  differenceOf,
  type Difference,
  type Finding,
  type Obstacle,
  type Pair,
  type Search,
  type Verdict,
} from './search';

/** Each probe inside another uses the call stack, so their depth is limited. */
const MAX_NESTED_PROBES = 30;
/** What it costs to open two objects, in units of comparing two primitives. */
const OBJECT_COST = 4;
/** A probe that costs less than this is quicker to repeat than to remember. */
const MIN_COST_TO_REMEMBER = 50;

export const MAX_PASSED_OVER = 4;

function compareLeaves(left: unknown, right: unknown, { loose }: DiffOptions): Verdict {
  if (left === ABSENT || right === ABSENT) return left === right ? 'equal' : 'different';
  if (isAccessor(left) || isAccessor(right)) return 'unsure';
  // `==` would call the methods of an object.
  if (isObject(left) || isObject(right)) return 'different';
  return Object.is(left, right) || (loose && left == right) ? 'equal' : 'different';
}

/** A depth-first search for differences, on a stack of its own so that any depth will do. */
export class Walk implements Search {
  /** Whether anything could not be compared. */
  isUnsure = false;
  spansRealms = false;
  /** The first few places that could not be looked into. */
  readonly passedOver: { path: Path; obstacle: Obstacle }[] = [];
  readonly isProbe: boolean;
  /** Pairs that have been opened. Meeting one again, by a cycle or a shared subtree, adds nothing. */
  private readonly opened = new PairSet();
  private readonly nesting: number;

  constructor(
    readonly options: DiffOptions,
    private workLeft: number,
    private readonly parent?: Walk,
  ) {
    this.isProbe = parent !== undefined;
    this.nesting = parent ? parent.nesting + 1 : 0;
  }

  get isExhausted(): boolean {
    return this.workLeft < 0;
  }

  spend(work: number): boolean {
    this.workLeft -= work;
    return !this.isExhausted;
  }

  limit(work: number): void {
    this.workLeft = Math.min(this.workLeft, work);
  }

  markUnsure(): void {
    this.isUnsure = true;
  }

  passOver(path: Path, obstacle: Obstacle): void {
    this.markUnsure();
    if (this.passedOver.length < MAX_PASSED_OVER) this.passedOver.push({ path, obstacle });
  }

  noteRealms(): void {
    this.spansRealms = true;
  }

  probe(left: unknown, right: unknown, maxWork = Infinity): Verdict {
    const verdict = this.judge(left, right, maxWork);
    // The main walk compares an unsure pair again, but a probe does not, so it becomes unsure
    // itself.
    if (verdict === 'unsure' && this.isProbe) this.markUnsure();
    return verdict;
  }

  private judge(left: unknown, right: unknown, maxWork: number): Verdict {
    if (!this.spend(1)) return 'unsure';
    if (this.isForMatcher(left, right))
      return verdictOfMatcher(left, right) ? 'equal' : 'different';
    if (!isObject(left) || !isObject(right)) return compareLeaves(left, right, this.options);
    if (left === right) return 'equal';
    if (this.nesting === MAX_NESTED_PROBES) return 'unsure';
    const budget = Math.min(maxWork, this.workLeft);
    const probe = new Walk(this.options, budget, this);
    const verdict = probe.verdict(left, right);
    const cost = budget - probe.workLeft;
    this.spend(cost + OBJECT_COST + this.nesting);
    const isSettled = verdict === 'equal' || (verdict === 'unsure' && this.isProbe);
    if (isSettled && cost >= MIN_COST_TO_REMEMBER) this.opened.add(left, right);
    if (verdict === 'equal' && probe.spansRealms) this.noteRealms();
    return verdict;
  }

  verdict(left: unknown, right: unknown): Verdict {
    if (!this.differences(left, right).next().done) return 'different';
    return this.isUnsure || this.isExhausted ? 'unsure' : 'equal';
  }

  *differences(left: unknown, right: unknown): Generator<Difference> {
    // A probe does not know its own path, so ignored paths do not apply in it.
    const rules = this.isProbe ? this.options.rules?.anywhere : this.options.rules;
    const stack: Iterator<Finding>[] = [[{ left, right, path: undefined, rules }].values()];
    // The pairs of objects that enclose the current level, outermost first.
    const owners: Pair[] = [];
    for (let level = stack[0]; level && !this.isExhausted; level = stack.at(-1)) {
      const finding = this.nextFinding(level);
      if (!finding) {
        stack.pop();
        owners.pop();
      } else if (!('about' in finding) && this.needsOpening(finding)) {
        stack.push(this.open(finding as ObjectPair));
        owners.push(finding);
      } else if ('about' in finding || this.differs(finding)) {
        // A difference inside a decimal or a date of some library reads best as that of the whole.
        const index = this.isProbe ? -1 : indexOfDifferingForms(owners);
        if (index === -1) {
          yield 'about' in finding ? finding : differenceOf(finding);
        } else {
          yield differenceOf(owners.splice(index)[0] as Pair);
          stack.length = index + 1;
        }
      }
    }
  }

  private open(pair: ObjectPair): Iterator<Finding> {
    return pair.rules ? compareWithRules(pair, pair.rules, this) : compareObjects(pair, this);
  }

  private isForMatcher(left: unknown, right: unknown): boolean {
    if (!this.options.matchers || left === ABSENT || right === ABSENT) return false;
    if (isAccessor(left) || isAccessor(right)) return false;
    return isAsymmetricMatcher(left) !== isAsymmetricMatcher(right);
  }

  private nextFinding(level: Iterator<Finding>): Finding | undefined {
    try {
      return level.next().value as Finding | undefined;
    } catch {
      this.markUnsure();
      return undefined;
    }
  }

  private needsOpening({ left, right, isSecret, rules }: Pair): boolean {
    if (!isObject(left) || !isObject(right) || left === right || isSecret) return false;
    if (this.isForMatcher(left, right) || this.hasOpened(left, right)) return false;
    // While an ignored path applies, a pair is not remembered: at another place, the same two
    // objects may have to be compared in full.
    if (rules === rules?.anywhere) this.opened.add(left, right);
    this.spend(OBJECT_COST);
    return true;
  }

  private hasOpened(left: object, right: object): boolean {
    return this.opened.has(left, right) || (this.parent?.hasOpened(left, right) ?? false);
  }

  private differs({ left, right, path, isSecret, rules }: Pair): boolean {
    if (isObject(left) && isObject(right) && !this.isForMatcher(left, right)) {
      if (!isSecret) return false;
      if (rules) return !rules.areEqual(left, right);
    }
    const verdict = this.probe(left, right);
    if (verdict === 'unsure' && (isAccessor(left) || isAccessor(right)))
      this.passOver(path, 'getter');
    else if (verdict === 'unsure') this.markUnsure();
    return verdict === 'different';
  }
}
