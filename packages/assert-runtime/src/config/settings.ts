import { sharedState, type Options } from './state';
import { environmentVariable, terminalHasColors } from './terminal';

/** The options in force, with defaults and the environment applied. */
export interface Settings extends Required<Pick<Options, 'verbose' | 'maxLength' | 'depth'>> {
  /** The most characters that a whole report may take. */
  maxReportLength: number;
  /** The levels that a value on one line may have, if there is room for all of them. */
  lineDepth: number;
}

const NORMAL_LIMITS = { maxLength: 1000, depth: 2, maxReportLength: 9000 };
const VERBOSE_LIMITS = { maxLength: 10_000, depth: 8, maxReportLength: 100_000 };

export function currentSettings(): Settings {
  const { options } = sharedState();
  const verbose =
    options.verbose ?? /^(1|true)$/.test(environmentVariable('ASSERT_HOOK_VERBOSE') ?? '');
  const limits = verbose ? VERBOSE_LIMITS : NORMAL_LIMITS;
  const maxLength = options.maxLength ?? limits.maxLength;
  return {
    verbose,
    maxLength,
    depth: options.depth ?? limits.depth,
    lineDepth: options.depth ?? VERBOSE_LIMITS.depth,
    maxReportLength: Math.max(limits.maxReportLength, maxLength * 4),
  };
}

export function usesColors(): boolean {
  const { colors } = sharedState().options;
  return colors === undefined ? terminalHasColors() : colors && !environmentVariable('NO_COLOR');
}
