// Instrumented code loads the runtime through this package, the only one that it is sure to be able
// to resolve. The value is copied, since a re-export would compile to a getter.
import { hooks as runtimeHooks } from 'assert-runtime/hooks';

// Copied rather than re-exported, which would put a getter in front of every assertion.
export const hooks: object = runtimeHooks;
