// Which checks a subject offers. Throughout, `T` is the type of the value, `X` holds the user's
// extensions, and `N` is true just after `.not`.
import type { Class } from 'assert-runtime/values';
import type { CollectionChecks } from './checks/collection';
import type { CoordinateChecks, GeoPointChecks } from './checks/coordinates';
import type { DateChecks } from './checks/date';
import type {
  CollectionDerivations,
  GeneralDerivations,
  KeyedDerivations,
  ListDerivations,
} from './checks/derived';
import type { DocumentChecks, DocumentDerivations } from './checks/document';
import type { RejectionChecks, ThrowChecks } from './checks/error';
import type { GeneralChecks } from './checks/general';
import type { KeyedChecks } from './checks/keyed';
import type { MockChecks, MockDerivations } from './checks/mock';
import type { NumberChecks } from './checks/number';
import type { OrderChecks } from './checks/order';
import type {
  ConditionChecks,
  ConditionDerivations,
  ElementConditionChecks,
} from './checks/satisfy';
import type { SequenceChecks } from './checks/sequence';
import type { SetChecks } from './checks/set';
import type { DimensionChecks } from './checks/dimensions';
import type { StringChecks } from './checks/string';
import type { ClassChecks, TypeChecks } from './checks/type';
import type { AnyFunction } from './core/kinds';

/* eslint-disable @typescript-eslint/no-explicit-any, @typescript-eslint/no-empty-object-type --
   A parsed or thrown value is `any`, which offers every check; `{}` is the empty set of names. */
export type Untyped = any;
export type NoExtensions = {};
/* eslint-enable @typescript-eslint/no-explicit-any, @typescript-eslint/no-empty-object-type */

export type AssertThat<X = NoExtensions> = <T>(value: T) => Subject<T, X>;

/** A value under test, with the checks that suit its type. */
export type Subject<T, X = NoExtensions> = Modifiers<T, X> &
  Checks<T, X, false> &
  Derivations<T, X> &
  (X extends Pending ? Promise<Subject<T, Omit<X, keyof Pending>>> : unknown);

/** Is added to `X` once a chain waits for a promise. No check of the user's can be named `then`. */
export interface Pending {
  then: never;
}

interface Modifiers<T, X> extends Describable {
  /** Negates the next check. */
  readonly not: Checks<T, X, true> & Describable;
}

interface Describable {
  /** Puts a description before the failures of the checks that follow. */
  describedAs(description: string): this;
  /** Replaces the standard message in the failures of the checks that follow. */
  withMessage(message: string): this;
}

type Checks<T, X, N> = GeneralChecks<T, X, N> &
  ConditionChecks<T, X> &
  TypeChecks<T, X, N> &
  On<T, number | bigint, NumberChecks<T, X> & OrderChecks<T, X, number | bigint>> &
  On<T, number, CoordinateChecks<T, X>> &
  On<T, string, StringChecks<T, X> & DocumentChecks<T, X> & OrderChecks<T, X, string>> &
  On<T, Date, DateChecks<T, X> & OrderChecks<T, X, Date>> &
  OnList<T, ElementConditionChecks<T, X>> &
  OnCollection<T, CollectionChecks<T, X, N> & SequenceChecks<T, X> & SetChecks<T, X, N>> &
  OnKeyed<T, KeyedChecks<T, X>> &
  On<T, readonly unknown[], DimensionChecks<T, X> & GeoPointChecks<T, X>> &
  On<T, Class, ClassChecks<T, X>> &
  On<T, AnyFunction, ThrowChecks<T, X, N> & MockChecks<T, X, N>> &
  On<T, PromiseLike<unknown> | AnyFunction, RejectionChecks<T, X, N>> &
  ExtensionChecks<T, X>;

type Derivations<T, X> = GeneralDerivations<T, X> &
  On<T, string, DocumentDerivations<X>> &
  On<T, AnyFunction, MockDerivations<X>> &
  OnCollection<T, CollectionDerivations<X>> &
  OnKeyed<T, KeyedDerivations<T, X>> &
  OnList<T, ListDerivations<T, X> & ConditionDerivations<T, X>>;

type ExtensionChecks<T, X> = {
  [
    Name in Exclude<keyof X, keyof Pending> as X[Name] extends (
      actual: NonNullable<T>,
      ...args: never[]
    ) => unknown
      ? Name
      : never
  ]: X[Name] extends (actual: never, ...args: infer Args) => unknown
    ? (...args: Args) => Subject<T, X>
    : never;
};

/** Adds refinements to what a check returns, unless the check was negated. */
export type Refinable<T, X, N, Refinements, Negated = Refinements> = Subject<T, X> &
  (N extends true ? unknown : Refinements & { readonly not: Negated });

export type IsAny<T> = 0 extends 1 & T ? true : false;

/** Offers members if every type that `T` may be, null and undefined aside, is of the kind. */
type On<T, Kind, Members> =
  IsAny<T> extends true
    ? Members
    : [NonNullable<T>] extends [never]
      ? unknown
      : unknown extends T
        ? unknown
        : [NonNullable<T>] extends [Kind]
          ? Members
          : unknown;

/** Offers members unless `T` may be of the kind. */
type Unless<T, Kind, Members> =
  IsAny<T> extends true ? Members : [Extract<T, Kind>] extends [never] ? Members : unknown;

type AnyMap = ReadonlyMap<unknown, unknown>;

type NotCollection =
  | AnyFunction
  | Class
  | Date
  | RegExp
  | PromiseLike<unknown>
  | AsyncIterable<unknown>
  | { readonly [Symbol.toStringTag]: string };

type OnCollection<T, Members> = On<
  T,
  string | object,
  Unless<Exclude<T, Iterable<unknown>>, NotCollection, Members>
>;

type OnList<T, Members> = On<T, Iterable<unknown> & object, Unless<T, AnyMap, Members>>;

type OnKeyed<T, Members> = OnCollection<T, Unless<Exclude<T, AnyMap>, Iterable<unknown>, Members>>;

/** The elements of a Map or an object are its keys. */
export type ElementOf<T> =
  IsAny<T> extends true
    ? Untyped
    : T extends ReadonlyMap<infer Key, unknown>
      ? OrUnknown<Key>
      : T extends Iterable<infer Element>
        ? OrUnknown<Element>
        : T extends object
          ? PropertyKey
          : never;

/** An empty literal has elements of type `never`, which no argument could match. */
type OrUnknown<T> = [T] extends [never] ? unknown : T;
