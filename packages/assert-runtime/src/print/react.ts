import { functionName } from '../values/classes';
import { withoutProxies } from '../values/engine';
import { ABSENT } from '../values/placeholders';
import { isReactElement } from '../values/react-element';
import { isObject, ownField, ownValue } from '../values/reflect';
import { elementShape } from './markup';
import type { Part, Shape } from './shape';

/** How many of `memo` and `forwardRef` are looked through for a name. */
const MAX_WRAPPERS = 3;

function typeName(type: unknown, wrappers = 0): string | undefined {
  if (typeof type === 'string') return type;
  if (type === Symbol.for('react.fragment')) return '';
  if (typeof type === 'symbol') return type === ABSENT ? undefined : type.description;
  if (!isObject(type) || wrappers > MAX_WRAPPERS) return undefined;
  const displayName = ownField(type, 'displayName');
  if (typeof displayName === 'string') return displayName;
  if (typeof type === 'function') return functionName(withoutProxies(type) ?? {}) || undefined;
  return (
    typeName(ownField(type, 'render'), wrappers + 1) ??
    typeName(ownField(type, 'type'), wrappers + 1)
  );
}

function childPart(child: unknown): Part[] {
  if (typeof child === 'string') return [child];
  return isReactElement(child) ? [{ value: child }] : ['{', { value: child }, '}'];
}

export function reactShape(element: object): Shape {
  const rawProps = ownField(element, 'props');
  const props = (isObject(rawProps) ? withoutProxies(rawProps) : undefined) ?? {};
  const names = Object.keys(props).filter((name) => name !== 'children');
  const attributes = names.map((name): [string, unknown] => [name, ownValue(props, name)]);
  const key = ownField(element, 'key');
  if (typeof key === 'string') attributes.unshift(['key', key]);

  const content = ownValue(props, 'children');
  const target = isObject(content) ? withoutProxies(content) : content;
  const list = Array.isArray(target) ? target : content === ABSENT ? [] : [content];
  function* children(): Iterable<Part[]> {
    for (let index = 0; index < list.length; index++) yield childPart(ownValue(list, index));
  }
  const tag = typeName(ownField(element, 'type')) ?? 'Anonymous';
  return elementShape({ tag, attributes, childCount: list.length, children });
}
