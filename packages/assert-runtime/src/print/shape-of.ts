import { className, tagOf } from '../values/classes';
import type { TypedArray } from '../values/table';
import { draftOf, type Draft } from '../values/drafts';
import { isRevoked, withoutProxies } from '../values/engine';
import { isEnvironment, isProcessEnvironment } from '../values/environment';
import { kindOf, type Kind } from '../values/kind';
import type { PrintPart } from '../values/own-form';
import { isReactElement } from '../values/react-element';
import { isFacade } from '../values/facades';
import { arrayShape } from './arrays';
import { arrayBufferShape, dataViewShape, typedArrayShape } from './binary';
import { collectionShape, unlistableShape } from './collections';
import { errorShape } from './errors';
import { functionShape } from './functions';
import { instanceShape } from './instances';
import { objectShape, titleOf } from './objects';
import { promiseShape } from './promises';
import { reactShape } from './react';
import { textShape, type Shape } from './shape';
import { webShape } from './web';
import { boxedShape, dateShape, regExpShape } from './wrappers';

export const PROXY_OPENING = 'Proxy(';

function otherShape(value: object): Shape {
  if (isReactElement(value)) return reactShape(value);
  const tag = Reflect.getPrototypeOf(value) === Object.prototype ? undefined : tagOf(value);
  if (tag === 'Map Iterator' || tag === 'Set Iterator') return unlistableShape(`[${tag}]`);
  return objectShape(value);
}

const SHAPES: Record<Kind, (value: object) => Shape> = {
  array: (value) => arrayShape(value as unknown[]),
  arrayBuffer: arrayBufferShape,
  boxed: boxedShape,
  dataView: dataViewShape,
  date: dateShape,
  error: errorShape,
  function: functionShape,
  map: (value) => collectionShape(value, 'Map'),
  object: otherShape,
  promise: promiseShape,
  regExp: regExpShape,
  set: (value) => collectionShape(value, 'Set'),
  typedArray: (value) => typedArrayShape(value as TypedArray),
  weakCollection: (value) => unlistableShape(titleOf(value, 'WeakMap')),
};

function environmentShape(value: object): Shape | undefined {
  if (!isEnvironment(value)) return undefined;
  return textShape(isProcessEnvironment(value) ? '[process.env]' : '[copy of process.env]');
}

function draftShape({ contents, isModified }: Draft, printPart: PrintPart): Shape {
  const shape = shapeOf(contents, printPart);
  return { ...shape, head: [isModified ? '[Draft: modified] ' : '[Draft] ', ...shape.head] };
}

export function shapeOf(value: object, printPart: PrintPart): Shape {
  const target = withoutProxies(value);
  if (!target) return textShape(isRevoked(value) ? '<Revoked Proxy>' : '<Proxy>');
  const kind = kindOf(target);
  try {
    if (isFacade(value)) {
      const draft = draftOf(value);
      if (draft && !isFacade(draft.contents)) return draftShape(draft, printPart);
      return unlistableShape(target === value ? (className(value) ?? 'Object') : 'Proxy');
    }
    const special = kind === 'object' && (environmentShape(target) ?? webShape(target));
    if (special) return special;
    // The traps may answer differently from the target, so the text says that this is a proxy.
    if (target !== value) return textShape(PROXY_OPENING, { value: target }, ')');
    const mayHaveForm = kind === 'object' || kind === 'function';
    return (mayHaveForm ? instanceShape(value, printPart) : undefined) ?? SHAPES[kind](value);
  } catch {
    // It only inherits from a built-in, as `Object.create(URL.prototype)` does.
    return objectShape(target);
  }
}
