// Instrumented code loads the runtime through this package, the only one sure to be in its reach.
import { hooks as runtimeHooks } from 'assert-runtime/hooks';

// Copied rather than re-exported, which would put a getter in front of every assertion.
export const hooks: object = runtimeHooks;
