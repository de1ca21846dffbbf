import { equalContentsHint, lookalikeHint, realmHint } from './identity';
import { nanEqualityHint, nanOrderHint, roundingHint } from './numbers';
import { promiseHint } from './promise';
import { bytesHint, orderHint } from './sequences';
import { stringHint } from './similar-strings';

export { pathToRevokedProxy } from './revoked';
export { hiddenDifference } from './hidden-difference';
export { unsharedParts } from './sharing';
export { nearSpelling } from './spelling';

type Hint = (left: unknown, right: unknown) => string | undefined;

const FOR_ANY_OPERATOR = [promiseHint, roundingHint, stringHint];

/**
 * What a failed comparison asked. These are the fields of its meaning (see `evaluation/methods.ts`)
 * that decide which hints apply.
 */
export interface Question {
  asks: string;
  crossesRealms?: boolean;
  orEqual?: boolean;
  byContents?: string;
  isOperator?: boolean;
}

/** The hints that can explain a failure of this comparison, the best first. */
function candidates({ asks, crossesRealms, orEqual, byContents, isOperator }: Question): Hint[] {
  if (asks === 'order') return [promiseHint, nanOrderHint, ...(orEqual ? [roundingHint] : [])];
  if (asks === 'equal')
    return [...FOR_ANY_OPERATOR, ...(crossesRealms ? [] : [realmHint]), lookalikeHint];
  if (asks !== 'same') return [];
  if (!byContents) return FOR_ANY_OPERATOR;
  const contentsHint: Hint = (left, right) => equalContentsHint(left, right, byContents);
  return [
    ...FOR_ANY_OPERATOR,
    contentsHint,
    lookalikeHint,
    ...(isOperator ? [nanEqualityHint] : []),
  ];
}

/** What a runner's diff of two lists, one item to a line, makes hard to see. */
export function listHints(left: unknown, right: unknown): string[] {
  try {
    const line = bytesHint(left, right) ?? orderHint(left, right);
    return line === undefined ? [] : [line];
  } catch {
    return [];
  }
}

/**
 * The line that explains why a comparison came out false, if the values make that certain.
 * `contentsAreExplained` means that a diff or the library already says whether the contents differ.
 */
export function comparisonHints(
  question: Question,
  left: unknown,
  right: unknown,
  contentsAreExplained = false,
): string[] {
  try {
    for (const hint of contentsAreExplained ? FOR_ANY_OPERATOR : candidates(question)) {
      const line = hint(left, right);
      if (line) return [line];
    }
  } catch {
    // A hint must be certain, so a value that cannot be examined gets none.
  }
  return [];
}
