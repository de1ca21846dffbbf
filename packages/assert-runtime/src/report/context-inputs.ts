/** The lines for the inputs of a definition. */
import { isSecretVariable } from '../evaluation/context-secrets';
import { holdersOf, keyOf, testedProperty } from '../evaluation/owners';
import type { ContextFact } from '../format/record';
import type { SiteDefinition, SiteVariable } from '../format/site-context';
import { accessText, leadsToTopic, namesAnExpectation, print } from '../print';
import { isPlainObject } from '../values/classes';
import { draftOf } from '../values/drafts';
import { isPromise, kindOfValue } from '../values/kind';
import { ownFormOf } from '../values/own-form';
import { isEmitter, partsOf } from '../values/parts';
import { isObject, ownField } from '../values/reflect';
import { isBodyOf } from '../values/responses';
import { isSecretKey } from '../values/secrets';
import type { Told } from './context-told';
import { valueFact, variableFacts, type ContextInput } from './context-values';
import { isExpectation, isLarge, isOpaqueInstance, isThis, isWorthALine } from './context-worth';
import { columnFacts } from './context-columns';
import { factsOfParts, partsRead, type ReadPart } from './context-parts';
import { troubleFacts } from './context-trouble';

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

export function factsOfInput(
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
export function troubleOfInput(
  variable: SiteVariable,
  input: ContextInput,
  told: Told,
): ContextFact[] {
  const value = input.slots.read(variable.slot);
  if (variable.literal || isThis(variable) || isSecretVariable(variable, value)) return [];
  return troubleFacts({ source: variable.name, value }, input, told);
}
