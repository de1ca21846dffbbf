import { className } from '../values/classes';
import { isoText } from '../values/builtin-readers';
import { CONTENTS, regExpLiteral, unbox } from '../values/table';
import { withProperties } from './objects';
import type { Shape } from './shape';

function subclassPrefix(value: object, ...builtins: string[]): string[] {
  const name = className(value);
  return name === undefined || builtins.includes(name) ? [] : [name, ' '];
}

export function dateShape(date: object): Shape {
  const text = isoText(date);
  return withProperties(
    [...subclassPrefix(date, 'Date', 'ClockDate'), text],
    date,
    CONTENTS.date.keys(date),
  );
}

export function regExpShape(regExp: object): Shape {
  const head = [...subclassPrefix(regExp, 'RegExp'), regExpLiteral(regExp)];
  return withProperties(head, regExp, CONTENTS.regExp.keys(regExp));
}

export function boxedShape(box: object): Shape {
  const { type, primitive } = unbox(box);
  return withProperties([`[${type}: `, { value: primitive }, ']'], box, CONTENTS.boxed.keys(box));
}
