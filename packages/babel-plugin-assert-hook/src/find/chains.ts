/** Reads what follows `expect(x)` or `x.should`: one matcher as in Jest, or Chai's chain of words. */
import type { types } from '@babel/core';
import { children, keyName, withWrappers, type Place } from '../syntax/place';
import type { Assertion } from './assertions';
import { SNAPSHOT, type Expect } from './signatures';

/** One `.word` or `.word(…)` of a chain. */
interface Link {
  word: string;
  /** The chain up to and with this link. */
  place: Place;
  call?: Place<types.CallExpression>;
}

function wordSet(words: string): ReadonlySet<string> {
  return new Set(words.split(' '));
}

/** Chai's words that mean nothing. */
const FILLERS = wordSet(
  'to be been is that which and has have with at of same but does still also a an',
);
/** The words that change what the next check means. */
const FLAGS = wordSet(
  'not deep nested own ordered any all itself always eventually resolves rejects',
);
/**
 * The words that can follow the `should` of Chai or should.js. Other objects have a property of that name too, such
 * as Elasticsearch's queries.
 */
const FOLLOWS_SHOULD = wordSet(
  'be have not deep nested own always itself eventually become equal equals eq eql eqls include ' +
    'contain contains match exist throw Throw satisfy respondTo change increase decrease to is has ' +
    'containEql containDeep containDeepOrdered startWith endWith deepEqual throwError matchEach ' +
    'matchAny instanceOf exactly',
);
const JEST_MODIFIERS = wordSet('not resolves rejects');
const WAITS = wordSet(
  'resolves rejects eventually become fulfilled fulfilledWith rejected rejectedWith',
);
/** What follows these belongs to a promise. */
const LEAVES_CHAIN = wordSet('then catch finally notify');

/** Playwright retries these against a page, and its own report has the log of that. */
const WEB_FIRST = new RegExp(
  '^(toBe(Attached|Checked|Disabled|Editable|Empty|Enabled|Focused|Hidden|InViewport|Visible|OK)' +
    '|toContain(Class|Text)|toPass|toHave(Accessible\\w+|Attribute|Class|Count|CSS|Id|JSProperty' +
    '|Role|Screenshot|Text|Title|URL|Values?))$',
);

function linksAfter(start: Place): Link[] {
  const links: Link[] = [];
  for (let place = start; ;) {
    const { key, parent: member } = withWrappers(place);
    if (key !== 'object' || member?.node.type !== 'MemberExpression') return links;
    const word = keyName(member.node.property, member.node.computed);
    if (word === undefined || LEAVES_CHAIN.has(word)) return links;
    const use = withWrappers(member);
    const isCalled = use.key === 'callee' && use.parent?.node.type === 'CallExpression';
    const call = isCalled ? (use.parent as Place<types.CallExpression>) : undefined;
    place = call ?? member;
    links.push({ word, place, call });
  }
}

function isCheck({ word, call }: Link): boolean {
  return call !== undefined || !(FILLERS.has(word) || FLAGS.has(word));
}

/** Whether a property is read and no more: not set, deleted, constructed or used as a tag. */
function isOnlyRead(property: Place): boolean {
  const { key, parent } = withWrappers(property);
  const user = parent?.node;
  if (user?.type === 'UnaryExpression') return user.operator !== 'delete';
  if (user?.type === 'ObjectProperty') return parent?.parent?.node.type !== 'ObjectPattern';
  if (key === 'left')
    return user?.type === 'BinaryExpression' || user?.type === 'LogicalExpression';
  return (
    key !== 'callee' &&
    key !== 'tag' &&
    !/^(UpdateExpression|ArrayPattern|RestElement)$/.test(user?.type ?? '')
  );
}

/** `.not.toBe(y)` */
function matcherOf(subject: Place, links: readonly Link[], expect: Expect): Assertion | undefined {
  const index = links.findIndex(({ word }) => !JEST_MODIFIERS.has(word));
  const { word: method, call } = links[index] ?? {};
  const modifiers = links.slice(0, index).map(({ word }) => word);
  if (!method || !call || expect.library === 'chai') return undefined;
  if (expect.library === 'other' && !/^to[A-Z]/.test(method)) return undefined;
  const signature = {
    role: 'matcher',
    method,
    operandCount: Infinity,
    negated: modifiers.includes('not'),
    async: expect.polls || modifiers.some((word) => WAITS.has(word)),
  } as const;
  return { signature, expression: call, call, args: children(call, 'arguments'), subject };
}

/** `.to.be.an('array').that.is.empty`. The arguments of all its calls are operands. */
function chainOf(subject: Place, all: readonly Link[], polls = false): Assertion | string {
  const links = all.slice(0, all.findLastIndex(isCheck) + 1);
  const last = links.at(-1);
  if (!last) return 'no check follows it';
  if (!last.call && !isOnlyRead(last.place))
    return 'its last word is assigned to or deleted, and not just read';
  const chain = links
    .filter(({ word, call }) => call !== undefined || !FILLERS.has(word))
    .map(({ word }) => word);
  const signature = {
    role: 'matcher',
    method: (links.find(isCheck) as Link).word,
    operandCount: Infinity,
    negated: chain.includes('not'),
    async: polls || chain.some((word) => WAITS.has(word)),
    chain,
  } as const;
  const args = links.flatMap(({ call }) => (call ? children(call, 'arguments') : []));
  return { signature, expression: last.place, args, subject };
}

/** The assertion that starts with a call of `expect`, or the reason why it is left alone. */
export function afterExpect(call: Place, expect: Expect): Assertion | string {
  const [subject] = children(call, 'arguments');
  if (!subject) return 'it has no argument';
  if (/^(SpreadElement|ArgumentPlaceholder)$/.test(subject.node.type)) {
    return 'its arguments are spread';
  }
  const links = linksAfter(call);
  if (links.some(({ word }) => SNAPSHOT.test(word))) return 'it compares a snapshot';
  const matcher = matcherOf(subject, links, expect);
  if (matcher) {
    const isWebFirst = expect.library === 'other' && WEB_FIRST.test(matcher.signature.method);
    return isWebFirst ? "it is one of Playwright's retrying assertions" : matcher;
  }
  const isChai = expect.library === 'chai' || links.some(({ word }) => FILLERS.has(word));
  return isChai ? chainOf(subject, links, expect.polls) : 'no check follows it';
}

/** The same for `subject.should`. Nothing if that is some other property of this name. */
export function afterShould(should: Place, subject: Place): Assertion | string | undefined {
  const links = linksAfter(should);
  if (subject.node.type === 'Super' || !FOLLOWS_SHOULD.has(links[0]?.word ?? '')) return undefined;
  return chainOf(subject, links);
}
