import { builtinName, className } from './classes';
import { withProperties } from './objects';
import { ABSENT } from './placeholders';
import { platformReader } from './platform';
import {
  enumerableKeys,
  inheritedValue,
  isEnumerable,
  lineage,
  ownValue,
  type Key,
} from './reflect';
import { showable } from './secrets';
import type { Part, Shape } from './shape';

/** Not enumerable as a rule, but they say what went wrong. */
export const ERROR_DETAILS = ['cause', 'errors'];

export function errorField(error: object, key: string): unknown {
  const read = Object.hasOwn(error, key) ? undefined : platformReader(error, 'DOMException');
  return read ? read(key) : inheritedValue(error, key);
}

/** The enumerable keys that are not already shown as the name and message, and never the stack. */
export function errorKeys(error: object): Key[] {
  return enumerableKeys(error).filter(
    (key) => key !== 'stack' && key !== 'name' && key !== 'message',
  );
}

function errorName(error: object): string {
  const name = errorField(error, 'name');
  const namer = lineage(error).find((owner) => Object.hasOwn(owner, 'name'));
  // A subclass that sets no name of its own is better known by its class.
  const isChosen = namer !== undefined && builtinName(namer) === undefined;
  return isChosen && typeof name === 'string' && name ? name : (className(error) ?? 'Error');
}

function messageParts(message: unknown): Part[] {
  if (message === '' || message === ABSENT || message === undefined) return [];
  return [': ', typeof message === 'string' ? message : { value: message }];
}

export function errorShape(error: object): Shape {
  const head = ['[', errorName(error), ...messageParts(errorField(error, 'message')), ']'];
  const details = ERROR_DETAILS.filter(
    (key) => Object.hasOwn(error, key) && !isEnumerable(error, key),
  ).map((key) => ({ parts: [`[${key}]: `, { value: showable(ownValue(error, key)) }] }));
  return withProperties(head, error, errorKeys(error), details);
}
