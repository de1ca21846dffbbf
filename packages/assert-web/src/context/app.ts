import type { ServerResponse } from 'node:http';
import { wrongArgument } from '../arguments';
import { hasMethod } from '../values';
import type { ServedApp } from './server';
import type { AppFactory, Handler, Server } from './types';

const RULE =
  'A function with two or more parameters is taken for a handler, and any other for a factory.';

function isServer(app: unknown): app is Server {
  return typeof app === 'object' && hasMethod(app, 'emit') && hasMethod(app, 'setTimeout');
}

export function checkApp(app: unknown): void {
  if (typeof app === 'function' || isServer(app)) return;
  const expected = 'a request handler, an http.Server, or a function that returns one';
  throw wrongArgument('testContext: app', expected, app);
}

/** Without this, the request to a factory such as `(db, options) => app` would never be answered. */
function refuseFactory(result: unknown, response: ServerResponse): void {
  if (typeof result === 'function' && result.length >= 2 && !response.headersSent) {
    throw new TypeError(`testContext: app answered a request with a handler. ${RULE}`);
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
  if (isServer(made)) {
    return { handle: (request, response) => made.emit('request', request, response), server: made };
  }
  if (typeof made === 'function') return fromFunction(made as Handler);

  const label = 'testContext: the result of app';
  const { message } = wrongArgument(label, 'a request handler or an http.Server', made);
  throw new TypeError(`${message} ${RULE}`);
}
