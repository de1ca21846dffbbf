import { className, isPlainObject } from '../values/classes';
import { kindOfValue } from '../values/kind';
import { callFields, mockCalls } from '../values/mocks';
import { ownFormOf, type OwnForm, type PrintPart } from '../values/own-form';
import { processFields } from '../values/processes';
import { refFields } from '../values/refs';
import { responseFields } from '../values/responses';
import { showable } from '../values/secrets';
import { arrayShape } from './arrays';
import { matcherShape } from './matchers';
import { listBody, objectShape, propertyEntry } from './objects';
import { textShape, type Entry, type Shape } from './shape';
import { countOf } from './fit-text';

/** Text that would pass for a primitive if it stood alone, as the `1.5` of a decimal does. */
const LIKE_A_PRIMITIVE = /^(-?[\d.]+(e[-+]?\d+|n)?|true|false|null|undefined|NaN|'.*'|".*")$/;
/** No report shows more of a text than this. */
const MAX_FORM_LENGTH = 100_000;

function mockShape(calls: readonly (readonly unknown[])[]): Shape {
  if (calls.length === 0) return textShape('[Mock: no calls]');
  const name = `Mock: ${countOf(calls.length, 'call')}`;
  function* entries(): Iterable<Entry> {
    for (const args of calls) {
      const parts = args.flatMap((arg, index) => [index > 0 ? ', ' : '', { value: showable(arg) }]);
      yield { parts: ['(', ...parts.filter(Boolean), ')'] };
    }
  }
  return { head: [`[${name}] `], body: { style: 'array', count: calls.length, name, entries } };
}

function shapeOfFields(instance: object, fields: [string, unknown][]): Shape {
  const name = className(instance) ?? 'Object';
  const entries = fields.map(([key, value]) => propertyEntry(key, value));
  return { head: name === 'Object' ? [] : [name, ' '], body: listBody(name, entries) };
}

function formShape(instance: object, form: OwnForm): Shape {
  const name = className(instance) ?? 'Object';
  if ('text' in form) {
    const text = form.text
      .slice(0, MAX_FORM_LENGTH)
      .split('\n')
      .map((line) => line.trim())
      .join(' ');
    const namesItself = form.by === 'inspect' ? !LIKE_A_PRIMITIVE.test(text) : text.includes(name);
    return namesItself ? textShape(text) : textShape(name, '(', text, ')');
  }
  const value = showable(form.value);
  const kind = kindOfValue(value);
  if (kind !== 'array' && (kind !== 'object' || !isPlainObject(value as object))) {
    return textShape(name, '(', { value }, ')');
  }
  // The form's entries become the instance's own, so that it takes no extra level of depth.
  const { body } = kind === 'array' ? arrayShape(value as unknown[]) : objectShape(value as object);
  return { head: form.by === 'toJSON' ? [name, ' '] : [], body: body && { ...body, name } };
}

/** The shape of an object whose properties are internals: a mock, a matcher, a response and so on. */
export function instanceShape(value: object, printPart: PrintPart): Shape | undefined {
  const calls = mockCalls(value);
  if (calls) return mockShape(calls);
  if (typeof value === 'function') return undefined;
  const matcher = matcherShape(value);
  if (matcher) return matcher;
  const fields =
    responseFields(value) ?? processFields(value) ?? callFields(value) ?? refFields(value);
  if (fields) return shapeOfFields(value, fields);
  const form = ownFormOf(value, printPart);
  return form && formShape(value, form);
}
