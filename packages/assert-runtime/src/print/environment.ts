import { ownValue } from './reflect';

/** An object with none of these is not worth comparing with the whole environment. */
const COMMON_VARIABLES = ['PATH', 'Path', 'HOME', 'PWD', 'NODE_ENV'];
const MIN_SHARED_VARIABLES = 4;

export function processEnvironment(): object | undefined {
  return (globalThis as { process?: { env?: object } }).process?.env;
}

/** `process.env`, or a copy such as Jest's or the `{ ...process.env, CI: '1' }` given to a child. */
export function isEnvironment(value: object): boolean {
  const environment = processEnvironment();
  if (value === environment) return true;
  if (!environment || !COMMON_VARIABLES.some((name) => Object.hasOwn(value, name))) return false;
  const variables = Object.entries(environment);
  const shared = variables.filter(([name, text]) => ownValue(value, name) === text).length;
  return shared >= MIN_SHARED_VARIABLES && shared * 2 > variables.length;
}
