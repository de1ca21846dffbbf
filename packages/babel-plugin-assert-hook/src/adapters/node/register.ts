import type * as Bun from '../bun';
import type * as Hooks from './hooks';

// Nothing is loaded until the engine is known: Deno ends a run that reads the environment without
// permission.
if (process.versions.deno) {
  process.stderr.write('assert-hook: Deno is not supported, so its failures have no steps.\n');
} else if (process.versions.bun) {
  (module.require('../bun') as typeof Bun).hookBun();
} else {
  (module.require('./hooks') as typeof Hooks).hookNode(__filename);
}
