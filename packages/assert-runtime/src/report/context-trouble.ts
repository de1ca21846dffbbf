/**
 * Some instances keep an error in place of throwing it, as an invalid date or a failed result does.
 * If they have a form of their own, that tends to leave the details out.
 */
import type { ContextFact } from '../format/record';
import { accessText, print } from '../print';
import { kindOfValue } from '../values/kind';
import { ownFormOf } from '../values/own-form';
import { partsOf, type HeldPart } from '../values/parts';
import { isObject } from '../values/reflect';
import { isResponse } from '../values/responses';
import { valueFact, type ContextInput, type Named, type Told } from './context-values';

const HOLDS_TROUBLE = /^_?(invalid|error|failure)$/;

function holdsTrouble({ key, value }: HeldPart): boolean {
  return typeof key === 'string' && HOLDS_TROUBLE.test(key) && isObject(value);
}

/** Of a code, a reason and an explanation, the last is the longest and says the most. */
function longestText(holder: unknown): HeldPart | undefined {
  const lengthOf = ({ value }: HeldPart): number => (typeof value === 'string' ? value.length : 0);
  const [longest] = partsOf(holder).parts.toSorted((a, b) => lengthOf(b) - lengthOf(a));
  return longest && lengthOf(longest) > 0 ? longest : undefined;
}

export function troubleFacts(
  owner: Pick<Named, 'source' | 'value'>,
  input: ContextInput,
  told: Told,
): ContextFact[] {
  const field = partsOf(owner.value).parts.find(holdsTrouble);
  // The `error` of a response repeats its status and its body.
  if (!field || !ownFormOf(owner.value, print) || isResponse(owner.value)) return [];
  const text = kindOfValue(field.value) === 'error' ? undefined : longestText(field.value);
  const source = owner.source + accessText(field) + (text ? accessText(text) : '');
  if (!told.add(source, field.value)) return [];
  if (text && print(owner.value).includes(text.value as string)) return [];
  return [
    valueFact({ kind: 'where', source, value: (text ?? field).value, changed: false }, input),
  ];
}
