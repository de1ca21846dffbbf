/** The `from` lines, and the lines for their inputs. */
import { maskedText } from '../evaluation/context-secrets';
import { withDescendants, type Evaluated, type Slots } from '../evaluation/evaluate';
import type { Operands } from '../evaluation/operands';
import type { ContextFact } from '../format/record';
import type { SiteNode } from '../format/site';
import type { SiteDefinition, SiteVariable } from '../format/site-context';
import { escapeControls } from '../print';
import { isAsymmetricMatcher } from '../values/asymmetric-matchers';
import { isPromise, kindOfValue } from '../values/kind';
import { processFields } from '../values/processes';
import { isObject, ownField } from '../values/reflect';
import { isSecretKey } from '../values/secrets';
import type { Told } from './context-told';
import type { ContextInput } from './context-values';
import { isLarge, isLocalAddress, isOpaqueInstance, isWorthALine } from './context-worth';
import { factsOfInput, troubleOfInput } from './context-inputs';

function namesIn(node: SiteNode, source: string): string[] {
  if (node.kind === 'name') return [source.slice(...node.span)];
  return (node.children ?? []).flatMap((child) => namesIn(child, source));
}

/** In `deepEqual(entry, { host, level: 3 })`, the `host` if the entry has that very value. */
function agreeingFields({ comparisons }: Operands): Evaluated[] {
  return comparisons.flatMap(({ shouldHold, operands: [actual, expected] }) =>
    expected.children.filter(
      ({ node: { key }, value }) =>
        shouldHold && key !== undefined && Object.is(ownField(actual.value, key), value),
    ),
  );
}

/**
 * Leaves out the definitions behind what has no part in the failure: a field that is as expected, and
 * what was never evaluated, as `b` is if `a && b` fails on `a`.
 */
export function reachedDefinitions({ site, operands }: ContextInput): SiteDefinition[] {
  const parts = withDescendants(operands.roots);
  const agreeing = new Set(withDescendants(agreeingFields(operands)));
  const [reached, skipped] = [new Set<string>(), new Set<string>()];
  for (const part of parts) {
    const matters = part.ran && !agreeing.has(part);
    if (matters && part.node.kind !== 'name') continue;
    for (const name of namesIn(part.node, site.source)) (matters ? reached : skipped).add(name);
  }
  // A definition comes before those of its inputs.
  return (site.context?.definitions ?? []).filter(({ variable, inputs }) => {
    const isReached = !variable || reached.has(variable.name) || !skipped.has(variable.name);
    for (const { name } of inputs) (isReached ? reached : skipped).add(name);
    return isReached;
  });
}

function isWorthDefining(
  { variable, inputs, indirect, takesNothing, mayNotHaveRun }: SiteDefinition,
  slots: Slots,
): boolean {
  if (!variable || !slots.isSet(variable.slot)) return !indirect && !mayNotHaveRun && !takesNothing;
  const value = slots.read(variable.slot);
  if (mayNotHaveRun && value === undefined) return false;
  // The text of a secret's definition may hold the secret.
  if (typeof value === 'function' || typeof value === 'symbol' || isSecretKey(variable.name))
    return false;
  if (isAsymmetricMatcher(value)) return false;
  if (!isWorthALine(value)) return !indirect && !takesNothing;
  if (!indirect) return true;
  if (isLocalAddress(variable, value)) return false;
  if (processFields(value) || isPromise(value)) return true;
  // A small object that was made from literals has just been printed, and its definition would say the
  // same. But a list is often changed in place, and then only its definition tells what it was.
  const isSaidAlready = isObject(value) && kindOfValue(value) !== 'array' && !isLarge(value);
  return !isOpaqueInstance(value) && (inputs.length > 0 || !isSaidAlready);
}

export function definitionFacts(
  definition: SiteDefinition,
  input: ContextInput,
  told: Told,
): ContextFact[] {
  const { line, source, variable, inputs, indirect, onlyNames } = definition;
  const isNews = ({ slot }: SiteVariable): boolean => !told.hasQuoted(input.slots.read(slot));
  if (!isWorthDefining(definition, input.slots) || (indirect && variable && !isNews(variable)))
    return [];
  const from: ContextFact = { kind: 'from', line, source: escapeControls(maskedText(source)) };
  const inputFacts = inputs
    .filter(isNews)
    .flatMap((each) => [
      ...factsOfInput(each, definition, input, told),
      ...troubleOfInput(each, input, told),
    ]);
  return onlyNames && inputFacts.length === 0 ? [] : [from, ...inputFacts];
}
