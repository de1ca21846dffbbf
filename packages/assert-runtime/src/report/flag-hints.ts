import { maskedText } from '../evaluation/context-secrets';
import type { Slots } from '../evaluation/evaluate';
import type { Site } from '../format/site';
import { escapeControls } from '../print';
import type { ContextLine } from './context-actions';
import { shortened } from './shorten';

const MAX_CALL_LENGTH = 70;

/** For `assert(heard)`, the listener that would have set `heard`. */
export function flagHints(
  { context }: Site,
  slots: Slots,
  printed: readonly ContextLine[],
): string[] {
  const { flag, actions = [] } = context ?? {};
  if (!flag || slots.read(flag.variable.slot) !== false) return [];
  const { variable, line, source } = flag;
  // An `after` line may have that listener already.
  const setter = actions.find((action) => action.sets && action.variable?.slot === variable.slot);
  if (printed.some((fact) => fact.kind === 'after' && fact.line === setter?.line)) return [];
  const call = shortened(escapeControls(maskedText(source)), MAX_CALL_LENGTH);
  return [`Line ${line} has not run yet. It sets \`${variable.name}\`, in \`${call}\`.`];
}
