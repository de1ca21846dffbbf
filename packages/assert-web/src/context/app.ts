import { wrongArgument } from '../arguments';
import { hasMethod } from '../values';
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
function refusingFactories(handler: Handler): Handler {
  return async (request, response) => {
    const result = await handler(request, response);
    if (typeof result === 'function' && result.length >= 2 && !response.headersSent) {
      throw new TypeError(`testContext: app answered a request with a handler. ${RULE}`);
    }
  };
}

export async function resolveHandler(app: unknown, db: unknown): Promise<Handler> {
  const isFactory = typeof app === 'function' && app.length < 2;
  const made: unknown = isFactory ? await (app as AppFactory<unknown>)(db) : app;
  if (isServer(made)) return (request, response) => made.emit('request', request, response);
  if (typeof made === 'function') return refusingFactories(made as Handler);

  const label = 'testContext: the result of app';
  const { message } = wrongArgument(label, 'a request handler or an http.Server', made);
  throw new TypeError(`${message} ${RULE}`);
}
