import { functionName, isClass, tagOf } from '../values/classes';
import { enumerableKeys, prototypeOf } from '../values/reflect';
import { withProperties } from './objects';
import type { Part, Shape } from './shape';

function functionHead(fn: object): Part[] {
  const name = functionName(fn);
  if (!isClass(fn)) {
    return ['[', tagOf(fn) ?? 'Function', ...(name ? [': ', name] : [' (anonymous)']), ']'];
  }
  const parent = prototypeOf(fn);
  const parentName = parent && functionName(parent);
  return ['[class ', name || '(anonymous)', ...(parentName ? [' extends ', parentName] : []), ']'];
}

export function functionShape(fn: object): Shape {
  return withProperties(functionHead(fn), fn, enumerableKeys(fn));
}
