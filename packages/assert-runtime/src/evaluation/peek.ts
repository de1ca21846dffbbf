import { engineTypes as types } from '../print/engine';

// Questions about values that run none of the user's code.

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

/** An object that can be asked about its properties without setting off a proxy's traps. */
export function isInspectable(value: unknown): value is object {
  return isObject(value) && !types?.isProxy(value);
}

export function ownDescriptor(value: unknown, key: PropertyKey): PropertyDescriptor | undefined {
  try {
    return isInspectable(value) ? Object.getOwnPropertyDescriptor(value, key) : undefined;
  } catch {
    return undefined;
  }
}

/** Reads a built-in's internal state, which works across realms and throws for anything else. */
function readSlot(prototype: object, key: string, value: unknown): unknown {
  try {
    return Reflect.get(prototype, key, value);
  } catch {
    return undefined;
  }
}

/** The `length` of an array or the `size` of a Set or Map. */
export function sizeOf(value: unknown): number | undefined {
  if (!isInspectable(value)) return undefined;
  if (Array.isArray(value)) return value.length;
  if (types && !types.isSet(value) && !types.isMap(value)) return undefined;
  return (readSlot(Set.prototype, 'size', value) ?? readSlot(Map.prototype, 'size', value)) as
    number | undefined;
}

export function isBuiltInContainer(value: unknown): boolean {
  return sizeOf(value) !== undefined || ArrayBuffer.isView(value) || types?.isDate(value) === true;
}

export function isRegExp(value: unknown): boolean {
  return types ? types.isRegExp(value) : readSlot(RegExp.prototype, 'source', value) !== undefined;
}

/** Whether something that was imported is a module's exports rather than data. */
export function looksLikeModule(value: unknown): boolean {
  if (!isInspectable(value) || Array.isArray(value) || ArrayBuffer.isView(value)) return false;
  if (ownDescriptor(value, '__esModule') ?? ownDescriptor(value, Symbol.toStringTag)) return true;
  const keys = Object.keys(value).slice(0, 20);
  const functions = keys.filter((key) => typeof ownDescriptor(value, key)?.value === 'function');
  return functions.length > keys.length / 2;
}
