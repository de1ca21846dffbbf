/** The lines that show one property of every item of a list, as `cart.items[*].price` does. */
import type { ContextFact } from '../format/record';
import { accessText } from '../print';
import { partsOf } from '../values/parts';
import { isObject } from '../values/reflect';
import { valueFact, type ContextInput, type Named } from './context-values';

/** Nothing unless every item has a primitive under the key. A cut keeps the item at `index`. */
export function columnFacts(
  list: Omit<Named, 'kind'>,
  key: unknown,
  input: ContextInput,
  index?: unknown,
): ContextFact[] {
  const { parts: items, isComplete } = partsOf(list.value);
  const cells = items.map(({ value }) =>
    partsOf(value).parts.find((part) => part.key === key && !part.isEntry),
  );
  const [first, second] = cells;
  const isColumn = isComplete && cells.every((cell) => cell && !isObject(cell.value));
  if (!first || !second || !isColumn || items[0]?.key !== 0) return [];
  const source = `${list.source}[*]${accessText(first)}`;
  const value = cells.map((cell) => cell?.value);
  const topic = { names: [], key: index };
  return [valueFact({ kind: 'where', source, value, changed: list.changed }, { ...input, topic })];
}
