import { sharedState } from '../config/state';
import { isPlaceholder } from '../values/placeholders';

/** What the latest printer from `addPrinter` that works makes of the value. */
export function customText(value: unknown): string | undefined {
  const { printers } = sharedState();
  if (printers.length === 0 || isPlaceholder(value)) return undefined;
  for (const { test, print } of printers.toReversed()) {
    try {
      const text: unknown = test(value) ? print(value as never) : undefined;
      if (typeof text === 'string') return text;
    } catch {
      // The failure matters more than the printer's own fault; the next one gets its turn.
    }
  }
  return undefined;
}
