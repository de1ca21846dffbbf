import { isPlainObject } from './classes';
import { kindOfValue } from './kind';
import { isPlaceholder } from './placeholders';
import { inheritedValue, ownValue } from './reflect';

const STATUS_KEYS = ['status', 'statusCode'];
/** Where clients keep the body, the parsed form first. supertest's `body` is a getter of `_body`. */
const BODY_KEYS = ['body', '_body', 'data', 'text', 'payload'];
/** The exchange behind a response. Data that merely has a `status` has none of these. */
const EXCHANGE_KEYS = ['req', 'request', 'res', 'raw', 'socket', '_request'];

function isStatus(value: unknown): boolean {
  return Number.isInteger(value) && (value as number) >= 100 && (value as number) < 600;
}

function hasExchange(response: object): boolean {
  return EXCHANGE_KEYS.some((key) => {
    const part = ownValue(response, key);
    if (kindOfValue(part) !== 'object') return false;
    // Fastify's `inject` has the two streams one level down.
    const stream = key === 'raw' ? ownValue(part as object, 'res') : part;
    return kindOfValue(stream) === 'object' && !isPlainObject(stream as object);
  });
}

/** supertest has `{}` for a body that it did not parse. */
function isEmptyBody(body: unknown): boolean {
  if (kindOfValue(body) === 'object') return Object.keys(body as object).length === 0;
  return body === '' || body === undefined || typeof body === 'function' || isPlaceholder(body);
}

/** The status of an HTTP response, and as much of its body as has been read. */
export function responseFields(value: object): [key: string, value: unknown][] | undefined {
  // Playwright keeps the facts of a response in `_initializer`.
  const initializer = ownValue(value, '_initializer');
  const holder = kindOfValue(initializer) === 'object' ? (initializer as object) : value;
  const fieldsAt = (keys: string[]): [string, unknown][] =>
    keys.map((key) => [key.replace('_', ''), inheritedValue(holder, key)]);
  const status = fieldsAt(STATUS_KEYS).find(([, code]) => isStatus(code));
  if (!status || (holder === value && !hasExchange(value))) return undefined;
  const body = fieldsAt(BODY_KEYS).find(([, content]) => !isEmptyBody(content));
  return body ? [status, body] : [status];
}
