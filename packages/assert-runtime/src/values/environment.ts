import { hostProcess } from '../config/terminal';
import { withoutProxies } from './engine';
import { kindOfValue } from './kind';
import { ownValue } from './reflect';

/** An object with none of these is not worth comparing with the whole environment. */
const COMMON_VARIABLES = ['PATH', 'Path', 'HOME', 'PWD', 'NODE_ENV'];
const MIN_SHARED_VARIABLES = 4;

function processEnvironment(): object | undefined {
  return hostProcess()?.env;
}

/** Tests often put another object in its place, and Jest puts it behind a proxy. */
const firstEnvironment = withoutProxies(processEnvironment() ?? {});

export function isProcessEnvironment(value: object): boolean {
  return value === firstEnvironment || value === processEnvironment();
}

/** `process.env`, or a copy such as the `{ ...process.env, CI: '1' }` given to a child process. */
export function isEnvironment(value: object): boolean {
  if (isProcessEnvironment(value)) return true;
  if (!COMMON_VARIABLES.some((name) => Object.hasOwn(value, name))) return false;
  return isMostVariables(
    environmentVariables().filter(([name, text]) => ownValue(value, name) === text).length,
  );
}

/** A longer list is no copy of the environment. */
const MAX_VARIABLES = 2000;
const MAX_TEXT_SEARCHED = 200_000;

export function environmentVariables(): [name: string, text: string][] {
  return Object.entries(processEnvironment() ?? {}) as [string, string][];
}

function isMostVariables(count: number): boolean {
  return count >= MIN_SHARED_VARIABLES && count * 2 > environmentVariables().length;
}

/** How many variables a text has with both name and value, as it is or as JSON writes it. */
export function countQuotedVariables(text: string): number {
  const start = text.slice(0, MAX_TEXT_SEARCHED);
  const has = (part: string): boolean => start.includes(part);
  return environmentVariables().filter(
    ([name, value]) => has(name) && (has(value) || has(JSON.stringify(value))),
  ).length;
}

function mayListVariables(list: unknown[]): boolean {
  if (list.length < MIN_SHARED_VARIABLES || list.length > MAX_VARIABLES) return false;
  return typeof textOfItem(list, 0) === 'string';
}

/** An item that is a value, or the value of an item that is an entry. */
function textOfItem(list: unknown[], index: number): unknown {
  const item = ownValue(list, index);
  return kindOfValue(item) === 'array' ? ownValue(item as object, 1) : item;
}

function countListedVariables(list: unknown[]): number {
  const items = new Set(Array.from({ length: list.length }, (_, index) => textOfItem(list, index)));
  return environmentVariables().filter(
    ([name, text]) => items.has(text) || items.has(`${name}=${text}`),
  ).length;
}

/** Most of the environment in another form: as one text, or as a list of its values or entries. */
export function dumpsEnvironment(value: unknown): boolean {
  let count = 0;
  if (typeof value === 'string') {
    const start = value.slice(0, MAX_TEXT_SEARCHED);
    if (COMMON_VARIABLES.some((name) => start.includes(name))) count = countQuotedVariables(value);
  } else if (kindOfValue(value) === 'array') {
    if (mayListVariables(value as unknown[])) count = countListedVariables(value as unknown[]);
  }
  return isMostVariables(count);
}
