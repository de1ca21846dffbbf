import { showable } from '../values/secrets';
import type { Entry, Part, Shape } from './shape';

export interface Element {
  tag: string;
  attributes: [name: string, value: unknown][];
  childCount: number;
  children: () => Iterable<Part[]>;
}

function attributeEntries({ attributes }: Element): Entry[] {
  const isPasswordField = attributes.some(([name, type]) => name === 'type' && type === 'password');
  return attributes.map(([name, value]) => {
    const key = isPasswordField && /^(?:value|defaultValue)$/.test(name) ? 'password' : name;
    const shown = showable(value, key);
    const parts = typeof shown === 'string' ? ['="', shown, '"'] : ['={', { value: shown }, '}'];
    return { parts: [` ${name}`, ...parts] };
  });
}

/** `<a href="/">Home</a>`, for DOM and React elements alike. */
export function elementShape(element: Element): Shape {
  const { tag, childCount } = element;
  const attributes = attributeEntries(element);
  function* entries(): Iterable<Entry> {
    yield* attributes;
    let opening = ['>'];
    for (const child of element.children()) {
      yield { parts: [...opening, ...child] };
      opening = [];
    }
  }
  return {
    head: ['<', tag],
    body: { style: 'markup', count: attributes.length + childCount, name: tag, entries },
    tail: childCount > 0 ? `</${tag}>` : ' />',
  };
}
