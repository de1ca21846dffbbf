import { isUtf8 } from 'node:buffer';
import { wrongArgument } from '../arguments';
import { hasMethod, isObject, isThenable } from '../values';

/** What matters of a response, whichever client it came from. */
export interface Reply {
  status: number;
  location: string | undefined;
  /** Set when the client followed a redirect, and this is the response at its end. */
  followed: { client: 'fetch' | 'supertest'; to: string } | undefined;
  /** A browser's fetch hides the status and headers of a redirect. */
  opaque: boolean;
}

/** Clients read header bytes as Latin-1, where browsers read a Location as UTF-8. */
function asUtf8(header: string): string {
  const bytes = Buffer.from(header, 'latin1');
  return isUtf8(bytes) && bytes.toString('latin1') === header ? bytes.toString() : header;
}

function readLocation(headers: Record<string, unknown>): string | undefined {
  const header = hasMethod(headers, 'get')
    ? (headers as unknown as Headers).get('location')
    : Object.entries(headers).find(([name]) => name.toLowerCase() === 'location')?.[1];
  const [first] = [header].flat();
  return typeof first === 'string' ? asUtf8(first) : undefined;
}

function readFollowed({ redirected, redirects, url }: Record<string, unknown>): Reply['followed'] {
  if (redirected === true) return { client: 'fetch', to: String(url) };
  if (Array.isArray(redirects) && redirects.length > 0) {
    return { client: 'supertest', to: String(redirects.at(-1)) };
  }
  return undefined;
}

export function readResponse(response: unknown): Reply {
  const fields = isObject(response) ? response : {};
  const status = fields.statusCode ?? fields.status;
  if (typeof status !== 'number' || !isObject(fields.headers)) {
    const expected = isThenable(response) ? 'awaited first' : 'a fetch, supertest or http response';
    throw wrongArgument('redirects: response', expected, response);
  }
  return {
    status,
    location: readLocation(fields.headers),
    followed: readFollowed(fields),
    opaque: fields.type === 'opaqueredirect',
  };
}
