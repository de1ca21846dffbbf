/**
 * An async context ends at a socket. This carries one from a request to its handler when client
 * and server are in this process, by pairing the two ends of the connection. Nothing is added to
 * the request, so what goes to other hosts is untouched.
 */
import type { AsyncLocalStorage } from 'node:async_hooks';
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import type { ClientRequest, IncomingMessage } from 'node:http';
import type { Socket } from 'node:net';
import type { Stop } from '../shared-use';
import { keepSupertestContexts } from './supertest';

/** A box, because the sender of a streamed body may be known only after its handler has begun. */
export interface Carried<Value> {
  value: Value | undefined;
}

interface Message<Request> {
  request: Request;
  socket: Socket;
}

function findPeer<Entry>(entries: Map<Socket, Entry>, socket: Socket): Socket | undefined {
  const { localPort, remotePort } = socket;
  if (remotePort === undefined) return undefined;
  return [...entries.keys()].find(
    (peer) => !peer.destroyed && peer.localPort === remotePort && peer.remotePort === localPort,
  );
}

export function carryAcrossHttp<Value>(storage: AsyncLocalStorage<Carried<Value>>): Stop {
  const current = (): Value | undefined => storage.getStore()?.value;
  const created = new WeakMap<object, Value | undefined>();
  const sending = new Map<Socket, Value | undefined>();
  const receiving = new Map<Socket, { request: IncomingMessage; carried: Carried<Value> }>();

  function receive({ request, socket }: Message<IncomingMessage>): void {
    const sender = findPeer(sending, socket);
    const carried = { value: sender && sending.get(sender) };
    if (sender) sending.delete(sender);
    receiving.set(socket, { request, carried });

    // Also with no sender, or the handler would inherit the context in which its server started.
    storage.enterWith(carried);
    // The events of the body come straight from the socket.
    const emit = request.emit.bind(request);
    request.emit = (event: string, ...args: unknown[]) =>
      storage.run(carried, () => emit(event, ...args));
  }

  const listeners = {
    'net.client.socket': ({ socket }: Message<never>) => sending.set(socket, current()),
    'undici:request:create': ({ request }: Message<object>) => created.set(request, current()),
    'undici:client:sendHeaders': ({ request, socket }: Message<object>) =>
      sending.set(socket, created.get(request)),
    // Despite its name, this comes when the request has been sent in full.
    'http.client.request.start': ({ request: { socket } }: Message<ClientRequest>) => {
      if (!socket) return;
      const receiver = findPeer(receiving, socket);
      const upload = receiver && receiving.get(receiver);
      if (upload && !upload.request.complete) upload.carried.value ??= current();
      else sending.set(socket, current());
    },
    'http.server.request.start': receive,
  };

  const channels = Object.entries(listeners) as [string, (message: unknown) => void][];
  for (const [name, listener] of channels) subscribe(name, listener);
  const releaseSupertest = keepSupertestContexts(storage, { value: undefined });
  return () => {
    releaseSupertest();
    for (const [name, listener] of channels) unsubscribe(name, listener);
  };
}
