/**
 * The callback around an assertion: a listener, a request handler or the end of an asynchronous
 * call. Tests, loops and helper functions are not meant; see `cases.ts` for those.
 */
import type { types } from '@babel/core';
import { child, closest, encloses, isFunction, textOf, type Place } from '../syntax/place';
import { namesIn, type Binding, type Scopes } from '../syntax/scopes';
import { takesCases } from './cases';
import { isTest } from './roles';
import { mayHoldData, readsOf } from './variables';

/** Such a parameter is a function or a placeholder, which would only make the generated code longer. */
const HOLDS_NO_DATA = /^(_+|t|done|next|cb|callback|resolve|reject)$/;
const MAY_COUNT = /\+\+|--|[+-]=/;
/** A handler that ignores its request has no parameter, or a placeholder. */
const IS_REQUEST = /^_?(req|request|ctx)?$/;

export interface Callback {
  place: Place<types.Function>;
  parameters: Binding[];
  /** The outer variables that it counts up or down, which tell one of its calls from another. */
  counters: Binding[];
  mayHandleRequests: boolean;
}

function counts({ node }: Place): boolean {
  const isStep = node.type === 'AssignmentExpression' && /^[+-]=$/.test(node.operator);
  return isStep || node.type === 'UpdateExpression';
}

function countersOf(place: Place, scopes: Scopes, code: string): Binding[] {
  if (!MAY_COUNT.test(textOf(place, code))) return [];
  return [...readsOf(place, scopes)].filter((binding) =>
    scopes.writesTo(binding).some((write) => counts(write) && encloses(place, write)),
  );
}

function readCallback(place: Place, scopes: Scopes, code: string): Callback | undefined {
  const { node } = place;
  if (!isFunction(node) || isTest(place) || takesCases(place, scopes)) return undefined;
  const names = node.params.flatMap(namesIn).map(({ name }) => name);
  const parameters = names
    .filter((name) => !HOLDS_NO_DATA.test(name))
    .flatMap((name) => scopes.lookUp(name, child(place, 'body')) ?? [])
    .filter((binding) => mayHoldData(binding, scopes));
  return {
    place: place as Place<types.Function>,
    parameters,
    counters: countersOf(place, scopes, code),
    mayHandleRequests: IS_REQUEST.test(names[0] ?? ''),
  };
}

/** The innermost function around a place, if it is a callback. Remembered for each function. */
export function callbackAround(inner: Place, scopes: Scopes, code: string): Callback | undefined {
  const place = closest(inner.parent, ({ node }) => isFunction(node));
  return place && scopes.remember(place.node, readCallback, place, code);
}

/** What the nearest `catch` clause around a place has caught, within the same function. */
export function caughtAround(inner: Place, scopes: Scopes): Binding[] {
  const place = closest(inner, ({ node }) => node.type === 'CatchClause' || isFunction(node));
  if (place?.node.type !== 'CatchClause') return [];
  return namesIn(place.node.param).flatMap(
    ({ name }) => scopes.lookUp(name, child(place, 'body')) ?? [],
  );
}
