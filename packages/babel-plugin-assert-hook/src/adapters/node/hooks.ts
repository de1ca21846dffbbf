import { pinPreloadFlags } from './children';
import { hookImports } from './imports';
import { hookRequire } from './require-hook';
import { correctStackColumns } from './stack-columns';
import { isHooksThread } from './startup';

/** Installs all that the Node entry needs, given that entry's file. */
export function hookNode(entry: string): void {
  if (isHooksThread()) return;
  pinPreloadFlags(entry);
  correctStackColumns();
  hookImports();
  hookRequire();
}
