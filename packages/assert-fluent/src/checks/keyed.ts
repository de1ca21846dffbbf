import { elementsOf, entriesOf, type Entry, type Keyed } from '../compare/read-collection';
import { areEqual, byEquality } from '../compare/equal';
import { check, Misuse, type CheckTable } from '../core/check';
import { ANYTHING, ARRAY, BOOLEAN, KEYED, options } from '../core/kinds';
import { listed, note, show, showEach } from '../core/wording';
import { reporting } from '../lazy';
import type { ElementOf, Subject } from '../types';
import { asElementsOf } from './elements';

interface KeyRules<Key = unknown> {
  /** Keys that must be there. */
  required?: readonly Key[];
  /** Keys that may be there. */
  optional?: readonly Key[];
  /** Whether other keys may be there. By default they may, unless `optional` is given. */
  extra?: boolean;
}

export interface KeyedChecks<T, X> {
  hasKeys(rules: KeyRules<ElementOf<T>>): Subject<T, X>;
  /** Has the key, with a value deeply equal to this one. */
  hasEntry(key: ElementOf<T>, value: unknown): Subject<T, X>;
}

const KEY_RULES = options<KeyRules>({ required: ARRAY, optional: ARRAY, extra: BOOLEAN });

export const keyedChecks: CheckTable = {
  hasKeys: check(KEYED, [KEY_RULES], (actual, [given]) => {
    const rules = withDefaults(given);
    const { missing, unexpected } = breachesOf(rules, actual);
    return {
      pass: missing.length === 0 && unexpected.length === 0,
      claim: () => describeRules(rules),
      facts: () => ({ ...listed('missing', missing), ...listed('unexpected', unexpected) }),
    };
  }),
  hasEntry: check(KEYED, [ANYTHING, ANYTHING], (actual, [key, value]) => {
    const found = entriesUnder(key, actual);
    const pass = found.some((entry) => areEqual(entry[1], value));
    const sought = (): unknown => reporting().regrouped([[key, value]], actual);
    return {
      pass,
      claim: () => `have the entry ${show(sought())}`,
      facts: () =>
        found.length === 0
          ? note('it has no such key')
          : { found: reporting().regrouped(found, actual) },
      difference: () =>
        pass || found.length === 0
          ? []
          : reporting().differenceOf(reporting().regrouped(found, actual), sought()),
    };
  }),
};

function withDefaults({ required, optional, extra = !optional }: KeyRules): Required<KeyRules> {
  if (extra && !required)
    throw new Misuse('has nothing to check: list some keys in "required", or set "extra" to false');
  return { required: required ?? [], optional: optional ?? [], extra };
}

function breachesOf(
  rules: Required<KeyRules>,
  keyed: Keyed,
): Record<'missing' | 'unexpected', unknown[]> {
  const keys = elementsOf(keyed);
  const required = asElementsOf(keyed, rules.required);
  const allowed = [...required, ...asElementsOf(keyed, rules.optional)];
  return {
    missing: byEquality().partition(required, keys).outside,
    unexpected: rules.extra ? [] : byEquality().partition(keys, allowed).outside,
  };
}

function describeRules({ required, optional, extra }: Required<KeyRules>): string {
  const parts = [
    required.length > 0 && `the key${required.length > 1 ? 's' : ''} ${showEach(required)}`,
    optional.length > 0 && `optionally ${showEach(optional)}`,
  ].filter(Boolean);
  if (parts.length === 0) return extra ? 'have any keys' : 'have no keys';
  return `have ${parts.join(', ')}${extra ? '' : ', and no others'}`;
}

/** A Map may have several keys that are deeply equal. */
function entriesUnder(key: unknown, keyed: Keyed): Entry[] {
  const [sought] = asElementsOf(keyed, [key]);
  return entriesOf(keyed).filter((entry) => areEqual(entry[0], sought));
}
