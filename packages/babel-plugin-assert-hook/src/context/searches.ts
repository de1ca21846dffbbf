/** For `routes.find((route) => route.path === path)`, finds the keys by which the list was searched. */
import type { types } from '@babel/core';
import type { SiteSearch } from 'assert-runtime/internal';
import { firstParameter } from '../describe/callbacks';
import { spelling } from '../find/callee-patterns';
import {
  child,
  children,
  isCall,
  isFunction,
  isMember,
  memberName,
  walk,
  type Place,
} from '../syntax/place';
import { keysReadIn } from './properties';

const SEARCHES = /^(find(Last)?(Index)?|filter|some)$/;
const MAX_KEYS = 2;

/** The first search in a piece of code, with the name of the variable at which its list starts. */
export function searchIn(code: Place): (SiteSearch & { name: string }) | undefined {
  let search: (SiteSearch & { name: string }) | undefined;
  walk(code, (place) => {
    const { node } = place;
    if (search || isFunction(node)) return false;
    if (!isCall(node) || !isMember(node.callee) || !SEARCHES.test(memberName(node.callee)))
      return true;
    const [name, ...path] = spelling(node.callee.object) ?? [];
    const [callback] = children(place, 'arguments');
    const keys = callback && isFunction(callback.node) ? keysReadOfItem(callback) : [];
    if (name !== undefined && keys.length > 0) search = { name, path, keys };
    return true;
  });
  return search;
}

function keysReadOfItem(callback: Place): string[] {
  const item = firstParameter(callback.node as types.Function);
  const keys = (item && keysReadIn(child(callback, 'body')).get(item)) || [];
  return [...keys].filter((key) => key !== undefined).slice(0, MAX_KEYS);
}
