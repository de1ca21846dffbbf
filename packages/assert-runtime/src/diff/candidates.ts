import { timeOf } from '../values/table';
import { withoutProxies } from '../values/engine';
import { kindOf } from '../values/kind';
import { isObject, ownValue } from '../values/reflect';
import type { Search, Verdict } from './search';

/** A member of a Set or an entry of a Map, and its place in the order of iteration. */
export interface Member {
  key: unknown;
  value?: unknown;
  index: number;
}

export interface Partner {
  member: Member;
  verdict: Verdict;
}

/** Fewer members than this are quicker to try one by one. */
const MIN_FOR_FINGERPRINTS = 16;
const FINGERPRINT_DEPTH = 2;
const FINGERPRINT_WIDTH = 8;
const FINGERPRINT_TEXT = 40;

/**
 * A short text that equal values share and others seldom do, so that few candidates need a full
 * comparison.
 */
function fingerprint(value: unknown, depth: number, search: Search): string {
  if (typeof value === 'string') return value.slice(-FINGERPRINT_TEXT);
  if (typeof value === 'number') return String(value);
  const target = depth > 0 && isObject(value) ? withoutProxies(value) : undefined;
  const kind = target && kindOf(target);
  if (target && kind === 'date') return String(timeOf(target));
  if (!target || (kind !== 'array' && kind !== 'object')) return '';
  const keys = kind === 'array' ? [0, 1, 2, 3] : Object.keys(target).sort();
  if (!search.spend(keys.length)) return '';
  const parts = keys.slice(0, FINGERPRINT_WIDTH);
  return parts.map((key) => fingerprint(ownValue(target, key), depth - 1, search)).join();
}

/** The members of the left side that are still without a partner on the right. */
export class Candidates {
  readonly remaining: Set<Member>;
  private readonly buckets: Map<string, Set<Member>> | undefined;

  constructor(
    members: Member[],
    private readonly search: Search,
  ) {
    this.remaining = new Set(members);
    const { loose, partial, matchers } = search.options;
    if (members.length < MIN_FOR_FINGERPRINTS || loose || partial || matchers) return;
    this.buckets = new Map();
    for (const member of members.filter(({ key }) => isObject(key))) {
      const print = fingerprint(member.key, FINGERPRINT_DEPTH, search);
      this.buckets.set(print, (this.buckets.get(print) ?? new Set<Member>()).add(member));
    }
  }

  /** Takes out the first member that may be equal to `key`, and that `judge` does not rule out. */
  take(key: unknown, judge: (member: Member) => Verdict): Partner | undefined {
    // The collection's own `has` has already looked for an equal primitive.
    if (!isObject(key) && !this.search.options.loose) return undefined;
    const bucket = this.buckets
      ? this.buckets.get(fingerprint(key, FINGERPRINT_DEPTH, this.search))
      : this.remaining;
    for (const member of bucket ?? []) {
      const verdict = judge(member);
      if (verdict === 'different') continue;
      bucket?.delete(member);
      this.remaining.delete(member);
      return { member, verdict };
    }
    return undefined;
  }
}
