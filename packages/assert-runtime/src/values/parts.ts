/** Lists what an object holds, for the searches that a report makes. Runs no getter and no trap. */
import { mapEntries } from './builtin-readers';
import { draftOf } from './drafts';
import { isEnvironment } from './environment';
import { kindOf } from './kind';
import { isPlaceholder } from './placeholders';
import { enumerableKeys, isInspectable, ownValue } from './reflect';
import { isSecretKey } from './secrets';

export interface HeldPart {
  key: string | number | symbol;
  value: unknown;
  /** Set for an entry of a Map. */
  isEntry?: true;
}

export interface HeldParts {
  parts: HeldPart[];
  /** False if there are too many, or if one is behind a getter or has a secret's name. */
  isComplete: boolean;
}

const MAX_PARTS = 100;

function* allParts(holder: object): Generator<HeldPart | undefined> {
  const kind = kindOf(holder);
  if (kind === 'array') {
    for (let key = 0; key < (holder as unknown[]).length; key++)
      yield { key, value: ownValue(holder, key) };
  } else if (kind === 'map') {
    for (const [key, value] of mapEntries(holder)) {
      const hasPlainKey = typeof key === 'string' || typeof key === 'number';
      yield hasPlainKey ? { key, value, isEntry: true } : undefined;
    }
  } else if ((kind === 'object' || kind === 'error') && !isEnvironment(holder)) {
    for (const key of enumerableKeys(holder)) yield { key, value: ownValue(holder, key) };
  } else {
    yield undefined;
  }
}

/** The items of an array, the entries of a Map, or the properties of an object. */
export function partsOf(value: unknown): HeldParts {
  const parts: HeldPart[] = [];
  try {
    const holder = draftOf(value)?.contents ?? value;
    if (!isInspectable(holder)) return { parts, isComplete: false };
    let count = 0;
    for (const part of allParts(holder)) {
      if (++count > MAX_PARTS) break;
      if (part && !isPlaceholder(part.value) && !isSecretKey(part.key)) parts.push(part);
    }
    return { parts, isComplete: parts.length === count };
  } catch {
    // The export of a module throws until it is initialised.
    return { parts, isComplete: false };
  }
}

/** Sockets, servers and streams are all event emitters. */
export function isEmitter(value: unknown): boolean {
  return isInspectable(value) && Object.hasOwn(value, '_events');
}
