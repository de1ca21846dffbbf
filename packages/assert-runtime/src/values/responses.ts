import { className, isPlainObject } from './classes';
import { parsedJson } from './json';
import { kindOfValue } from './kind';
import { partsOf } from './parts';
import { isPlaceholder } from './placeholders';
import { platformReader } from './platform';
import { enumerableKeys, inheritedValue, isInspectable, ownField, ownValue } from './reflect';

const STATUS_KEYS = ['status', 'statusCode'];
/** Where clients keep the body, the parsed form first. supertest's `body` is a getter of `_body`. */
const BODY_KEYS = ['body', '_body', 'data', 'text', 'payload'];
/**
 * Where a response keeps its request or socket. Data that merely has a `status` has none of these.
 */
const EXCHANGE_KEYS = ['req', 'request', 'res', 'raw', 'socket', '_request'];
const ERROR_IN_PAGE = /^<!DOCTYPE html>[^]{0,200}<pre>([^<]+)/;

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
export function isEmptyBody(body: unknown): boolean {
  if (kindOfValue(body) === 'object') return Object.keys(body as object).length === 0;
  return body === '' || body === undefined || typeof body === 'function' || isPlaceholder(body);
}

/** A parsed body can be masked by key, and shortened property by property. */
function parsedIfJson(body: unknown): unknown {
  if (typeof body !== 'string' || !/^\s*[[{]/.test(body)) return body;
  return parsedJson(body)?.value ?? body;
}

/**
 * Of an error body with many fields, keeps only the message. Frameworks put it last, where it would
 * be cut off. So it is in the error page of Express.
 */
function tellingPart([key, content]: [string, unknown], status: number): [string, unknown] {
  const body = parsedIfJson(content);
  const inPage = status >= 400 && typeof body === 'string' ? ERROR_IN_PAGE.exec(body) : null;
  if (inPage) return [`${key} <pre>`, inPage[1]];
  const isError = status >= 400 || typeof ownField(body, 'error') === 'string';
  const message = isError ? ownField(body, 'message') : undefined;
  const isCrowded = typeof message === 'string' && Object.keys(body as object).length > 2;
  if (isCrowded) return [`${key}.message`, message];
  return [body === content ? key : `${key} as JSON`, body];
}

/** Playwright keeps the facts of a response in `_initializer`, and node-fetch under a symbol. */
function innerStateOf(response: object): object | undefined {
  const symbols = className(response) === 'Response' ? Object.getOwnPropertySymbols(response) : [];
  return ['_initializer', ...symbols]
    .map((key) => ownValue(response, key))
    .find((state) => kindOfValue(state) === 'object' && isStatus(ownField(state, 'status'))) as
    object | undefined;
}

/** The status of an HTTP response, and as much of its body as has been read. */
export function responseFields(value: object): [key: string, value: unknown][] | undefined {
  const holder = innerStateOf(value) ?? value;
  const fieldsAt = (keys: string[]): [string, unknown][] =>
    keys.map((key) => [key.replace('_', ''), inheritedValue(holder, key)]);
  const status = fieldsAt(STATUS_KEYS).find(([, code]) => isStatus(code));
  if (!status || (holder === value && !hasExchange(value))) return undefined;
  const body = fieldsAt(BODY_KEYS).find(([, content]) => !isEmptyBody(content));
  return body ? [status, tellingPart(body, status[1] as number)] : [status];
}

export function statusOf(value: unknown): number | undefined {
  const fields = kindOfValue(value) === 'object' ? responseFields(value as object) : undefined;
  return fields?.[0]?.[1] as number | undefined;
}

/** Whether this is a response, and `key` is one under which clients keep its body. */
export function isBodyOf(value: unknown, key: string): boolean {
  return BODY_KEYS.includes(key) && statusOf(value) !== undefined;
}

/** The status of a response whose body has not been read, or is not there. */
export function statusWithoutBody(value: unknown): number | undefined {
  if (kindOfValue(value) !== 'object') return undefined;
  const ofFetch = platformReader(value as object, 'Response')?.('status');
  const fields = responseFields(value as object);
  return (ofFetch ?? (fields?.length === 1 ? fields[0]?.[1] : undefined)) as number | undefined;
}

/** A response of `fetch`, or of a client that keeps the status in a property. */
export function isResponse(value: unknown): boolean {
  if (kindOfValue(value) !== 'object') return false;
  return (
    (platformReader(value as object, 'Response') ?? responseFields(value as object)) !== undefined
  );
}

/**
 * The headers that have been set on a request or a response of Node's which is going out. It keeps
 * them under a symbol, each as its name and its value.
 */
export function outgoingHeaders(
  message: unknown,
): [name: PropertyKey, value: unknown][] | undefined {
  const store = partsOf(message).parts.find(
    ({ key }) => typeof key === 'symbol' && key.description === 'kOutHeaders',
  );
  if (!store) return undefined;
  const names = isInspectable(store.value) ? enumerableKeys(store.value) : [];
  return names.map((name) => [name, ownField(ownField(store.value, name), 1)]);
}
