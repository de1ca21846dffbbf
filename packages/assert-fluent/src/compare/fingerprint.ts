import { isObject, tagOf, type Properties } from './classify';

const MOST_VALUES_READ = 256;
const MOST_CHARACTERS_READ = 256;

type Part = [label: string, value: unknown];

/**
 * A number that deeply equal values share and others seldom do, so that a search among many
 * objects needs few deep comparisons. The budget is split evenly among children, which bounds
 * the work on cycles and keeps the result independent of the order of keys.
 */
export function fingerprint(
  value: unknown,
  ignoredKeys: readonly PropertyKey[],
  budget = MOST_VALUES_READ,
): number {
  if (!isObject(value)) return typeof value === 'function' ? 0 : hashText(String(value));
  if (budget < 1) return 0;
  const parts = partsOf(value, ignoredKeys, budget);
  const share = (budget - 1) / parts.length;
  let sum = parts.length;
  for (const [label, part] of parts) {
    sum = (sum + mix(hashText(label), fingerprint(part, ignoredKeys, share))) | 0;
  }
  return sum;
}

function partsOf(value: object, ignoredKeys: readonly PropertyKey[], budget: number): Part[] {
  if (Array.isArray(value) || ArrayBuffer.isView(value)) {
    const list = value as ArrayLike<unknown>;
    const length = Math.min(list.length, budget);
    return Array.from({ length }, (_, index) => [String(index), list[index]]);
  }
  switch (tagOf(value)) {
    case 'Date':
      return [['', Number(value)]];
    case 'URL':
    case 'RegExp':
      return [['', (value as URL | RegExp).toString()]];
    case 'Set':
    case 'Map': {
      const members = value as Set<unknown>;
      return members.size > budget ? [] : Array.from(members, (member) => ['', member]);
    }
    default:
      return Object.keys(value)
        .filter((key) => !ignoredKeys.includes(key))
        .map((key) => [key, (value as Properties)[key]]);
  }
}

function hashText(text: string): number {
  const stride = Math.ceil(text.length / MOST_CHARACTERS_READ);
  let hash = text.length;
  for (let index = 0; index < text.length; index += stride) {
    hash = mix(hash, text.charCodeAt(index));
  }
  return hash;
}

function mix(hash: number, next: number): number {
  const product = Math.imul(Math.imul(hash, 31) + next, 0x9e3779b1);
  return product ^ (product >>> 15);
}
