/**
 * An async context ends at a socket. A carrier takes a value from a request to its handler when
 * client and server are in this process, by pairing the two ends of the connection. Nothing is
 * added to the request, so what goes to other hosts is untouched.
 */
import type { AsyncLocalStorage } from 'node:async_hooks';
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import type { ClientRequest, IncomingMessage } from 'node:http';
import type { Socket } from 'node:net';
import { sharedUse, type Stop } from '../shared-use';
import { createStorage } from './contexts';
import { keepSupertestContexts } from './libraries';

/**
 * The value is wrapped in an object so that it can be filled in later: for a streamed body, the
 * sender may be known only after the handler has begun.
 */
export interface Carried<Value> {
  value: Value | undefined;
  /** Present while a request is served. It holds the value under which the server was started. */
  server?: { value: Value | undefined };
}

interface Message<Request> {
  request: Request;
  socket: Socket;
}

/**
 * Finds the socket at the other end of a connection. Closed sockets are dropped on the way, to keep
 * the map small.
 */
function findPeer<Entry>(entries: Map<Socket, Entry>, socket: Socket): Socket | undefined {
  const { localPort, remotePort } = socket;
  if (remotePort === undefined) return undefined;
  for (const peer of entries.keys()) {
    if (peer.destroyed) entries.delete(peer);
    else if (peer.localPort === remotePort && peer.remotePort === localPort) return peer;
  }
  return undefined;
}

function carryAcrossHttp<Value>(storage: AsyncLocalStorage<Carried<Value>>): Stop {
  const current = (): Value | undefined => storage.getStore()?.value;
  const created = new WeakMap<object, Value | undefined>();
  const sending = new Map<Socket, Value | undefined>();
  const receiving = new Map<Socket, { request: IncomingMessage; carried: Carried<Value> }>();

  function receive({ request, socket }: Message<IncomingMessage>): void {
    const sender = findPeer(sending, socket);
    const server = receiving.get(socket)?.carried.server ?? { value: current() };
    const carried = { value: sender && sending.get(sender), server };
    if (sender) sending.delete(sender);
    receiving.set(socket, { request, carried });

    // This is needed even if the sender is unknown, or the handler would inherit the context in
    // which its server was started.
    storage.enterWith(carried);
    // The socket emits the events of the body outside that context, so it is entered for each one.
    const emit = request.emit.bind(request);
    Object.defineProperty(request, 'emit', {
      value: (event: string, ...args: unknown[]) =>
        storage.run(carried, () => emit(event, ...args)),
      configurable: true,
      writable: true,
    });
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
  const releaseSupertest = keepSupertestContexts();
  return () => {
    releaseSupertest();
    for (const [name, listener] of channels) unsubscribe(name, listener);
  };
}

export interface Carrier<Value> {
  current(): Carried<Value> | undefined;
  run<Result>(value: Value | undefined, work: () => Result): Result;
  /** Carries the value along with requests, until the returned function is called. */
  followRequests(): Stop;
}

/**
 * Before Node 24, an async context in use slows down every promise of the process. So it is
 * turned off while no requests are followed, unless the value has to outlast that.
 */
export function createCarrier<Value>({ lasting = false } = {}): Carrier<Value> {
  const storage = createStorage<Carried<Value>>();
  const follow = sharedUse((): Stop => {
    const stop = carryAcrossHttp(storage);
    return () => {
      stop();
      if (!lasting) storage.disable();
    };
  });
  return {
    current: () => storage.getStore(),
    run: (value, work) => storage.run({ value }, work),
    followRequests: () => follow(storage),
  };
}
