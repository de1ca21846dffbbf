/**
 * Only the engine knows a proxy's target or a promise's result, and only `util.inspect` can ask it.
 * Letting `inspect` print them would run getters. So this file hooks into the check that `inspect`
 * makes for cycles: it notes each object that is checked, and answers "seen before", which keeps
 * `inspect` from looking inside it.
 */
import type { InspectOptions } from 'node:util';
import { nodeBuiltin } from './node-builtin';

const util = nodeBuiltin('node:util');

/** Node's exact type tests; absent in a browser. */
export const engineTypes = util?.types;

/** An object that `inspect` reached, or the text that it made of a primitive or a state. */
export type Sighting = { object: object } | { text: string };

interface InspectContext {
  seen: { includes: (object: object) => boolean };
}

const QUIET: InspectOptions = {
  breakLength: Infinity,
  colors: false,
  customInspect: false,
  // Bounds the proxies that may be wrapped around one another.
  depth: 10,
  getters: false,
  maxArrayLength: 2,
  maxStringLength: 10_000,
  showHidden: false,
  // Otherwise Node 20 reads the property `0` of the target.
  showProxy: true,
};

function listenTo(value: object, enter?: object): Sighting[] {
  const sightings: Sighting[] = [];
  function includes(object: object): boolean {
    if (object === enter) {
      enter = undefined;
      return false;
    }
    sightings.push({ object });
    return true;
  }
  function stylize(this: InspectContext | undefined, text: string): string {
    if (this) this.seen.includes = includes;
    if (!text.startsWith('[Circular')) sightings.push({ text });
    return '';
  }
  const options = { stylize, ...QUIET };
  // `stylize` is first called for the leading null, which lets it install the hook before `value`
  // is reached.
  util?.inspect([null, value], options);
  return sightings.slice(1);
}

let listeningWorks: boolean | undefined;

/** Node does not promise any of this, so it is tried on a harmless value first. */
function canListen(): boolean {
  if (listeningWorks === undefined) {
    const target = {};
    try {
      const [first] = listenTo(new Proxy(target, {}));
      listeningWorks = first !== undefined && 'object' in first && first.object === target;
    } catch {
      listeningWorks = false;
    }
  }
  return listeningWorks;
}

/** The object behind any number of proxies; undefined if one is revoked or cannot be seen into. */
export function withoutProxies(value: object): object | undefined {
  if (!engineTypes?.isProxy(value)) return value;
  const [first] = canListen() ? listenTo(value) : [];
  return first && 'object' in first && !engineTypes.isProxy(first.object)
    ? first.object
    : undefined;
}

export function isRevoked(value: unknown): boolean {
  if (!engineTypes?.isProxy(value)) return false;
  try {
    // This runs no trap, and throws only for a proxy that is revoked.
    Array.isArray(value);
    return false;
  } catch {
    return true;
  }
}

/** Reads the promise's constructor and tag, so the caller has to know that they are harmless. */
export function promiseState(promise: object): { result: Sighting; rejected: boolean } | undefined {
  const [result, ...rest] = canListen() ? listenTo(promise, promise) : [];
  if (!result) return undefined;
  return { result, rejected: rest.some((next) => 'text' in next && next.text === '<rejected>') };
}
