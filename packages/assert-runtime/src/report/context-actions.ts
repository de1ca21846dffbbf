/** The `after` lines, and the lines for their inputs. */
import { isSecretVariable, maskedText } from '../evaluation/context-secrets';
import type { Action, ContextFact } from '../format/record';
import type { SiteAction, SiteVariable } from '../format/site-context';
import { escapeControls } from '../print';
import { kindOfValue } from '../values/kind';
import { platformReader } from '../values/platform';
import { isInspectable, isObject } from '../values/reflect';
import { isSecretKey } from '../values/secrets';
import { readFacts } from './context-parts';
import type { Told } from './context-told';
import type { ContextInput } from './context-values';
import { isLarge } from './context-worth';

export type ContextLine = ContextFact | ({ kind: 'after' } & Action);

/** How many lines above a failure Jest and Vitest print. */
const CODE_FRAME_REACH = 2;

/** The frame is around the matcher, which comes behind a subject of any number of lines. */
function isInCodeFrame(line: number, { site, locating }: ContextInput): boolean {
  const subjectEnd = site.role === 'matcher' ? (site.operands[0]?.span[1] ?? 0) : 0;
  const failingLine = site.line + site.source.slice(0, subjectEnd).split('\n').length - 1;
  return !!locating.hasCodeFrame && line >= failingLine - CODE_FRAME_REACH;
}

function mayExplain(
  { variable, sets, addsToDefinition, mentions }: SiteAction,
  hasDefinition: boolean,
  { slots }: ContextInput,
): boolean {
  // There are too many ways to hand a secret over, in the text or in an input, to mask them all.
  if (mentions?.some(isSecretKey)) return false;
  // Where a definition explains the value, a later call is mostly the clean-up.
  if (!variable) return addsToDefinition ?? !hasDefinition;
  const value = slots.read(variable.slot);
  // The statement's text may hold the secret.
  if (!slots.isSet(variable.slot) || isSecretVariable(variable, value)) return false;
  return sets ?? (isObject(value) || (addsToDefinition === true && typeof value === 'string'));
}

/** `hasDefinition` tells whether the report has a `from` line. */
export function actionLines(
  action: SiteAction,
  hasDefinition: boolean,
  input: ContextInput,
  told: Told,
): ContextLine[] {
  if (!mayExplain(action, hasDefinition, input)) return [];
  const { line, source, inputs = [] } = action;
  // Any other object is mostly the client, the clock or the emitter that was used.
  const isShortData = ({ literal }: SiteVariable, value: unknown): boolean => {
    const isElement = isInspectable(value) && !!platformReader(value, 'Element');
    return (
      (literal ?? (!isObject(value) || kindOfValue(value) === 'array' || isElement)) &&
      !isLarge(value) &&
      !told.hasQuoted(value)
    );
  };
  const facts = inputs.flatMap((variable) =>
    readFacts(variable, input, told, (value) => isShortData(variable, value)),
  );
  if (isInCodeFrame(line, input)) return facts;
  return [{ kind: 'after', line, source: escapeControls(maskedText(source)) }, ...facts];
}
