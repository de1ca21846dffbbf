import type { IncomingMessage, ServerResponse } from 'node:http';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { FetchApp, Handler } from './types';

function toRequest(incoming: IncomingMessage, outgoing: ServerResponse): Request {
  const { method = 'GET', url = '/', headers, headersDistinct } = incoming;
  const aborter = new AbortController();
  outgoing.once('close', () => {
    if (!outgoing.writableFinished) aborter.abort();
  });
  const hasBody =
    !['GET', 'HEAD'].includes(method) &&
    (headers['transfer-encoding'] !== undefined || Number(headers['content-length']) > 0);
  return new Request(`http://${headers.host ?? 'localhost'}${url}`, {
    method,
    headers: Object.entries(headersDistinct).flatMap(([name, values = []]) =>
      values.map((value): [string, string] => [name, value]),
    ),
    body: hasBody ? Readable.toWeb(incoming) : undefined,
    duplex: 'half',
    signal: aborter.signal,
  });
}

/** Serves an app that answers a `Request` with a `Response`, as Hono does. */
export function fromFetchApp(app: FetchApp): Handler {
  return async (incoming, outgoing) => {
    // Hono's own server for Node passes these two as `c.env`.
    const args = [toRequest(incoming, outgoing), { incoming, outgoing }] as never[];
    const response = (await app.fetch(...args)) as Response;
    if (outgoing.headersSent) return;
    for (const [name, value] of response.headers) outgoing.appendHeader(name, value);
    outgoing.writeHead(response.status);
    if (!response.body) return void outgoing.end();
    await pipeline(Readable.fromWeb(response.body), outgoing).catch((error: unknown) => {
      // A client may stop reading, which is no fault of the app.
      if ((error as NodeJS.ErrnoException).code !== 'ERR_STREAM_PREMATURE_CLOSE') throw error;
    });
  };
}
