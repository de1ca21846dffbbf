/** The `from` lines, and the lines for their inputs. */
import { isSecretVariable, maskedText } from '../evaluation/context-secrets';
import { withDescendants, type Evaluated, type Slots } from '../evaluation/evaluate';
import type { Operands } from '../evaluation/operands';
import { holdersOf, keyOf, testedProperty } from '../evaluation/owners';
import type { ContextFact } from '../format/record';
import type { SiteNode } from '../format/site';
import type { SiteDefinition, SiteVariable } from '../format/site-context';
import { accessText, escapeControls, leadsToTopic, namesAnExpectation, print } from '../print';
import { isAsymmetricMatcher } from '../values/asymmetric-matchers';
import { isPlainObject } from '../values/classes';
import { draftOf } from '../values/drafts';
import { isPromise, kindOfValue } from '../values/kind';
import { ownFormOf } from '../values/own-form';
import { isEmitter, partsOf } from '../values/parts';
import { processFields } from '../values/processes';
import { isObject, ownField } from '../values/reflect';
import { isBodyOf } from '../values/responses';
import { isSecretKey } from '../values/secrets';
import type { Told } from './context-told';
import { valueFact, variableFacts, type ContextInput } from './context-values';
import {
  isExpectation,
  isLarge,
  isLocalAddress,
  isOpaqueInstance,
  isThis,
  isWorthALine,
} from './context-worth';
import { columnFacts } from './context-columns';
import { factsOfParts, partsRead, type ReadPart } from './context-parts';
import { troubleFacts } from './context-trouble';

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
  if (!variable || !slots.isSet(variable.slot)) return !indirect && !mayNotHaveRun;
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

/** Whether a line that is cut would show fragments of the objects in it. */
function isNestedData(value: object): boolean {
  const isData = kindOfValue(value) !== 'object' || isPlainObject(value);
  return (isData || !!draftOf(value)) && partsOf(value).parts.some((part) => isObject(part.value));
}

/** The start of a large literal tells less than the test's source does. */
function isWorthAsInput(
  variable: SiteVariable,
  { indirect, variable: defined, inputs }: SiteDefinition,
  { slots, verbose, topic }: ContextInput,
): boolean {
  if (verbose) return true;
  if (isExpectation(variable, slots)) return false;
  const value = slots.read(variable.slot);
  if (value === undefined) return !namesAnExpectation(variable.name);
  // What it has resolved to is the value that is being explained.
  if (isPromise(value) && inputs.length === 1) return false;
  // An app or a server that prints itself gives its settings, which are the same in every test.
  if (isEmitter(value) && ownFormOf(value, print)) return false;
  // Two definitions back, only a short value or a small literal still helps.
  if (indirect) return (!isObject(value) || variable.literal === true) && !isLarge(value);
  if (!isObject(value) || !isLarge(value)) return true;
  // A search that finds nothing is explained by what it has searched.
  if (defined && slots.read(defined.slot) === undefined && kindOfValue(value) === 'array')
    return true;
  return leadsToTopic(value, topic) || !(variable.literal ?? isNestedData(value));
}

/**
 * For `next.items[3].price`, where `next` was made of a large `base`, what is at `base.items[3]`: the
 * tested part as it was given.
 */
function counterpartFacts(variable: SiteVariable, input: ContextInput, told: Told): ContextFact[] {
  const property = testedProperty(input.operands);
  let value = input.slots.read(variable.slot);
  if (!property || !isObject(value) || isSecretVariable(variable, value)) return [];
  if (isExpectation(variable, input.slots) || !isLarge(value)) return [];
  const keys = [property, ...holdersOf(property)].slice(0, -1).map(keyOf).reverse();
  let source = variable.name;
  for (const key of keys) {
    const part = partsOf(value).parts.find((each) => each.key === key && !each.isEntry);
    if (!part) return [];
    [source, value] = [source + accessText(part), part.value];
    if (!isLarge(value)) break;
  }
  if (source === variable.name || !isWorthALine(value) || isOpaqueInstance(value)) return [];
  if (!told.add(source, value)) return [];
  return [valueFact({ kind: 'where', source, value, changed: true }, input)];
}

/** For `total(row.order)`, that part of a large `row`. Nothing if it is the whole that tells more. */
function propertyFacts(
  variable: SiteVariable,
  definition: SiteDefinition,
  input: ContextInput,
  told: Told,
): ContextFact[] | undefined {
  const parts = partsRead(variable, input.slots);
  if (isThis(variable)) return factsOfParts(variable, parts, input, told);
  const { slots } = input;
  const hasHadItsLine = told.hasNamed(variable.name);
  const isNews = ({ value, firstKey }: ReadPart): boolean => {
    // The line of a response has its body, though parsed.
    if (hasHadItsLine && isBodyOf(slots.read(variable.slot), String(firstKey))) return false;
    if (isObject(value)) return true;
    // An owner that has had its line may have lost this part in the cut.
    if (hasHadItsLine) return !told.hasText(print(value));
    return !definition.variable || value !== slots.read(definition.variable.slot);
  };
  const news = parts.filter(isNews);
  return news.length > 0 ? factsOfParts(variable, news, input, told) : undefined;
}

/** One line would show only the first item of a list. What the search has looked at fits on it. */
function searchedFacts(variable: SiteVariable, input: ContextInput, told: Told): ContextFact[] {
  const { name, slot, search } = variable;
  const owner = input.slots.read(slot);
  if (!search || isSecretVariable(variable, owner) || search.path.some(isSecretKey)) return [];
  const value = search.path.reduce(ownField, owner);
  const source = name + search.path.map((key) => accessText({ key })).join('');
  if (!isLarge(value)) return [];
  const facts = search.keys.flatMap((key) =>
    columnFacts({ source, value, changed: true }, key, input),
  );
  return facts.length > 0 && told.add(source, value) ? facts : [];
}

function factsOfInput(
  variable: SiteVariable,
  definition: SiteDefinition,
  input: ContextInput,
  told: Told,
): ContextFact[] {
  const columns = searchedFacts(variable, input, told);
  if (columns.length > 0) return columns;
  const ofProperty = propertyFacts(variable, definition, input, told);
  if (ofProperty) return ofProperty;
  const counterpart = definition.indirect ? [] : counterpartFacts(variable, input, told);
  if (counterpart.length > 0 || !isWorthAsInput(variable, definition, input)) return counterpart;
  return variableFacts('where', [variable], input, told);
}

/** The `errors` of a literal are the test's own data. */
function troubleOfInput(variable: SiteVariable, input: ContextInput, told: Told): ContextFact[] {
  const value = input.slots.read(variable.slot);
  if (variable.literal || isThis(variable) || isSecretVariable(variable, value)) return [];
  return troubleFacts({ source: variable.name, value }, input, told);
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
