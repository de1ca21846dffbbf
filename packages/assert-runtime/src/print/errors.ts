import { builtinName, className } from '../values/classes';
import { errorField } from '../values/builtin-readers';
import { ERROR_DETAILS, errorKeys } from '../values/table';
import { ABSENT } from '../values/placeholders';
import { isEnumerable, lineage, ownValue } from '../values/reflect';
import { showable } from '../values/secrets';
import { withProperties } from './objects';
import type { Part, Shape } from './shape';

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
