import { withoutProxies } from './engine';
import { ownValue } from './reflect';

/** An object with none of these is not worth comparing with the whole environment. */
const COMMON_VARIABLES = ['PATH', 'Path', 'HOME', 'PWD', 'NODE_ENV'];
const MIN_SHARED_VARIABLES = 4;

function processEnvironment(): object | undefined {
  return (globalThis as { process?: { env?: object } }).process?.env;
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
  const variables = Object.entries(processEnvironment() ?? {});
  const shared = variables.filter(([name, text]) => ownValue(value, name) === text).length;
  return shared >= MIN_SHARED_VARIABLES && shared * 2 > variables.length;
}
