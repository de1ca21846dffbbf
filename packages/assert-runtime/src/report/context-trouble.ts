/**
 * Some objects keep an error in place of throwing it: a failed result, a validator, an invalid date,
 * a program's output. The line for such an object tends to end before it gets to the reason.
 */
import type { ContextFact } from '../format/record';
import { accessText, print } from '../print';
import { errorField, firstItem } from '../values/builtin-readers';
import { kindOfValue } from '../values/kind';
import { partsOf } from '../values/parts';
import { outputText } from '../values/processes';
import { isObject, ownField } from '../values/reflect';
import { isResponse } from '../values/responses';
import type { Told } from './context-told';
import { factsOfValue, type ContextInput, type Named } from './context-values';
import { pointOf } from './program-output';

const HOLDS_TROUBLE = ['error', 'errors', 'issues', 'invalid', 'failure', 'stderr'].flatMap(
  (key) => [key, `_${key}`],
);
/** Where the error of a validator lists what it has found. */
const LISTS_FINDINGS = ['issues', 'errors', 'details'];
/** A line that has this much of a reason has told it. */
const TELLING_LENGTH = 60;

/** A part of an object, with the way to it. */
type Part = Pick<Named, 'source' | 'value'>;

function partAt({ source, value }: Part, key: PropertyKey): Part {
  return { source: source + accessText({ key }), value: ownField(value, key) };
}

/** Of a code, a reason and an explanation, the last is the longest and says the most. */
function longestText(holder: Part): Part | undefined {
  const lengthOf = ({ value }: { value: unknown }): number =>
    typeof value === 'string' ? value.length : 0;
  const [longest] = partsOf(holder.value).parts.toSorted((a, b) => lengthOf(b) - lengthOf(a));
  return longest && lengthOf(longest) > 0 ? partAt(holder, longest.key) : undefined;
}

/** The part of a field that is worth a line. */
function reasonIn(field: Part): Part | undefined {
  const kind = kindOfValue(field.value);
  const message = partAt(field, 'message');
  if (kind === 'object') return typeof message.value === 'string' ? message : longestText(field);
  const lists = kind === 'error' ? LISTS_FINDINGS.map((key) => partAt(field, key)) : [];
  return lists.find(({ value }) => firstItem(value) !== undefined) ?? field;
}

/** The words by which a reason is known in another line. Empty if it has none. */
function gistOf(reason: unknown): string {
  const first = firstItem(reason) ?? outputText(reason);
  const text = isObject(first) ? errorField(first, 'message') : first;
  return typeof text === 'string' ? pointOf(text).trim().slice(0, TELLING_LENGTH) : '';
}

function factsOfPart({ source, value }: Part, input: ContextInput, told: Told): ContextFact[] {
  return factsOfValue('where', { name: source, unsteady: false }, value, input, told);
}

export function troubleFacts(owner: Part, input: ContextInput, told: Told): ContextFact[] {
  // The `error` of a response repeats its status and its body.
  if (!isObject(owner.value) || isResponse(owner.value)) return [];
  const response = partAt(owner, 'response');
  if (kindOfValue(owner.value) === 'error' && isResponse(response.value))
    return factsOfPart(response, input, told);
  for (const key of HOLDS_TROUBLE) {
    const field = partAt(owner, key);
    const reason = reasonIn(field);
    const gist = gistOf(reason?.value);
    if (!reason || gist === '') continue;
    const isTold =
      [gist, print(gist).slice(1, -1)].some((text) => told.hasText(text)) ||
      input.shown.some(({ part }) => part.value === field.value);
    const facts = isTold ? [] : factsOfPart(reason, input, told);
    if (isObject(field.value)) told.addObject(field.value);
    return facts;
  }
  return [];
}
