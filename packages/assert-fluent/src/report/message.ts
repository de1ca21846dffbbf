import { contentsOf, enumerableKeys, hiddenStateOf, liveKindOf } from 'assert-runtime/values';
import { isUnspread, SPREAD_IT, TAKES_MANY } from '../checks/doubts';
import { isInstanceRecord } from '../compare/read-collection';
import type { Outcome } from '../core/check';
import type { Invocation } from '../core/run';
import type { State, Target } from '../core/state';
import { clip, hang, isRemark, note, show, type Facts } from '../core/wording';
import { runtime } from '../lazy';
import { adviceOnNamesakes, differenceFromArguments } from './lookalikes';
import { mustBeHidden } from './secrets';

const LONGEST_IN_HEADLINE = 40;
const LONGEST_HEADLINE = 1000;
const MOST_FACTS = 12;
// The facts and the diff each get this much, which leaves room for the steps that the plugin appends.
const LONGEST_SECTION = 3500;

const HIDDEN = 'the values are not shown, because some may be secret';

interface Explanation {
  facts: Facts;
  difference: string[];
}

/**
 *     Expected value[*].name to contain exactly 'Bob', 'Ann'
 *
 *       missing:    'Ann'
 *       unexpected: 'Al'
 *       actual:     [ 'Bob', 'Al' ]
 */
export function formatFailure(state: State, outcome: Outcome, call: Invocation): string {
  const { target, negated, texts: { description, message } = {} } = state;
  if (message !== undefined) return labelled(description, message);
  const inline = target.derivation
    ? undefined
    : runtime().printIfShort(shownValueOf(target), LONGEST_IN_HEADLINE);
  const name = target.derivation ? pathOf(target) : (outcome.noun ?? inline ?? 'the value');
  const claim = typeof outcome.claim === 'string' ? outcome.claim : outcome.claim();
  const sentence = `Expected ${name} ${negated ? 'not to' : 'to'} ${claim}`;
  const { facts, difference } = mustBeHidden(target)
    ? { facts: { ...sourceOf(target), ...note(HIDDEN) }, difference: [] }
    : explain(state, outcome, call, inline !== undefined);
  const sections = [formatFacts(facts), difference].map((lines) =>
    clip(lines.join('\n'), LONGEST_SECTION),
  );
  const body = sections.filter(Boolean).join('\n\n');
  const headline = clip(labelled(description, sentence), LONGEST_HEADLINE);
  return body ? `${headline}\n\n  ${hang(body, 2)}` : headline;
}

function shownValueOf({ elements, value }: Target): unknown {
  return elements ?? value;
}

function explain(
  state: State,
  outcome: Outcome,
  call: Invocation,
  isInHeadline: boolean,
): Explanation {
  const { target } = state;
  const actual = shownValueOf(target);
  const { facts, difference } = findingsOf(state, outcome, call);
  const isActualShown = isInHeadline || outcome.noun !== undefined || difference.length > 0;
  return {
    facts: {
      ...facts,
      ...(isActualShown ? {} : { actual }),
      ...sourceOf(target),
      ...(outcome.noun ? {} : adviceOn(actual)),
    },
    difference,
  };
}

/**
 * Gathering facts may run a getter or a check of the user's. If that throws, the failure is still
 * reported.
 */
function findingsOf({ target, negated }: State, outcome: Outcome, call: Invocation): Explanation {
  try {
    const facts = outcome.facts?.() ?? {};
    const difference = outcome.difference?.() ?? [];
    const actual = outcome.cause ?? shownValueOf(target);
    if (negated) return { facts: { ...adviceOnHiddenState(actual, call), ...facts }, difference };
    if (difference.length > 0)
      return { facts: { ...facts, ...adviceOnSpreading(actual, call) }, difference };
    return {
      facts: {
        ...adviceOnNamesakes(actual, call.args),
        ...facts,
        ...adviceOnSpreading(actual, call),
      },
      difference: differenceFromArguments(actual, call.args),
    };
  } catch (error) {
    return {
      facts: note(`could not describe the failure further, because that threw ${show(error)}`),
      difference: [],
    };
  }
}

function adviceOnSpreading(actual: unknown, { name, args }: Invocation): Facts {
  return TAKES_MANY.includes(name) && isUnspread(actual, args) ? note(`it ${SPREAD_IT}`) : {};
}

/**
 * Two instances with no enumerable properties are equal, which surprises users of private fields.
 */
function adviceOnHiddenState(actual: unknown, { name, args }: Invocation): Facts {
  const isBare =
    name === 'isEqualTo' &&
    actual !== args[0] &&
    isInstanceRecord(actual) &&
    enumerableKeys(actual).length === 0;
  return isBare && !hiddenStateOf(actual, contentsOf(actual))
    ? note('private fields and the getters of a class are not compared; isLike() reads getters')
    : {};
}

export function labelled(label: string | undefined, text: string): string {
  return label ? `${clip(label, LONGEST_HEADLINE / 2)}: ${text}` : text;
}

function pathOf({ derivation }: Target): string {
  return derivation ? derivation.name(pathOf(derivation.parent)) : 'value';
}

/** What a derived value was taken from, which is often where the cause shows. */
function sourceOf({ derivation }: Target): Facts {
  if (!derivation || typeof derivation.parent.value === 'function') return {};
  const { parent } = derivation;
  if (liveKindOf(parent.value) === 'promise') return {};
  if (mustBeHidden(parent)) return sourceOf(parent);
  return { [clip(pathOf(parent), LONGEST_IN_HEADLINE)]: shownValueOf(parent) };
}

function adviceOn(actual: unknown): Facts {
  return liveKindOf(actual) === 'promise'
    ? note('the promise itself was checked; await it for its value')
    : {};
}

function formatFacts(facts: Facts): string[] {
  const entries = Object.entries(facts).slice(0, MOST_FACTS);
  const width = Math.max(0, ...entries.map(([label]) => label.length)) + ': '.length;
  return entries.map(([label, value]) => {
    const text = isRemark(value)
      ? clip(value.text, LONGEST_HEADLINE)
      : runtime().print(value, { multiline: true });
    return `${label}:`.padEnd(width) + hang(text, width);
  });
}
