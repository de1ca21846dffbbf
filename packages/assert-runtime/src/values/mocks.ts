import { ownValue } from './reflect';

/** A mock's dozens of properties are its library's API, not the user's data. */
export function isMock(fn: object): boolean {
  return ownValue(fn, '_isMockFunction') === true || ownValue(fn, 'isSinonProxy') === true;
}
