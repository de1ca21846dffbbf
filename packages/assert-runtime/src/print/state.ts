/**
 * Prints the state of a socket, a parser or another large instance, whose first few properties would
 * say nothing: the fields that are named like the topic, and then its flags and counters.
 */
import { currentSettings } from '../config/settings';
import { className, isPlainObject } from '../values/classes';
import { kindOfValue } from '../values/kind';
import { partsOf } from '../values/parts';
import { storedValue } from '../values/reflect';
import { streamState } from '../values/streams';
import { customText } from './custom';
import { fitParts } from './fit';
import { CUT } from './fit-text';
import { propertyEntry } from './objects';
import { startPrinting } from './print';
import { isEmitterKey } from './ranks';
import { isCloseToTopic, isOnTopic, type Topic } from './topic';

type Field = [key: string | symbol, value: unknown];

const MAX_FIELD_LENGTH = 70;
const GAP = ', '.length;

/** A field with its value opened one level, if that is short. */
function fieldText([key, value]: Field): string | undefined {
  const room = { width: MAX_FIELD_LENGTH, depth: 0, mayCut: false };
  return fitParts(propertyEntry(key, value).parts, room, startPrinting(currentSettings()))?.flat;
}

/**
 * `_size: 0` beside a getter `size` that gave 0 would be taken for the cause, though the getter may
 * never have read it.
 */
function looksLikeTheSource([key, value]: Field, topic: Topic): boolean {
  return typeof value === 'number' && value === topic.value && isOnTopic(key, topic);
}

/** The fields that may decide, the likeliest first. */
function tellingFields(instance: object, topic: Topic, isTested: boolean): Field[] {
  const fields = partsOf(instance)
    .parts.map(({ key, value }) => [key, value] as Field)
    .filter(([key]) => key !== topic.key && !isEmitterKey(key))
    .filter(([, value]) => value !== undefined && typeof value !== 'function')
    .filter((field) => !looksLikeTheSource(field, topic));
  // A shared word is reason enough in the owner of a property, and mere chance in most other objects.
  const isRelated = isTested && topic.key !== undefined ? isOnTopic : isCloseToTopic;
  const related = fields.filter(
    (field) => isRelated(field[0], topic) && fieldText(field) !== undefined,
  );
  // `_closeCode` brings `_closeFrameSent` with it.
  const wider = { names: related.map(([key]) => String(key)) };
  const akin = fields.filter(
    (field) =>
      typeof field[1] === 'boolean' && !related.includes(field) && isOnTopic(field[0], wider),
  );
  related.push(...akin);
  if (!isTested) return related;
  const ofStream = streamState(instance).filter(([key]) => key !== topic.key);
  const isAboutStream = related.length === 0 || ofStream.some(([key]) => isOnTopic(key, topic));
  if (ofStream.length > 0 && isAboutStream)
    return ofStream.toSorted(([, one], [, other]) => Number(!one) - Number(!other));
  const isKnownToBeState =
    related.length > 0 ||
    (typeof topic.key === 'string' && storedValue(instance, topic.key) !== undefined);
  // Flags explain a state, but hardly a count.
  if (!isKnownToBeState || isPlainObject(instance) || typeof topic.value === 'number')
    return related;
  const others = fields.filter((field) => !related.includes(field));
  return [
    ...related,
    ...others.filter(([, value]) => typeof value === 'boolean'),
    ...others.filter(([, value]) => typeof value === 'number' && value !== 0),
  ];
}

/**
 * An instance on one line, or nothing if none of its fields is likely to matter. Of one that is not
 * itself tested, only the fields that are named like the topic are printed. Never throws.
 */
export function printState(
  value: unknown,
  width: number,
  topic: Topic,
  isTested: boolean,
): string | undefined {
  try {
    if (kindOfValue(value) !== 'object' || customText(value) !== undefined) return undefined;
    const name = className(value as object) ?? 'Object';
    const title = name === 'Object' ? '' : `${name} `;
    let left = width - `${title}{ ${CUT} }`.length;
    const texts: string[] = [];
    for (const field of tellingFields(value as object, topic, isTested)) {
      const text = fieldText(field);
      if (text === undefined || text.length + GAP > left) continue;
      texts.push(text);
      left -= text.length + GAP;
    }
    return texts.length > 0 ? `${title}{ ${[...texts, CUT].join(', ')} }` : undefined;
  } catch {
    return undefined;
  }
}
