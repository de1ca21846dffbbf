/** What is told of an HTTP response beside its status and its body. */
import { withDescendants } from '../evaluation/evaluate';
import { holderOf, parsedText, subjectsOf } from '../evaluation/owners';
import type { ContextFact } from '../format/record';
import { accessText } from '../print';
import { partsOf } from '../values/parts';
import { ownField } from '../values/reflect';
import { statusOf, statusWithoutBody } from '../values/responses';
import type { Told } from './context-told';
import { factsOfValue, type ContextInput } from './context-values';
import { mayBeShown } from './context-worth';
import { render } from './source';

export const FIRST_UNUSUAL_STATUS = 300;
/** The headers in which a server says why it has refused a request, or where it has sent it on to. */
const GIVES_A_REASON =
  /^(location|allow|upgrade|retry-after|content-range|(www|proxy)-authenticate|accept(-encoding|-patch|-post)?|sec-websocket-version)$/i;

/** A good response whose body the assertion has parsed would only show that body again. */
export function noteParsedResponses({ operands }: ContextInput, told: Told): void {
  for (const part of withDescendants(operands.roots)) {
    const text = parsedText(part);
    const response = text && holderOf(text)?.value;
    if ((statusOf(response) ?? Infinity) < FIRST_UNUSUAL_STATUS) told.addObject(response);
  }
}

/** Until the body of one of Node's responses is read, only its headers can explain its status. */
export function refusalFacts(input: ContextInput, told: Told): ContextFact[] {
  const status = subjectsOf(input.operands).find(({ node }) => node.name === 'statusCode');
  const response = status && holderOf(status);
  if (!mayBeShown(response, input.site)) return [];
  if ((statusWithoutBody(response.value) ?? 0) < FIRST_UNUSUAL_STATUS) return [];
  // `headers` is a getter there. This list has each name followed by its value.
  const raw = partsOf(ownField(response.value, 'rawHeaders')).parts.map(({ value }) => value);
  const at = raw.findIndex(
    (name, index) => index % 2 === 0 && typeof name === 'string' && GIVES_A_REASON.test(name),
  );
  if (at === -1) return [];
  const key = String(raw[at]).toLowerCase();
  const name = `${render(input.site, response.node.span)}.headers${accessText({ key })}`;
  return factsOfValue('where', { name }, raw[at + 1], input, told);
}
