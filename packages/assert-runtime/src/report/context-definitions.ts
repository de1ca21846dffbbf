/** The `from` lines, and the lines for their inputs. */
import { isSecretVariable, maskedText } from '../evaluation/context-secrets';
import type { Slots } from '../evaluation/evaluate';
import { holdersOf, keyOf, testedProperty } from '../evaluation/owners';
import type { ContextFact } from '../format/record';
import type { SiteDefinition, SiteVariable } from '../format/site-context';
import { accessText, escapeControls, leadsToTopic, namesAnExpectation } from '../print';
import { isPlainObject } from '../values/classes';
import { draftOf } from '../values/drafts';
import { kindOfValue } from '../values/kind';
import { partsOf } from '../values/parts';
import { ABSENT, isPlaceholder } from '../values/placeholders';
import { inheritedValue, isInspectable, isObject } from '../values/reflect';
import { isSecretKey, showable } from '../values/secrets';
import {
  factsOfValue,
  isExpectation,
  isLarge,
  isLocalAddress,
  isOpaqueInstance,
  isThis,
  isWorthALine,
  valueFact,
  variableFacts,
  type ContextInput,
  type Told,
} from './context-values';
import { troubleFacts } from './context-trouble';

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
  if (!isWorthALine(value)) return !indirect && !takesNothing;
  if (!indirect) return true;
  if (isLocalAddress(variable, value)) return false;
  // A small object that was made from literals has just been printed, and its definition would say the same.
  return !isOpaqueInstance(value) && (inputs.length > 0 || !isObject(value) || isLarge(value));
}

/** Whether a line that is cut would show fragments of the objects in it. */
function isNestedData(value: object): boolean {
  const isData = kindOfValue(value) !== 'object' || isPlainObject(value);
  return (isData || !!draftOf(value)) && partsOf(value).parts.some((part) => isObject(part.value));
}

/** The start of a large literal tells less than the test's source does. */
function isWorthAsInput(
  variable: SiteVariable,
  { indirect, variable: defined }: SiteDefinition,
  { slots, verbose, topic }: ContextInput,
): boolean {
  if (verbose) return true;
  if (isExpectation(variable, slots)) return false;
  const value = slots.read(variable.slot);
  if (value === undefined) return !namesAnExpectation(variable.name);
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
  input: ContextInput,
  told: Told,
): ContextFact[] | undefined {
  const { name, slot, key } = variable;
  const owner = input.slots.read(slot);
  if (key === undefined) return undefined;
  const standsAlone = isThis(variable);
  if (!standsAlone && (!isLarge(owner) || isSecretVariable(variable, owner))) return undefined;
  const part = isInspectable(owner) ? inheritedValue(owner, key) : ABSENT;
  if (isPlaceholder(part)) return standsAlone ? [] : undefined;
  if (!standsAlone && !isObject(part)) return undefined;
  const property = { ...variable, name: name + accessText({ key }), unsteady: true } as const;
  return factsOfValue('where', property, showable(part, key), input, told);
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
  const inputFacts = inputs.filter(isNews).flatMap((each) => {
    const ofProperty = propertyFacts(each, input, told);
    if (ofProperty) return ofProperty;
    const counterpart = indirect ? [] : counterpartFacts(each, input, told);
    if (counterpart.length > 0 || !isWorthAsInput(each, definition, input)) return counterpart;
    const value = input.slots.read(each.slot);
    const facts = variableFacts('where', [each], input, told);
    if (facts.length === 0 || isSecretVariable(each, value)) return facts;
    return [...facts, ...troubleFacts({ source: each.name, value }, input, told)];
  });
  return onlyNames && inputFacts.length === 0 ? [] : [from, ...inputFacts];
}
