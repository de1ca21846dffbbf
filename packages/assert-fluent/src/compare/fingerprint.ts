import {
  contentsOf,
  isDataObject,
  isObject,
  liveTagOf,
  primitiveOf,
  type Properties,
} from 'assert-runtime/values';
import type { Rules } from './equal';

const MOST_VALUES_READ = 256;
const MOST_CHARACTERS_READ = 256;

type Part = [label: string, value: unknown, rules: Rules | undefined];

/**
 * A number that deeply equal values share and others seldom do, so that a search among many
 * objects needs few deep comparisons. The budget is split evenly among children, which bounds
 * the work on cycles and keeps the result independent of the order of keys.
 */
export function fingerprint(value: unknown, rules: Rules, budget = MOST_VALUES_READ): number {
  if (!isDataObject(value)) return typeof value === 'function' ? 0 : hashText(String(value));
  if (budget < 1) return 0;
  const parts = partsOf(value, rules, budget).filter((part) => part[2]);
  const share = (budget - 1) / parts.length;
  let sum = parts.length;
  for (const [label, part, inner] of parts) {
    sum = (sum + mix(hashText(label), fingerprint(part, inner as Rules, share))) | 0;
  }
  return sum;
}

function partsOf(value: object, rules: Rules, budget: number): Part[] {
  const contents = contentsOf(value);
  const { items, numbers, primitive, keys } = contents;
  if (primitive) return [['', primitiveOf(value, contents), rules]];
  const list = items === 'indexed' ? (value as unknown[]) : numbers?.(value);
  if (list) {
    const length = Math.min(list.length, budget);
    return Array.from({ length }, (_, at) => [String(at), list[at], rules.property(at)]);
  }
  if (items) {
    const collection = value as Map<unknown, unknown>;
    if (collection.size > budget) return [];
    return Array.from(collection.entries(), ([key, item]) => {
      const inner = items === 'members' ? rules.item() : rules.item(key);
      return [isObject(key) ? '' : String(key), item, inner];
    });
  }
  if (liveTagOf(value) === 'URL') return [['', (value as URL).href, rules]];
  return keys(value).map((key) => {
    const inner = rules.property(key);
    return [String(key), inner && (value as Properties)[key], inner];
  });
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
