import { elementsOf, entriesOf, isKeyed, type Entry, type Keyed } from '../compare/read-collection';
import { byEquality } from '../compare/equal';
import { check, type Check, type CheckTable, type Outcome } from '../core/check';
import { COLLECTION } from '../core/kinds';
import { listed, show } from '../core/wording';
import { reporting } from '../lazy';
import type { Refinable, Subject } from '../types';
import { asElementsOf, sameElements, type Lister } from './elements';
import { elementOrder, type InOrder } from './in-order';

/** When both sides are Maps or objects, whole entries are compared. */
export interface SetChecks<T, X, N> {
  /** `containsExactly()`, for elements that are in a collection already. */
  containsExactlyElementsOf(other: string | object): Refinable<T, X, N, InOrder<T, X>>;
  /** Each of its elements is in the other collection. */
  isSubsetOf(other: string | object): Subject<T, X>;
  /** Has each element of the other collection. */
  isSupersetOf(other: string | object): Subject<T, X>;
  /** Has an element in common with the other collection. */
  intersects(other: string | object): Subject<T, X>;
}

type Elements = readonly unknown[];
type Relation = (own: Elements, others: Elements, list: Lister) => Omit<Outcome, 'claim'>;

export const setChecks: CheckTable = {
  containsExactlyElementsOf: relation('contain exactly the elements of', sameElements),
  isSubsetOf: relation('be a subset of', (own, others, list) => {
    const { outside } = byEquality().partition(own, others);
    return { pass: outside.length === 0, facts: () => list('unexpected', outside) };
  }),
  isSupersetOf: relation('be a superset of', (own, others, list) => {
    const { outside } = byEquality().partition(others, own);
    return { pass: outside.length === 0, facts: () => list('missing', outside) };
  }),
  intersects: relation('have an element in common with', (own, others, list) => {
    const { inside } = byEquality().partition(own, others);
    return { pass: inside.length > 0, facts: () => list('in common', inside) };
  }),
};

function relation(phrase: string, relate: Relation): Check {
  return check(COLLECTION, [COLLECTION], (actual, [other]) => {
    if (isKeyed(actual) && isKeyed(other)) {
      return { ...relateEntries(actual, other, relate), claim: () => `${phrase} ${show(other)}` };
    }
    const others = elementsOf(other);
    const claim = (): string => `${phrase} ${show(typeof other === 'string' ? other : others)}`;
    return { ...relate(elementsOf(actual), asElementsOf(actual, others), listed), claim };
  });
}

/** Entries are never shown as pairs, in which the printer would not know a secret by its key. */
function relateEntries(actual: Keyed, other: Keyed, relate: Relation): Omit<Outcome, 'claim'> {
  const list: Lister = (label, entries) =>
    entries.length > 0 ? { [label]: reporting().regrouped(entries as Entry[], actual, other) } : {};
  const { pass, facts, evidence } = relate(entriesOf(actual), entriesOf(other), list);
  return { pass, facts, evidence: evidence && elementOrder(elementsOf(actual), elementsOf(other)) };
}
