import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo, Socket } from 'node:net';
import type { Defer } from '../clean-up';
import type { Handler, Server } from './types';

export interface ServedApp {
  handle: Handler;
  /** The user's own server, which is never started, so that tests cannot collide on it. */
  server?: Server;
}

/** Node handles these itself unless a server listens to them, as one with WebSockets does. */
const OPTIONAL_EVENTS = ['upgrade', 'connect', 'checkContinue', 'checkExpectation'];

/** Serves `app` on loopback until the clean-up, which also throws what the handler threw. */
export async function serve(app: ServedApp, defer: Defer): Promise<string> {
  const errors: unknown[] = [];
  const sockets = new Set<Socket>();

  async function respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    function end(status: number): void {
      if (!response.headersSent) response.writeHead(status).end();
      else if (!response.writableEnded) response.destroy();
    }
    function fail(error: unknown): void {
      errors.push(error);
      end(500);
    }
    try {
      await app.handle(request, response, (error) => {
        if (error) fail(error);
        else end(404);
      });
    } catch (error) {
      fail(error);
    }
  }

  const server = createServer((request, response) => void respond(request, response));
  server.on('connection', (socket) => sockets.add(socket));
  for (const event of OPTIONAL_EVENTS.filter((name) => app.server?.listenerCount(name))) {
    server.on(event, (...args: unknown[]) => app.server?.emit(event, ...args));
  }
  await once(server.listen(0, '127.0.0.1'), 'listening');

  defer(async () => {
    // Only the errors so far count: closing the connections below may make a handler fail.
    const thrown = errors.slice(0, 1);
    for (const socket of sockets) socket.destroy();
    await once(server.close(), 'close');
    if (thrown.length > 0) throw thrown[0];
  });
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}
