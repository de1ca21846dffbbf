import { listProperties } from './arrays';
import { className } from './classes';
import { withProperties } from './objects';
import { callBuiltin, enumerableKeys, type Key } from './reflect';
import type { Shape } from './shape';

/** Taken early, because fake timers replace the global. */
const DATE_PROTOTYPE = Date.prototype;

const BOXES = Object.entries({ Number, String, Boolean, BigInt, Symbol });

/** The `flags` getter would read these from the object, where a subclass may override them. */
const FLAGS = Object.entries({
  hasIndices: 'd',
  global: 'g',
  ignoreCase: 'i',
  multiline: 'm',
  dotAll: 's',
  unicode: 'u',
  unicodeSets: 'v',
  sticky: 'y',
}).filter(([name]) => Object.hasOwn(RegExp.prototype, name));

export function timeOf(date: object): number {
  return DATE_PROTOTYPE.getTime.call(date);
}

/** Fake timers give each Date an own `constructor`. */
export function dateKeys(date: object): Key[] {
  return enumerableKeys(date).filter((key) => key !== 'constructor');
}

export function regExpLiteral(regExp: object): string {
  const read = (key: string): unknown => callBuiltin(RegExp.prototype, key, regExp);
  const flags = FLAGS.filter(([name]) => read(name)).map(([, flag]) => flag);
  return `/${read('source') as string}/${flags.join('')}`;
}

export function unbox(box: object): { type: string; primitive: unknown } {
  for (const [type, { prototype }] of BOXES) {
    try {
      return { type, primitive: callBuiltin(prototype, 'valueOf', box) };
    } catch {
      // Each `valueOf` accepts only its own kind of box.
    }
  }
  throw new TypeError('Not a boxed primitive');
}

export function boxKeys(box: object, primitive: unknown): Key[] {
  return listProperties(box, typeof primitive === 'string' ? primitive.length : 0);
}

function subclassPrefix(value: object, ...builtins: string[]): string[] {
  const name = className(value);
  return name === undefined || builtins.includes(name) ? [] : [name, ' '];
}

export function dateShape(date: object): Shape {
  const isValid = !Number.isNaN(timeOf(date));
  const text = isValid ? DATE_PROTOTYPE.toISOString.call(date) : 'Invalid Date';
  return withProperties([...subclassPrefix(date, 'Date', 'ClockDate'), text], date, dateKeys(date));
}

export function regExpShape(regExp: object): Shape {
  const head = [...subclassPrefix(regExp, 'RegExp'), regExpLiteral(regExp)];
  return withProperties(head, regExp, enumerableKeys(regExp));
}

export function boxedShape(box: object): Shape {
  const { type, primitive } = unbox(box);
  return withProperties([`[${type}: `, { value: primitive }, ']'], box, boxKeys(box, primitive));
}
