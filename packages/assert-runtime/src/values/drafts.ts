/**
 * Immer's drafts are facades, but common enough to be known by their bookkeeping: it holds the
 * object that the draft started from, and the copy that has taken its changes.
 */
import { withoutProxies } from './engine';
import { isObject, storedValue } from './reflect';

const STATE = Symbol.for('immer-state');
/** A draft may have been started from another one. */
const MAX_NESTING = 10;

export interface Draft {
  /** The object that has the draft's present contents. */
  contents: object;
  isModified: boolean;
}

function stateOf(value: object): unknown {
  const target = withoutProxies(value);
  // The draft of a Map or a Set is no proxy.
  if (target === value) return storedValue(value, STATE)?.value;
  return Array.isArray(target) ? storedValue(target, 0)?.value : target;
}

export function draftOf(value: unknown, nesting = 0): Draft | undefined {
  const state = isObject(value) && nesting < MAX_NESTING ? stateOf(value) : undefined;
  if (!state) return undefined;
  const field = (key: string): unknown => storedValue(state, key)?.value;
  const contents = field('copy_') ?? field('base_');
  if (field('draft_') !== value || !isObject(contents)) return undefined;
  return {
    contents: draftOf(contents, nesting + 1)?.contents ?? contents,
    isModified: field('modified_') === true,
  };
}
