import { isInspectable, ownField, prototypeOf, storedValue } from './reflect';

/** Whether something that was imported is a module's exports rather than data. */
export function looksLikeModule(value: unknown): boolean {
  if (!isInspectable(value) || Array.isArray(value) || ArrayBuffer.isView(value)) return false;
  if (Object.hasOwn(value, '__esModule') || Object.hasOwn(value, Symbol.toStringTag)) return true;
  const keys = Object.keys(value).slice(0, 20);
  const functions: unknown[] = keys
    .map((key) => storedValue(value, key)?.value)
    .filter((part) => typeof part === 'function');
  // For `module.exports = new Parser(); module.exports.Parser = Parser`.
  if (functions.includes(ownField(prototypeOf(value), 'constructor'))) return true;
  return functions.length > keys.length / 2;
}
