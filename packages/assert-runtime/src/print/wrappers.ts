import { className } from '../values/classes';
import { boxKeys, dateKeys, isoText, regExpLiteral, unbox } from '../values/contents';
import { enumerableKeys } from '../values/reflect';
import { withProperties } from './objects';
import type { Shape } from './shape';

function subclassPrefix(value: object, ...builtins: string[]): string[] {
  const name = className(value);
  return name === undefined || builtins.includes(name) ? [] : [name, ' '];
}

export function dateShape(date: object): Shape {
  const text = isoText(date);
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
