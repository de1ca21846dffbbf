// A library that queues callbacks calls them in the async context of whatever ended the wait, which
// may belong to another test. A "repair" wraps one method of such a library, so that each callback
// runs in the context of the code that passed it.
import { saveProperty } from '../property';
import { sharedUse, type Stop } from '../shared-use';
import { saveContexts, withoutContexts } from './contexts';

type Method = (this: unknown, ...args: unknown[]) => unknown;
type Methods = Partial<Record<string, Method>>;

/** For each method by name, what calls the original in its place. */
type Repairs = Record<string, (original: Method, self: unknown, args: unknown[]) => unknown>;

function bindingCallbacks(original: Method, self: unknown, args: unknown[]): unknown {
  const inCallersContexts = saveContexts();
  const bind = (callback: Method): Method =>
    function (...results) {
      return inCallersContexts(() => callback.apply(this, results));
    };
  return original.apply(
    self,
    args.map((arg) => (typeof arg === 'function' ? bind(arg as Method) : arg)),
  );
}

export const PG_CLIENT_REPAIRS: Repairs = { query: bindingCallbacks };

export const PG_POOL_REPAIRS: Repairs = {
  connect: bindingCallbacks,
  query: bindingCallbacks,
  // This method runs the callbacks that wait for a client. Some may have been queued before the
  // repair was made, and must not inherit the current context.
  _acquireClient: (original, self, args) => withoutContexts(() => original.apply(self, args)),
};

/** The methods to put in the place of the originals, which are looked up for each call. */
export function repairedMethods(originals: object, repairs: Repairs): Methods {
  const methods: Methods = {};
  for (const [name, repair] of Object.entries(repairs).filter(([key]) => key in originals)) {
    methods[name] = function (...args) {
      return repair((originals as Record<string, Method>)[name] as Method, this, args);
    };
  }
  return methods;
}

/** A library that has not been loaded has nothing to repair. */
function loadedPrototype(library: string, className: string): Methods | undefined {
  try {
    const classes = require.cache[require.resolve(library)]?.exports as
      Partial<Record<string, { prototype: Methods }>> | undefined;
    return classes?.[className]?.prototype;
  } catch {
    return undefined;
  }
}

function stopAll(stops: readonly Stop[]): Stop {
  return () => {
    for (const stop of stops) stop();
  };
}

function repairClass(library: string, className: string, repairs: Repairs): () => Stop {
  const repair = sharedUse((prototype: Methods): Stop => {
    const names = Object.keys(repairs).filter((name) => name in prototype);
    const originals = Object.fromEntries(names.map((name) => [name, prototype[name]]));
    const putBacks = names.map((name) => saveProperty(prototype, name));
    Object.assign(prototype, repairedMethods(originals, repairs));
    return stopAll(putBacks);
  });
  return () => repair(loadedPrototype(library, className) ?? {});
}

/** Requests wait for supertest to start their shared server. Older versions lack the method. */
export const keepSupertestContexts = repairClass('supertest', 'Test', {
  _whenServerReady: bindingCallbacks,
});

const PG_CLASSES = [
  repairClass('pg', 'Pool', PG_POOL_REPAIRS),
  repairClass('pg', 'Client', PG_CLIENT_REPAIRS),
];

/** Statements wait for a free connection, and their callbacks come from its socket. */
export function keepPgContexts(): Stop {
  return stopAll(PG_CLASSES.map((repair) => repair()));
}
