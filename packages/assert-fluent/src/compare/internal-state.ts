import { hasMethod, isError, isIterable, isPlainObject, tagOf, type Properties } from './classify';

const ERROR_FIELDS = ['name', 'message', 'cause', 'errors'];

/**
 * What an object holds beside its enumerable properties, as a value to compare in its place.
 * An object that shows nothing of its state, such as a promise, is its own answer.
 */
export function internalStateOf(value: object, ignoredKeys: readonly PropertyKey[]): unknown {
  if (isPlainObject(value)) return undefined;
  if (isError(value)) {
    return ERROR_FIELDS.filter((key) => !ignoredKeys.includes(key)).map(
      (key) => (value as object as Properties)[key],
    );
  }
  const tag = tagOf(value);
  switch (tag) {
    case 'Date':
    case 'Number':
    case 'String':
    case 'Boolean':
    case 'BigInt':
    case 'Symbol':
      return value.valueOf();
    case 'RegExp':
      return [(value as RegExp).toString(), (value as RegExp).lastIndex];
    case 'URL':
      return (value as URL).href;
    case 'ArrayBuffer':
    case 'SharedArrayBuffer':
      return new Uint8Array(value as ArrayBuffer);
    case 'DataView': {
      const { buffer, byteOffset, byteLength } = value as DataView;
      return new Uint8Array(buffer, byteOffset, byteLength);
    }
    case 'Promise':
      return value;
    default:
      return Object.keys(value).length > 0 ? undefined : privateStateOf(value, tag);
  }
}

function privateStateOf(value: object, tag: string): unknown {
  // Reading an iterator would use it up.
  if (isIterable(value)) return hasMethod(value, 'next') ? value : Array.from(value);
  if (hasMethod(value, 'toJSON')) return (value as { toJSON(): unknown }).toJSON();
  return tag === 'Object' ? undefined : value;
}
