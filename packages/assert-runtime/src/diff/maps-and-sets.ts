import { mapEntries, setMembers } from '../values/builtin-readers';
import { ABSENT } from '../values/placeholders';
import { isObject } from '../values/reflect';
import { isSecretKey } from '../values/secrets';
import { Candidates, type Member, type Partner } from './candidates';
import type { Path } from './path';
import { isSame, type ObjectPair } from './properties';
import { pairAt, compareAgain, type Finding, type Pair, type Search, type Verdict } from './search';

function unsharedMembers(set: object, other: object, search: Search): Member[] {
  const members: Member[] = [];
  let index = 0;
  for (const key of setMembers(set)) {
    if (!search.spend(1)) break;
    if (!Set.prototype.has.call(other, key)) members.push({ key, index });
    index++;
  }
  return members;
}

function memberPair(path: Path, left: Member, right: Member): Pair {
  return pairAt(path, { text: `.values()[${left.index}]` }, left.key, right.key);
}

/** If one object is left on each side, it is taken to be the same one, changed. */
function lastPair(path: Path, [left, ...more]: Member[], right: Member[]): Pair | undefined {
  const other = right.length === 1 && more.length === 0 ? right[0] : undefined;
  return left && other && isObject(left.key) && isObject(other.key)
    ? memberPair(path, left, other)
    : undefined;
}

export function* compareSets(
  { left, right, path }: ObjectPair,
  search: Search,
): Generator<Finding> {
  let extra = unsharedMembers(left, right, search);
  let missing = unsharedMembers(right, left, search);
  let last = lastPair(path, extra, missing);
  if (!last) {
    const candidates = new Candidates(extra, search);
    const wanted = missing;
    missing = [];
    for (const other of wanted) {
      const partner = candidates.take(other.key, ({ key }) => search.probe(key, other.key));
      if (!partner) missing.push(other);
      else if (partner.verdict === 'unsure') {
        yield* compareAgain(memberPair(path, partner.member, other), search);
      }
    }
    extra = [...candidates.remaining];
    // A probe needs to know only that something is left over, and not how it differs.
    if (!search.isProbe) last = lastPair(path, extra, missing);
  }
  if (last) {
    yield last;
    return;
  }
  for (const { key } of search.options.partial ? [] : extra) {
    yield { left: key, right: ABSENT, path, about: 'member' };
  }
  for (const { key } of missing) yield { left: ABSENT, right: key, path, about: 'member' };
}

function entryPair(path: Path, mapKey: unknown, left: unknown, right: unknown): Pair {
  return { ...pairAt(path, { mapKey }, left, right), isSecret: isSecretKey(mapKey) };
}

function valueIn(map: object, key: unknown): unknown {
  return Map.prototype.has.call(map, key) ? Map.prototype.get.call(map, key) : ABSENT;
}

/** A Map may have several deeply equal keys, so an entry whose value is equal too is preferred. */
function takeEntry(
  candidates: Candidates,
  [key, value]: [unknown, unknown],
  search: Search,
): Partner | undefined {
  const judgeKey = (member: Member): Verdict => search.probe(member.key, key);
  const judgeEntry = (member: Member): Verdict =>
    search.probe(member.value, value) === 'different' ? 'different' : judgeKey(member);
  if (candidates.remaining.size === 1) return candidates.take(key, judgeKey);
  const whole = candidates.take(key, judgeEntry);
  return whole ?? (search.isProbe ? undefined : candidates.take(key, judgeKey));
}

export function* compareMaps(
  { left, right, path }: ObjectPair,
  search: Search,
): Generator<Finding> {
  const extra: Member[] = [];
  const rightEntries = mapEntries(right)[Symbol.iterator]();
  let index = 0;
  for (const [key, value] of mapEntries(left)) {
    if (!search.spend(1)) return;
    // Most Maps have their keys in the same order. Iterating both together is faster than looking
    // each key up.
    const twin = rightEntries.next().value as [unknown, unknown] | undefined;
    const other = twin && twin[0] === key ? twin[1] : valueIn(right, key);
    if (other === ABSENT) extra.push({ key, value, index });
    else if (!isSame(value, other)) yield entryPair(path, key, value, other);
    index++;
  }
  if (extra.length === 0 && rightEntries.next().done) return;
  const candidates = new Candidates(extra, search);
  for (const [key, value] of mapEntries(right)) {
    if (!search.spend(1)) return;
    if (valueIn(left, key) !== ABSENT) continue;
    const partner = takeEntry(candidates, [key, value], search);
    if (partner?.verdict === 'unsure') {
      const { member } = partner;
      yield* compareAgain(
        pairAt(path, { text: `.keys()[${member.index}]` }, member.key, key),
        search,
      );
    }
    yield entryPair(path, key, partner ? partner.member.value : ABSENT, value);
  }
  if (search.options.partial) return;
  for (const { key, value } of candidates.remaining) yield entryPair(path, key, value, ABSENT);
}
