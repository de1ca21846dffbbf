import { storedValue } from './reflect';

/** What a ref of Vue's holds. A computed one may hold a stale value, so it has no field to show. */
export function refFields(value: object): [key: string, value: unknown][] | undefined {
  if (storedValue(value, '__v_isRef')?.value !== true) return undefined;
  const held = storedValue(value, '_rawValue');
  return held ? [['value', held.value]] : [];
}
