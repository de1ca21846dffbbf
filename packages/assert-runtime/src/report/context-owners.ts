/** The lines for the objects that the tested value was read from. */
import { quotesSecretOfEnvironment } from '../evaluation/context-secrets';
import { receiverOf, type Evaluated } from '../evaluation/evaluate';
import { holderOf, holdersOf, keyOf, subjectsOf, testedProperty } from '../evaluation/owners';
import type { ContextFact } from '../format/record';
import { accessText, isOnTopic, leadsToTopic, print } from '../print';
import { kindOfValue } from '../values/kind';
import { mockCalls } from '../values/mocks';
import { ownFormOf } from '../values/own-form';
import { partsOf, type HeldPart } from '../values/parts';
import { processFields } from '../values/processes';
import { isObject, ownField } from '../values/reflect';
import { isEmptyBody, isResponse, outgoingHeaders, statusWithoutBody } from '../values/responses';
import { mask } from '../values/secrets';
import type { Told } from './context-told';
import { stateFacts, valueFact, type ContextInput, type Named } from './context-values';
import { isWorthALine, mayBeShown, SHORTENED_BY_CHAI } from './context-worth';
import { columnFacts } from './context-columns';
import { partnerFacts, unlistedCallFacts } from './context-mocks';
import { FIRST_UNUSUAL_STATUS, refusalFacts } from './context-responses';
import { troubleFacts } from './context-trouble';
import { render } from './source';

const READS_A_HEADER = /^(get|has)Header$/;

function named({ node, value }: Evaluated, { site }: ContextInput): Named {
  return { kind: 'where', source: render(site, node.span), value, changed: false };
}

function partFacts(part: Evaluated, input: ContextInput, told: Told): ContextFact[] {
  const line = named(part, input);
  const fact = told.add(line.source, line.value) ? valueFact(line, input) : undefined;
  // The line of a response has its parsed body too.
  return fact && !told.hasQuoted(fact.value) ? [fact] : [];
}

/** It has the runner's internals, and fixtures that have nothing to do with this test. */
function isMochasThis(value: unknown): boolean {
  return isObject(ownField(value, '_runnable'));
}

/** Beside the calls, the `fn.mock` of Jest and Vitest has only their order, receivers and results. */
function isBookkeepingOfMock(owner: Evaluated): boolean {
  return (
    !mockCalls(owner.value) && owner.node.name === 'mock' && !!mockCalls(holderOf(owner)?.value)
  );
}

/** The `res` of `res.status`, or the state of the `socket` of `socket.isPaused()`. */
function nearestOwnerFacts(input: ContextInput, told: Told): ContextFact[] {
  const property = testedProperty(input.operands);
  const owner = property
    ? holderOf(property)
    : subjectsOf(input.operands).map(receiverOf).find(Boolean);
  if (!mayBeShown(owner, input.site) || isMochasThis(owner.value) || isBookkeepingOfMock(owner))
    return [];
  // A mock that was called needs no line of its owner. If it was not, a sibling may have got the call.
  if (property && mockCalls(property.value)?.length)
    return partnerFacts(property, owner, input, told);
  const topic = { ...input.topic, key: property && keyOf(property), value: property?.value };
  if (!isWorthALine(owner.value)) return stateFacts(named(owner, input), topic, true, told);
  // The steps have dealt with any other receiver.
  if (!property) return [];
  // The line opens these parts, so that they need none as the inputs of a definition.
  for (const { value } of partsOf(owner.value).parts)
    if (value !== property.value && leadsToTopic(value, topic) && !ownFormOf(owner.value, print))
      told.addObject(value);
  // A response that has no body yet is printed as its status alone.
  const onlyRepeats = `{ ${String(topic.key)}: ${print(property.value)} }`;
  return partFacts(owner, { ...input, topic }, told).filter(
    (fact) => !('value' in fact && fact.value.replace(/^\w+ /, '') === onlyRepeats),
  );
}

/**
 * An instance's own form may leave out what is tested, as that of a date leaves out its week. Then
 * the field that holds the value gets a line, or for a condition the one that is named like it.
 */
function hiddenFieldFacts(input: ContextInput, told: Told): ContextFact[] {
  const [subject] = subjectsOf(input.operands);
  const owner = subject && holderOf(subject);
  if (!subject?.known || isObject(subject.value) || !mayBeShown(owner, input.site)) return [];
  const { value } = subject;
  const isNamedAlike = ({ key }: HeldPart): boolean => isOnTopic(key, input.topic);
  const explainsIt = (part: HeldPart): boolean =>
    typeof value === 'boolean'
      ? isNamedAlike(part)
      : partsOf(part.value).parts.some((inner) => inner.value === value && isNamedAlike(inner));
  const field = partsOf(owner.value).parts.find(
    (part) => kindOfValue(part.value) === 'object' && explainsIt(part),
  );
  if (!field || !ownFormOf(owner.value, print) || isResponse(owner.value)) return [];
  if (typeof value !== 'boolean' && print(owner.value).includes(String(value))) return [];
  const source = named(owner, input).source + accessText(field);
  if (!isWorthALine(field.value) || !told.add(source, field.value)) return [];
  return [valueFact({ kind: 'where', source, value: field.value, changed: false }, input)];
}

/** For `items[3].price`, the price of every item. */
function testedColumnFacts(input: ContextInput): ContextFact[] {
  const property = subjectsOf(input.operands).find(({ node }) => node.kind === 'property');
  const [item, list] = property ? holdersOf(property) : [];
  if (!property || !item || typeof keyOf(item) !== 'number' || !mayBeShown(list, input.site))
    return [];
  // In a matrix, the other rows are no more telling than the tested one.
  if (typeof keyOf(property) === 'number') return [];
  return columnFacts(named(list, input), keyOf(property), input, keyOf(item));
}

/**
 * A header is mostly wrong because the whole response is another one, and a program's output because
 * the program has failed.
 */
function exchangeFacts(input: ContextInput, told: Told): ContextFact[] {
  const holders = subjectsOf(input.operands).flatMap(holdersOf);
  const whole = holders.find(({ value }) => isResponse(value) || processFields(value));
  if (!mayBeShown(whole, input.site)) return [];
  const ending = processFields(whole.value)?.[0];
  if (ending) return ending[1] === 0 ? [] : partFacts(whole, input, told);
  const status = statusWithoutBody(whole.value);
  // The path to the body ends in a part of what the response's line would show.
  const isInBody = holders.some(
    ({ node, value }) =>
      /^(body|data|json|payload|text)$/.test(node.name ?? '') && !isEmptyBody(value),
  );
  const saysNoMore = status === undefined ? isInBody : status < FIRST_UNUSUAL_STATUS;
  return saysNoMore ? [] : partFacts(whole, input, told);
}

/** For `request.getHeader('origin')`, all the headers that were set. */
function headerFacts(input: ContextInput, told: Told): ContextFact[] {
  const call = subjectsOf(input.operands).find(({ node }) => READS_A_HEADER.test(node.name ?? ''));
  const message = call && receiverOf(call);
  const headers = mayBeShown(message, input.site) ? outgoingHeaders(message.value) : undefined;
  if (!message || !headers) return [];
  const value = Object.fromEntries(
    headers.map(([name, text]) => [name, quotesSecretOfEnvironment(text) ? mask(text) : text]),
  );
  told.addObject(message.value);
  const source = `${named(message, input).source}.getHeaders()`;
  return [valueFact({ kind: 'where', source, value, changed: false }, input)];
}

/** Where two operands are equal, a runner has no diff, and Vitest and Chai print `{ …(5) }`. */
function undiffedFacts(input: ContextInput): ContextFact[] {
  const { operands, screen, shown } = input;
  const same = operands.comparisons.find(
    ({ by, shouldHold, left, right }) => by === 'assertion' && !shouldHold && left === right,
  );
  const [operand] = same?.operands ?? [];
  if (!mayBeShown(operand, input.site) || !SHORTENED_BY_CHAI.test(screen.message)) return [];
  const isTold = shown.some(({ part }) => part === operand) && !screen.shows(operand.value);
  if (isTold || kindOfValue(operand.value) === undefined) return [];
  return [valueFact(named(operand, input), input)];
}

/** If `error.mark.line` is wrong, it may be another error altogether. */
function outerErrorFacts(input: ContextInput, told: Told): ContextFact[] {
  const field = subjectsOf(input.operands)
    .flatMap(holdersOf)
    .find((part) => kindOfValue(holderOf(part)?.value) === 'error');
  // A text that is tested, such as the message, has been shown.
  const error = field && isObject(field.value) ? holderOf(field) : undefined;
  return mayBeShown(error, input.site) ? partFacts(error, input, told) : [];
}

function ownersTroubleFacts(input: ContextInput, told: Told): ContextFact[] {
  return subjectsOf(input.operands)
    .flatMap(holdersOf)
    .flatMap((owner) =>
      mayBeShown(owner, input.site) ? troubleFacts(named(owner, input), input, told) : [],
    );
}

export function ownerFacts(input: ContextInput, told: Told): ContextFact[] {
  const kinds = [
    undiffedFacts,
    unlistedCallFacts,
    headerFacts,
    nearestOwnerFacts,
    outerErrorFacts,
    exchangeFacts,
    refusalFacts,
    ownersTroubleFacts,
    hiddenFieldFacts,
    testedColumnFacts,
  ];
  return kinds.flatMap((factsOf) => {
    const facts = factsOf(input, told);
    for (const fact of facts) if ('value' in fact) told.quote(fact.value);
    return facts;
  });
}
