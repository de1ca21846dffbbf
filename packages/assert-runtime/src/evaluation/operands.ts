import type { Site, Span } from '../format/site';
import {
  causesAmongOperands,
  causesOf,
  comparisonOf,
  comparisonsAmong,
  type FailedComparison,
} from './causes';
import { evaluate, type Evaluated, type Slots } from './evaluate';
import { isEquality, meaningOfSite, type Meaning } from './methods';
import { markSecrets } from './mark-secrets';

/** The operands of an assertion, and what it asked of them. */
export interface Operands {
  roots: Evaluated[];
  /** Whether the first one is a condition, whose truth was tested. */
  tested: boolean;
  /** The message argument, which the steps leave out. */
  message?: Span;
  /**
   * The user's message, where it could be recognised only by its value, and not by its position.
   */
  userMessage?: string;
  causes: Evaluated[];
  comparisons: FailedComparison[];
}

function isTested(site: Site, roots: readonly Evaluated[]): boolean {
  const { role, async } = site;
  const [first, ...others] = roots.map(({ value }) => value);
  switch (role) {
    case 'condition':
      return true;
    case 'unknown':
      // `check(0 > 1, 'why')`, but not `isWithin(0, 1)`
      return others.length === 0
        ? !first || first === true
        : !first && typeof others[0] === 'string';
    case 'matcher':
      if (async) return false;
      if (meaningOfSite(site)?.asks === 'truth') return true;
      return (
        isEquality(meaningOfSite(site)) &&
        typeof first === 'boolean' &&
        typeof others[0] === 'boolean'
      );
    case 'subject':
      return typeof first === 'boolean';
    default:
      return false;
  }
}

/**
 * Whether the last argument is the user's message. In Chai it can follow any number of operands,
 * but Chai starts its own message with it.
 */
function endsWithMessage(
  site: Site,
  operands: readonly Evaluated[],
  libraryMessage: string,
): boolean {
  const last = operands.at(-1)?.value;
  if (site.messageIndex !== undefined || site.role === 'matcher' || operands.length < 2)
    return false;
  return typeof last === 'string' && `${libraryMessage}: `.startsWith(`${last}: `);
}

/** What the library's error tells of the assertion. */
export interface LibraryFacts {
  message: string;
  meaning: Meaning | undefined;
}

export function readOperands(
  site: Site,
  slots: Slots,
  { message: libraryMessage, meaning }: LibraryFacts,
): Operands {
  const all = site.operands.map((node) => evaluate(node, slots));
  for (const operand of all) markSecrets(operand);
  const tested = isTested(site, all);
  let roots = all;
  if (tested && site.role === 'unknown') roots = all.slice(0, 1);
  else if (endsWithMessage(site, all, libraryMessage)) roots = all.slice(0, -1);
  const [first] = roots;
  const last = roots.at(-1)?.node;
  const hasMessage = site.role !== 'subject' && (site.messageIndex !== undefined || roots !== all);
  const message: Span | undefined =
    last && hasMessage ? [(last.outer ?? last.span)[1], site.source.length - 1] : undefined;

  const causes = tested && first ? causesOf(first) : causesAmongOperands(roots);
  const facts = {
    operator: site.method,
    meaning,
    shouldHold: !site.negated,
    by: 'assertion',
  } as const;
  // The operands of an unknown chain may belong to different checks.
  const comparesThem = !tested && !site.async && (!site.chain || meaning !== undefined);
  const own = comparesThem ? comparisonOf(facts, roots) : [];
  const given = roots === all ? undefined : all[roots.length]?.value;
  const userMessage = typeof given === 'string' ? given : undefined;
  return {
    roots,
    tested,
    message,
    userMessage,
    causes,
    comparisons: [...own, ...comparisonsAmong(causes)],
  };
}
