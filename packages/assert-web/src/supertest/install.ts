import { onFailure } from 'assert-runtime/listeners';
import { createCarrier } from '../async-context/carrier';
import { loadSupertest } from '../load-supertest';
import type { Stop } from '../shared-use';
import type * as Report from './report';
import type { Response, Test } from './internals';

/** One request, from its first byte until its expectations are checked. */
interface Exchange {
  /** The instrumented assertions that failed while it was served. */
  failures: Error[];
  stop: Stop;
}

const INSTALLED = Symbol.for('assert-web.supertest');

const carrier = createCarrier<Exchange>();
const exchanges = new WeakMap<Test, Exchange>();

function exchangeOf(test: Test): Exchange {
  const known = exchanges.get(test);
  if (known) return known;

  const stops = [carrier.followRequests()];
  const exchange: Exchange = { failures: [], stop: () => stops.pop()?.() };
  exchanges.set(test, exchange);
  test.once('abort', exchange.stop);
  return exchange;
}

function explain(
  error: Error,
  test: Test,
  response: Response | undefined,
  failures: Error[],
): void {
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- a pass does not load it
    (require('./report') as typeof Report).addReport(error, { test, response, failures });
  } catch {
    // supertest's own failure is worth more than a fault in explaining it.
  }
}

/** `expect` itself is left alone, because it finds the user's line by the depth of the stack. */
export function install(): void {
  const { Test } = loadSupertest(
    'assert-web/supertest needs supertest. Run "npm install --save-dev supertest".',
  );
  const prototype = Test.prototype as unknown as Test;
  if (INSTALLED in prototype) return;
  Object.defineProperty(prototype, INSTALLED, { value: true });

  onFailure((error) => {
    const { value: exchange, server } = carrier.current() ?? {};
    if (server) exchange?.failures.push(error);
  });

  for (const name of ['write', 'end'] as const) {
    const send = prototype[name];
    replace(prototype, name, function (this: Test, ...args: unknown[]) {
      return carrier.run(exchangeOf(this), () => send.apply(this, args));
    });
  }

  const { assert } = prototype;
  replace(prototype, 'assert', function (this: Test, requestError, response, callback) {
    const { failures, stop } = exchangeOf(this);
    stop();
    assert.call(this, requestError, response, (error, ...rest) => {
      // Other errors keep their message, which a test that waits for a timeout may compare.
      const isFromExpect = response !== undefined && error !== requestError;
      if (error && (isFromExpect || failures.length > 0)) explain(error, this, response, failures);
      callback?.call(this, error, ...rest);
    });
  });
}

function replace<Name extends keyof Test>(prototype: Test, name: Name, value: Test[Name]): void {
  Object.defineProperty(prototype, name, { value, configurable: true, writable: true });
}
