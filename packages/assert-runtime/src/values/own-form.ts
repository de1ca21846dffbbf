import { sharedState } from '../config/state';
import { sizeOf } from './builtin-readers';
import { builtinName, isPlainObject } from './classes';
import { isPromise, kindOfValue } from './kind';
import { mockCalls } from './mocks';
import { partsOf } from './parts';
import { isInspectable, lineage, ownValue, type AnyFunction } from './reflect';
import { isSecretKey, MASK, maskUrl } from './secrets';
import { silently } from './silence';

/**
 * An instance's "own form" is how it prints itself, through `inspect.custom`, `toJSON` or
 * `toString`. It is either finished text, or a value to print in its place.
 */
export type OwnForm =
  { by: 'inspect' | 'toString'; text: string } | { by: 'inspect' | 'toJSON'; value: unknown };

/** Prints a part of an instance, for an `inspect.custom` that asks for it. */
export type PrintPart = (value: unknown) => string;

const INSPECT = Symbol.for('nodejs.util.inspect.custom');
const INSPECT_DEPTH = 2;
/** A shorter secret would match innocent parts of a text. */
const MIN_SECRET_LENGTH = 4;
const LEVELS_SEARCHED = 2;

/** A form may print its parts, and through them itself. */
const inProgress = new Set<object>();
const MAX_NESTED_FORMS = 3;

/** The forms that have been asked for, while a failure is explained. */
let knownForms: Map<object, OwnForm | undefined> | undefined;

/**
 * A method that the user or a library wrote. One behind a getter does not count, and neither does a
 * spy, which would record the call. Those of node:test are proxies.
 */
function writtenMethod(value: object, key: PropertyKey): AnyFunction | undefined {
  const holder = lineage(value).find((owner) => Object.hasOwn(owner, key));
  const method = holder && builtinName(holder) === undefined ? ownValue(holder, key) : undefined;
  const isWritten = typeof method === 'function' && isInspectable(method) && !mockCalls(method);
  return isWritten ? (method as AnyFunction) : undefined;
}

/** Finished text has no keys to mask by, so it is searched for the instance's own secrets. */
function withoutSecrets(text: string, instance: object): string {
  return Object.keys(instance)
    .filter(isSecretKey)
    .map((key) => ownValue(instance, key))
    .filter((secret) => typeof secret === 'string' && secret.length >= MIN_SECRET_LENGTH)
    .reduce<string>((masked, secret) => masked.replaceAll(secret as string, MASK), maskUrl(text));
}

/** What `JSON.stringify` writes for a value that it cannot express. */
function lossyJson(value: unknown): string | undefined {
  if (typeof value === 'number') return Number.isFinite(value) ? undefined : 'null';
  const kind = kindOfValue(value);
  return (kind === 'map' || kind === 'set') && sizeOf(value) !== 0 ? '{}' : undefined;
}

/** Whether a text was made with `JSON.stringify`, and so has `null` for `NaN` or `{}` for a full Map. */
function losesAPart(text: string, holder: unknown, levels = LEVELS_SEARCHED): boolean {
  if (levels === 0 || !/":(null|\{\})/.test(text)) return false;
  return partsOf(holder).parts.some(({ key, value }) => {
    const json = lossyJson(value);
    return json ? text.includes(`"${String(key)}":${json}`) : losesAPart(text, value, levels - 1);
  });
}

function askForForm(instance: object, printPart: PrintPart): OwnForm | undefined {
  const call = (method: AnyFunction, ...args: unknown[]): unknown => {
    const result: unknown = silently(() => Reflect.apply(method, instance, args) as unknown);
    if (!isPromise(result)) return result;
    // An async method gives no form, and its unhandled rejection would end the process.
    void Promise.prototype.then.call(result, undefined, () => undefined);
    return undefined;
  };
  const inspect = writtenMethod(instance, INSPECT);
  if (inspect) {
    const options = { depth: INSPECT_DEPTH, breakLength: Infinity, colors: false, stylize: String };
    const result = call(inspect, INSPECT_DEPTH, options, (part: unknown) => printPart(part));
    if (typeof result === 'string')
      return { by: 'inspect', text: withoutSecrets(result, instance) };
    if (result !== instance && result !== undefined) return { by: 'inspect', value: result };
  }
  if (isPlainObject(instance)) return undefined;
  const toJSON = writtenMethod(instance, 'toJSON');
  const json = toJSON && call(toJSON);
  if (json !== undefined && json !== instance) return { by: 'toJSON', value: json };
  const toString = writtenMethod(instance, 'toString');
  const text = toString && call(toString);
  if (typeof text !== 'string' || text === '' || text.startsWith('[object ')) return undefined;
  return { by: 'toString', text: withoutSecrets(text, instance) };
}

/** A form that throws counts as none. */
function guardedForm(instance: object, printPart: PrintPart): OwnForm | undefined {
  inProgress.add(instance);
  try {
    const form = askForForm(instance, printPart);
    return form && 'text' in form && losesAPart(form.text, instance) ? undefined : form;
  } catch {
    return undefined;
  } finally {
    inProgress.delete(instance);
  }
}

/** The only code of the user's that printing runs. */
export function ownFormOf(value: unknown, printPart: PrintPart): OwnForm | undefined {
  if (sharedState().options.customInspect === false || kindOfValue(value) !== 'object')
    return undefined;
  const instance = value as object;
  if (inProgress.has(instance) || inProgress.size >= MAX_NESTED_FORMS) return undefined;
  if (knownForms?.has(instance)) return knownForms.get(instance);
  const form = guardedForm(instance, printPart);
  knownForms?.set(instance, form);
  return form;
}

/** A report looks at one value many times, and a form may be slow or have an effect. */
export function askingEachFormOnce<Result>(work: () => Result): Result {
  const outer = knownForms;
  knownForms ??= new Map();
  try {
    return work();
  } finally {
    knownForms = outer;
  }
}
