import type { ServerResponse } from 'node:http';
import { wrongArgument } from '../arguments';
import { hasMethod, isObject } from '../values';
import { fromFetchApp } from './fetch-app';
import type { ServedApp } from './server';
import type { AppFactory, FastifyApp, FetchApp, Handler, Server } from './types';

const KINDS = 'a request handler, an http.Server, a Fastify app or a Hono app';
const RULE =
  'A function with two or more parameters is treated as a request handler, and one with fewer as a factory.';

function isServer(app: unknown): app is Server {
  return typeof app === 'object' && hasMethod(app, 'emit') && hasMethod(app, 'setTimeout');
}

function isFastify(app: unknown): app is FastifyApp {
  return isObject(app) && hasMethod(app, 'ready') && isServer(app.server);
}

function isFetchApp(app: unknown): app is FetchApp {
  return typeof app === 'object' && hasMethod(app, 'fetch');
}

export function checkApp(app: unknown): void {
  if (typeof app === 'function' || isServer(app) || isFastify(app) || isFetchApp(app)) return;
  throw wrongArgument('testContext: app', `${KINDS}, or a function that returns one`, app);
}

function fromServer(server: Server): ServedApp {
  return { handle: (request, response) => server.emit('request', request, response), server };
}

/**
 * A factory such as `(db, options) => app` is mistaken for a handler. Without this error, its
 * request would never be answered.
 */
function refuseFactory(result: unknown, response: ServerResponse): void {
  if (typeof result === 'function' && result.length >= 2 && !response.headersSent) {
    throw new TypeError(
      `testContext: app was called as a request handler, but returned another handler. ${RULE}`,
    );
  }
}

function fromFunction(handler: Handler): ServedApp {
  // Given `next`, a whole Express app would leave its 404 and error pages to us.
  const isMiddleware = handler.length > 2 && !hasMethod(handler, 'listen');
  return {
    async handle(...args) {
      const result: unknown = Reflect.apply(
        handler,
        undefined,
        isMiddleware ? args : args.slice(0, 2),
      );
      refuseFactory(await result, args[1]);
    },
  };
}

export async function resolveApp(app: unknown, db: unknown): Promise<ServedApp> {
  const isFactory = typeof app === 'function' && app.length < 2;
  const made: unknown = isFactory ? await (app as AppFactory<unknown>)(db) : app;
  if (isServer(made)) return fromServer(made);
  if (typeof made === 'function') return fromFunction(made as Handler);
  if (isFastify(made)) {
    await made.ready();
    return fromServer(made.server);
  }
  if (isFetchApp(made)) return { handle: fromFetchApp(made) };

  const label = 'testContext: the result of app';
  const { message } = wrongArgument(label, KINDS, made);
  throw new TypeError(`${message} ${RULE}`);
}
