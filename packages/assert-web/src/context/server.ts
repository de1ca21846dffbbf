import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo, Socket } from 'node:net';
import type { Defer } from '../clean-up';
import type { Handler } from './types';

/** Serves `handler` on loopback until the clean-up, which also throws what the handler threw. */
export async function serve(handler: Handler, defer: Defer): Promise<string> {
  const errors: unknown[] = [];
  const sockets = new Set<Socket>();

  async function respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    try {
      await handler(request, response);
    } catch (error) {
      errors.push(error);
      if (!response.headersSent) response.writeHead(500).end();
      else if (!response.writableEnded) response.destroy();
    }
  }

  const server = createServer((request, response) => void respond(request, response));
  server.on('connection', (socket) => sockets.add(socket));
  await once(server.listen(0, '127.0.0.1'), 'listening');

  defer(async () => {
    // Taken first: a handler may fail only because its connection is cut below.
    const thrown = errors.slice(0, 1);
    for (const socket of sockets) socket.destroy();
    await once(server.close(), 'close');
    if (thrown.length > 0) throw thrown[0];
  });
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}
