import { isDataObject, liveTagOf, storedValue } from 'assert-runtime/values';
import { runtime } from '../lazy';

const LONGEST_IN_SENTENCE = 80;

/** The labelled values under a headline. */
export type Facts = Record<string, unknown>;

const REMARK = Symbol.for('assert-fluent.remark');

/** A fact that is prose, to be shown as it is rather than as a string value. */
export class Remark {
  readonly [REMARK] = true;
  constructor(readonly text: string) {}
}

export function isRemark(fact: unknown): fact is Remark {
  return storedValue(fact, REMARK) !== undefined;
}

/** Prints a value briefly, for use inside a sentence. */
export function show(value: unknown): string {
  return runtime().print(value, { maxLength: LONGEST_IN_SENTENCE });
}

/** `'a', 'b'`: a list without its brackets, as arguments are written. */
export function showEach(values: readonly unknown[]): string {
  let text = '';
  for (const [index, value] of values.entries()) {
    if (text.length > LONGEST_IN_SENTENCE) return `${text} and ${values.length - index} more`;
    text += (index > 0 ? ', ' : '') + show(value);
  }
  return text;
}

/** `missing (2): [ 1, 2 ]`, or `missing: 1`, or no fact at all for no values. */
export function listed(label: string, values: readonly unknown[]): Facts {
  if (values.length === 0) return {};
  return values.length === 1 ? { [label]: values[0] } : { [`${label} (${values.length})`]: values };
}

export function note(text: string): Facts {
  return { note: new Remark(text) };
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** `a, b or c` */
export function alternatives(names: readonly string[]): string {
  const last = names.at(-1) ?? '';
  return names.length > 1 ? `${names.slice(0, -1).join(', ')} or ${last}` : last;
}

export function classNames(classes: readonly { name: string }[]): string {
  return alternatives(classes.map(({ name }) => name || 'an anonymous class'));
}

export function withArticle(noun: string): string {
  return `${/^(?!U[A-Z]|Uint)[aeiouAEIOU]/.test(noun) ? 'an' : 'a'} ${noun}`;
}

/** `a number` */
export function showKind(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  const tag = isDataObject(value) ? liveTagOf(value) : typeof value;
  const noun = tag === 'Object' || tag === 'Array' ? tag.toLowerCase() : tag;
  return withArticle(clip(runtime().escapeControls(noun), LONGEST_IN_SENTENCE));
}

/** `a number: 3`, for telling users what they passed. */
export function showWithKind(value: unknown): string {
  return value == null ? String(value) : `${showKind(value)}: ${show(value)}`;
}

/** `.name`, `[0]` or `['first name']` */
export function accessor(key: PropertyKey): string {
  return typeof key === 'string' && /^[a-z_$][\w$]{0,79}$/i.test(key)
    ? `.${key}`
    : `[${show(key)}]`;
}

export function clip(text: string, maxLength: number): string {
  return text.length > maxLength ? `${text.slice(0, maxLength - 1)}…` : text;
}

/** Indents every line but the first, which follows a label of that width. */
export function hang(text: string, width: number): string {
  return text.replace(/\n(?=.)/g, `\n${' '.repeat(width)}`);
}
