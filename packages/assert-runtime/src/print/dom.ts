import { withoutProxies } from '../values/engine';
import { platformReader, type PlatformReader } from '../values/platform';
import { elementShape } from './markup';
import { textShape, type Entry, type Part, type Shape } from './shape';

const COMMENT_NODE = 8;

function* childrenOf(readNode: PlatformReader): Iterable<object> {
  let child = readNode('firstChild') as object | null | undefined;
  while (child) {
    yield child;
    // jsdom makes forms and selects proxies.
    const node = withoutProxies(child);
    child = node && (platformReader(node, 'Node')?.('nextSibling') as object | null | undefined);
  }
}

function* childParts(readNode: PlatformReader): Iterable<Part[]> {
  for (const child of childrenOf(readNode)) {
    const node = withoutProxies(child) ?? child;
    const isText = platformReader(node, 'Text') !== undefined;
    const text = isText ? (platformReader(node, 'Node')?.('nodeValue') as string) : undefined;
    // The indentation of the HTML source is not content.
    yield [text === undefined ? { value: node } : text.replace(/^\n\s*|\n[ \t]*$/g, '')];
  }
}

function attributesOf(read: PlatformReader): [string, unknown][] {
  const names = read('getAttributeNames') as string[];
  return Array.from(names, (name) => [name, read('getAttribute', name)]);
}

/** The attributes of an `<input>` say how it began. What was typed or ticked since takes their place. */
function withLiveState(attributes: [string, unknown][], read: PlatformReader): [string, unknown][] {
  const isBox = /^(checkbox|radio)$/.test(read('type') as string);
  const [name, state] = isBox ? ['checked', read('checked') && ''] : ['value', read('value')];
  const live = new Map(attributes);
  if (state === false) live.delete(name);
  else if (isBox || state !== '' || live.has(name)) live.set(name, state);
  return [...live];
}

function childCount(readNode: PlatformReader): number {
  const list = withoutProxies(readNode('childNodes') as object);
  return ((list && platformReader(list, 'NodeList')?.('length')) ?? 0) as number;
}

export function nodeShape(name: string, interfaces: Map<string, PlatformReader>): Shape {
  const readNode = interfaces.get('Node') as PlatformReader;
  const readElement = interfaces.get('Element');
  const text = readNode('nodeValue');
  if (typeof text === 'string') {
    if (readNode('nodeType') === COMMENT_NODE) return textShape('<!--', text, '-->');
    return textShape(name, ' ', { quoted: text });
  }
  const attributes = readElement ? attributesOf(readElement) : [];
  const readInput = interfaces.get('HTMLInputElement');
  return elementShape({
    tag: (readElement?.('localName') ?? readNode('nodeName')) as string,
    attributes: readInput ? withLiveState(attributes, readInput) : attributes,
    childCount: childCount(readNode),
    children: () => childParts(readNode),
  });
}

export function nodeListShape(name: string, read: PlatformReader): Shape {
  const count = read('length') as number;
  function* entries(): Iterable<Entry> {
    for (let index = 0; index < count; index++) yield { parts: [{ value: read('item', index) }] };
  }
  return { head: [name, `(${count}) `], body: { style: 'array', count, name, entries } };
}
