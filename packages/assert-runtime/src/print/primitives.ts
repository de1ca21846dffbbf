import { isPlaceholder } from '../values/placeholders';
import { fitPlain, fitQuoted } from './fit-text';

/** Converting a bigint to decimal takes more than linear time. */
const MAX_DIGITS = 10_000;
const HUGE = 10n ** BigInt(MAX_DIGITS);
const NEGATIVE_HUGE = -HUGE;

function fitBigInt(value: bigint, width: number, mayCut: boolean): string | undefined {
  if (value < HUGE && value > NEGATIVE_HUGE) return fitPlain(`${String(value)}n`, width, mayCut);
  const sign = value < 0n ? 'negative ' : '';
  return mayCut ? fitPlain(`[${sign}BigInt of over ${MAX_DIGITS} digits]`, width, true) : undefined;
}

export function fitPrimitive(value: unknown, width: number, mayCut: boolean): string | undefined {
  if (typeof value === 'string') return fitQuoted(value, width, mayCut);
  if (typeof value === 'bigint') return fitBigInt(value, width, mayCut);
  if (isPlaceholder(value)) return fitPlain(value.description ?? '', width, false);
  if (typeof value === 'symbol') return fitPlain(String(value), width, mayCut);
  // A part of a number would read as another number.
  const text = Object.is(value, -0) ? '-0' : String(value);
  return text.length <= width ? text : undefined;
}
