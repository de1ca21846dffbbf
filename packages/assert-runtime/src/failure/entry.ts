// What the hooks load at the first failure.
import type { Recorded } from '../evaluation/evaluate';
import { unpackSite, UNSET, type ArgumentSlot, type UnpackedSite } from '../format/packed-site';
import { getRecord } from '../format/record';
import { reopenStack } from '../values/open-stack';
import { isInspectable, type AnyFunction } from '../values/reflect';
import {
  engineErrorPlace,
  explainEngineError,
  explainRevokedProxy,
  isAboutRevokedProxy,
} from './engine-error';
import { explain } from './index';
import { isAssertionError, isError, isFromNode, type LibraryError } from './library-error';
import { atPace } from './pace';
import { framesAbove, framesAt, wasMadeInLibrary, type Locate } from './stack';
import { removeTemporaries } from './temporaries';

export { askingEachFormOnce } from '../values/own-form';
export { explainFormat1, notCallable } from './format-1';
export { restoreAssertion } from './temporaries';
export { framesAbove, framesAt };

/** Stands for a function that is written among the arguments, which is not recorded. */
const SOME_FUNCTION = (): void => undefined;

function argumentsOf(slot: ArgumentSlot, values: unknown[]): unknown[] {
  if (slot === 'function') return [SOME_FUNCTION];
  if (typeof slot === 'number') return [values[slot]];
  // Any iterable but a plain array would have to be run again.
  const spread = values[slot[0]];
  if (spread === UNSET) return [UNSET];
  return isInspectable(spread) && Array.isArray(spread) ? (Object.values(spread) as unknown[]) : [];
}

function recordedOf({ site, argumentSlots }: UnpackedSite, values: unknown[]): Recorded {
  const args = argumentSlots.flatMap((slot) => argumentsOf(slot, values));
  return { site, args, values, unset: UNSET };
}

/** Whether every operand and argument had been evaluated, so that the assertion itself threw. */
function wasCalled({ site, args, values }: Recorded): boolean {
  return (
    !args.includes(UNSET) &&
    site.operands.every(({ slot }) => slot === undefined || values[slot] !== UNSET)
  );
}

/** Whether one of a chain's checks threw before the arguments of a later one were evaluated. */
function failedMidChain(error: Error, { site, values }: Recorded, catcher: string[]): boolean {
  const slot = site.operands[0]?.slot;
  if (!site.chain || (slot !== undefined && values[slot] === UNSET)) return false;
  return isAssertionError(error) && wasMadeInLibrary(error, catcher);
}

/** Node has written the stacks of its own errors by the time that they are thrown. */
function keepingStackOpen(error: LibraryError, work: () => void): void {
  try {
    work();
  } finally {
    if (!isFromNode(error)) reopenStack(error);
  }
}

/** Explains what a `catch` block around an assertion caught. `hook` is what that block called. */
export function explainCaught(
  error: unknown,
  siteText: string,
  values: unknown[],
  hook: AnyFunction,
): void {
  const unpacked = unpackSite(siteText);
  if (!unpacked || !isError(error)) return;
  const recorded = recordedOf(unpacked, values);
  // The assertion was given this error, to throw it as it is.
  if (recorded.args.includes(error)) return;
  const catcher = framesAbove(hook);
  keepingStackOpen(error, () => {
    removeTemporaries(error, unpacked.quotes);
    atPace(siteText, () => {
      explainByOrigin(error, recorded, catcher);
    });
  });
}

function explainByOrigin(error: LibraryError, recorded: Recorded, catcher: string[]): void {
  const place = engineErrorPlace(error, catcher);
  if (place) {
    const isInOperand = !wasCalled(recorded) || recorded.site.chain !== undefined;
    if (isInOperand && !getRecord(error)) explainEngineError(error, recorded, place);
  } else if (isAboutRevokedProxy(error)) {
    const isOfAssertion = wasCalled(recorded) && wasMadeInLibrary(error, catcher);
    if (isOfAssertion && !getRecord(error)) explainRevokedProxy(error, recorded);
  } else if (
    recorded.site.role !== 'subject' &&
    (wasCalled(recorded) || failedMidChain(error, recorded, catcher))
  ) {
    explain(error, recorded);
  }
}

/** Explains a rejection, or the failure of a check on what `assertThat` returned. */
export function explainLater(
  error: unknown,
  siteText: string,
  values: unknown[],
  locate?: Locate,
): void {
  const unpacked = unpackSite(siteText);
  if (!unpacked || !isError(error)) return;
  keepingStackOpen(error, () => {
    explain(error, recordedOf(unpacked, values), locate && (() => framesAt(locate)));
  });
}
