import { className } from '../values/classes';
import { typedArrayLength, typedArrayName } from '../values/builtin-readers';
import { bytesOf, listProperties, viewParts, type TypedArray } from '../values/table';
import { listBody, propertyEntries, propertyEntry } from './objects';
import type { Body, Entry, Shape } from './shape';
import { countOf, CUT } from './fit-text';

const MAX_BYTES = 50;

function hexBody(bytes: TypedArray, length: number, name: string): Body {
  function* entries(): Iterable<Entry> {
    const shown = Math.min(length, MAX_BYTES);
    for (let index = 0; index < shown; index++) {
      const hex = Number(bytes[index]).toString(16).padStart(2, '0');
      yield { parts: [index === 0 ? hex : ` ${hex}`] };
    }
    const covers = length - shown;
    if (covers > 0)
      yield { parts: [` ${CUT} ${countOf(covers, 'more byte')}`], covers, isCut: true };
  }
  return { style: 'markup', count: length, name, entries };
}

export function typedArrayShape(array: TypedArray): Shape {
  const length = typedArrayLength(array);
  const builtin = typedArrayName(array);
  const name = className(array) ?? builtin;
  if (name === 'Buffer')
    return { head: ['<Buffer '], body: hexBody(array, length, name), tail: '>' };
  const keys = listProperties(array, length);
  function* entries(): Iterable<Entry> {
    for (let index = 0; index < length; index++) yield { parts: [{ value: array[index] }] };
    yield* propertyEntries(array, keys);
  }
  return {
    head: [name, name === builtin ? `(${length}) ` : `(${length}) [${builtin}] `],
    body: { style: 'array', count: length + keys.length, name, entries },
  };
}

export function arrayBufferShape(buffer: object): Shape {
  const name = className(buffer) ?? 'ArrayBuffer';
  let bytes: Uint8Array;
  try {
    bytes = bytesOf(buffer);
  } catch {
    return { head: [name, ' { (detached), byteLength: 0 }'] };
  }
  return {
    head: [name, ' { [Uint8Contents]: <'],
    body: hexBody(bytes, bytes.length, name),
    tail: `>, byteLength: ${bytes.length} }`,
  };
}

export function dataViewShape(view: object): Shape {
  const name = className(view) ?? 'DataView';
  const entries = Object.entries(viewParts(view)).map(([key, value]) => propertyEntry(key, value));
  return { head: [name, ' '], body: listBody(name, entries) };
}
