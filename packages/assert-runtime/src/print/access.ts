import { isIndex } from '../values/reflect';
import { showable } from '../values/secrets';
import { isBareKey } from './objects';
import { print } from './print';

const MAX_KEY_LENGTH = 60;

/** How code would reach a part from its holder: `.id`, `[0]`, `['x-id']`, or in a Map `.get('id')`. */
export function accessText({ key, isEntry }: { key: unknown; isEntry?: boolean }): string {
  if (isEntry) return `.get(${print(showable(key), { maxLength: MAX_KEY_LENGTH })})`;
  if (typeof key === 'number' || (typeof key === 'string' && isIndex(key))) return `[${key}]`;
  if (typeof key === 'string' && key.length <= MAX_KEY_LENGTH && isBareKey(key)) return `.${key}`;
  return `[${print(key, { maxLength: MAX_KEY_LENGTH })}]`;
}
