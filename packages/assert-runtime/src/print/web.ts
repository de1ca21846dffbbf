import { className, tagOf } from '../values/classes';
import { pairsOf, platformInterfaces } from '../values/platform';
import { callBuiltin } from '../values/reflect';
import { pairEntry } from './collections';
import { nodeListShape, nodeShape } from './dom';
import { listBody, propertyEntry } from './objects';
import type { Entry, Shape } from './shape';

/** What tells one object of an interface from another. Its own properties are mere internals. */
const TELLING_ATTRIBUTES = new Map([
  ['AbortSignal', ['aborted']],
  ['Blob', ['size', 'type']],
  ['DOMTokenList', ['value']],
  ['Event', ['type']],
  ['File', ['name']],
  ['Request', ['method', 'url', 'headers']],
  ['Response', ['status', 'url', 'headers']],
  ['URL', ['href']],
]);

function pairListShape(name: string, pairs: [string, unknown][]): Shape {
  function* entries(): Iterable<Entry> {
    for (const [key, value] of pairs) yield pairEntry(key, value);
  }
  return { head: [name, ' '], body: { style: 'collection', count: pairs.length, name, entries } };
}

/** `window.location` is the one object whose attributes are its own, and cannot be replaced. */
function locationShape(value: object): Shape | undefined {
  const href = Reflect.getOwnPropertyDescriptor(value, 'href');
  if (!href?.get || href.configurable || tagOf(value) !== 'Location') return undefined;
  const entry = propertyEntry('href', callBuiltin(value, 'href', value));
  return { head: ['Location '], body: listBody('Location', [entry]) };
}

/** The shape of a DOM node, a URL or another object of the web platform, if it is one. */
export function webShape(value: object): Shape | undefined {
  const interfaces = platformInterfaces(value);
  if (interfaces.size === 0) return locationShape(value);
  const name = className(value) ?? 'Object';
  if (interfaces.has('Node')) return nodeShape(name, interfaces);
  const readList = interfaces.get('NodeList') ?? interfaces.get('HTMLCollection');
  if (readList) return nodeListShape(name, readList);
  const pairs = pairsOf(interfaces);
  if (pairs) return pairListShape(name, pairs);
  const entries = [...interfaces].flatMap(([interfaceName, read]) =>
    (TELLING_ATTRIBUTES.get(interfaceName) ?? []).map((key) => propertyEntry(key, read(key))),
  );
  return entries.length > 0 ? { head: [name, ' '], body: listBody(name, entries) } : undefined;
}
