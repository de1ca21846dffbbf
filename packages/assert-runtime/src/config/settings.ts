import { sharedState, type Options } from './state';

/** The options in force, with defaults and the environment applied. */
export interface Settings extends Required<Options> {
  /** The most characters that a whole report may take. */
  maxReportLength: number;
}

const NORMAL_LIMITS = { maxLength: 1000, depth: 2, maxReportLength: 9000 };
const VERBOSE_LIMITS = { maxLength: 10_000, depth: 8, maxReportLength: 100_000 };

function environmentVariable(name: string): string | undefined {
  return (globalThis as { process?: { env?: NodeJS.ProcessEnv } }).process?.env?.[name];
}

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
    redact: options.redact ?? true,
    colors: options.colors === true && !environmentVariable('NO_COLOR'),
    maxReportLength: Math.max(limits.maxReportLength, maxLength * 4),
  };
}
