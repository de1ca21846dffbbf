import { functionName, functionSource, tagOf } from '../values/classes';
import { isMock } from '../values/mocks';
import { enumerableKeys, prototypeOf } from '../values/reflect';
import { withProperties } from './objects';
import type { Part, Shape } from './shape';

function isClass(fn: object): boolean {
  // A method may be named `class`, but it has no prototype.
  return Object.hasOwn(fn, 'prototype') && /^class\b/.test(functionSource(fn));
}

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
  return withProperties(functionHead(fn), fn, isMock(fn) ? [] : enumerableKeys(fn));
}
