/** Hints for two lists of bytes or items, of which a diff prints one to a line. */
import { equalContents } from '../diff';
import { print } from '../print';
import { typedArrayLength, typedArrayName } from '../values/builtin-readers';
import { kindOfValue } from '../values/kind';
import { partsOf } from '../values/parts';
import { showable } from '../values/secrets';

const MAX_BYTES_COMPARED = 1_000_000;
const MAX_TEXT_BYTES = 40;
const MAX_HEX_BYTES = 12;
const MAX_ITEMS_PAIRED = 20;

interface Bytes {
  at: ArrayLike<number>;
  length: number;
}

function bytesIn(value: unknown): Bytes | undefined {
  if (kindOfValue(value) !== 'typedArray' || typedArrayName(value as object) !== 'Uint8Array')
    return undefined;
  const length = typedArrayLength(value as object);
  return length <= MAX_BYTES_COMPARED ? { at: value as Uint8Array, length } : undefined;
}

function slice({ at, length }: Bytes, start: number, count: number): number[] {
  return Array.from(
    { length: Math.min(count, length - start) },
    (_, index) => at[start + index] as number,
  );
}

function asText(bytes: Bytes): string | undefined {
  const codes = slice(bytes, 0, MAX_TEXT_BYTES);
  const isText = codes.every(
    (code) => (code >= 0x20 && code < 0x7f) || code === 0x0a || code === 0x0d,
  );
  return isText && bytes.length <= MAX_TEXT_BYTES
    ? print(showable(String.fromCharCode(...codes)))
    : undefined;
}

function asHex(bytes: Bytes, start: number): string {
  const hex = slice(bytes, start, MAX_HEX_BYTES).map((code) => code.toString(16).padStart(2, '0'));
  return `<${hex.join(' ')}${start + MAX_HEX_BYTES < bytes.length ? ' ...' : ''}>`;
}

/** Runners print bytes as decimal numbers, and tests write them as text or in hex. */
export function bytesHint(left: unknown, right: unknown): string | undefined {
  const [one, other] = [bytesIn(left), bytesIn(right)];
  if (!one || !other) return undefined;
  const shorter = Math.min(one.length, other.length);
  let index = 0;
  while (index < shorter && one.at[index] === other.at[index]) index++;
  if (index === one.length && index === other.length) return undefined;
  const [text, otherText] = [asText(one), asText(other)];
  if (text && otherText) return `As text, the bytes are ${text} and ${otherText}.`;
  const lengths = `They have ${one.length} and ${other.length} bytes`;
  if (index === shorter && shorter > 0) return `${lengths}, and the first ${shorter} are equal.`;
  const difference = `${asHex(one, index)} and ${asHex(other, index)}.`;
  return one.length === other.length
    ? `From byte ${index} on, in hex: ${difference}`
    : `${lengths}. From byte ${index} on, in hex: ${difference}`;
}

export function orderHint(left: unknown, right: unknown): string | undefined {
  if (kindOfValue(left) !== 'array' || kindOfValue(right) !== 'array') return undefined;
  const { length } = left as unknown[];
  if (length !== (right as unknown[]).length || length > MAX_ITEMS_PAIRED) return undefined;
  const [one, other] = [partsOf(left), partsOf(right)];
  if (!one.isComplete || !other.isComplete) return undefined;
  const unpaired = other.parts;
  let isMoved = false;
  for (const { value } of one.parts) {
    const index = unpaired.findIndex((item) => equalContents(value, item.value));
    if (index === -1) return undefined;
    isMoved ||= index > 0;
    unpaired.splice(index, 1);
  }
  return isMoved ? 'The arrays have the same items, in another order.' : undefined;
}
