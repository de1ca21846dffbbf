import { collectLog, debugLog, type LogEntry } from '../debug';
import {
  DEPENDENCY,
  hasInSourceTests,
  projectPath,
  usesExpect,
  whyNothingToDo,
  whyNotSelected,
} from '../file-selection';
import { resolveOptions } from '../options';
import { isDeclaredModule } from '../packages';
import { PRAGMA } from '../pragma';
import { reachableRuntime } from '../runtime-location';
import type * as Compiler from './instrument-source';
import type * as Notices from './notices';
import type { Project } from './project';
import { composeMaps, hasMap, readInputMap, splitMapComment, type Mapped } from './source-maps';

export const SCRIPT = /\.(?:[cm]?[jt]s|[jt]sx)$/;
const DECLARES_TESTS = /^\s*(?:await )?(?:describe|suite|it|test)\(\s*['"`]/m;
const OTHER_SYNTAX = 'For other syntax, list the plugin in a Babel config.';
const EXPECT_IS_OFF = 'the option "expect" is off. Set it to true, or to false to hide this line.';

/** Everything that the instrumented text depends on, besides the plugin itself. */
export interface Job {
  source: Compiler.SourceFile;
  project: Project;
  /** The source map of a file that is some compiler's output. */
  inputMap?: string;
  /** Vitest and a production build get different texts for such a file. */
  hasInSourceTests: boolean;
  /** Whether to keep the debug log, which takes time to make. */
  wantsLog: boolean;
}

export interface Outcome extends Compiler.Compiled {
  log: LogEntry[];
}

/** What differs between the tools that we run in. */
export interface Host {
  /** Whether the host finds the runtime for files that cannot reach it by themselves. */
  resolvesRuntime?: boolean;
  /** A cache, for a host that has none. */
  remember?: (job: Job, work: () => Outcome) => Outcome;
  /** Why a file must run as it is written, and what the user can change. */
  objection?: (path: string) => string | undefined;
  /** Is called with the reason why a file's failures will have no steps. */
  notice?: (path: string, advice: string) => void;
}

export interface Instrumented extends Compiler.Output {
  /** Writes the debug log, given the code that the host will really run. */
  confirm: (finalCode: string) => void;
}

type Wishes = Partial<Pick<Compiler.SourceFile, 'isModule' | 'tracing'>>;

/** The one way from a file to its instrumented text. */
export interface Instrumenter {
  /** Whether a file is the project's own JavaScript or TypeScript. */
  isOwnScript: (filename: string) => boolean;
  /** Decides by the path and the text alone, so that most files are never parsed. */
  whySkipped: (code: string, path: string) => string | undefined;
  /** The first half of `instrument`: whether a file is worth parsing. If not, it logs why. */
  selects: (code: string, filename: string) => boolean;
  /** The second half, for a host that chooses its tracing only for the files that are selected. */
  rewrite: (code: string, filename: string, wishes: Wishes) => Instrumented | undefined;
  /** Returns nothing for a file that is to run as it is. */
  instrument: (
    code: string,
    filename: string,
    wishes?: Pick<Wishes, 'isModule'>,
  ) => (Instrumented & Mapped) | undefined;
}

function run({ source, project, inputMap, wantsLog }: Job): Outcome {
  // Loaded late, since a run with a full cache needs no parser.
  const { instrumentSource } = module.require('./instrument-source') as typeof Compiler;
  const work = (): Compiler.Compiled => instrumentSource(source, project, inputMap);
  const { result: compiled, log } = wantsLog ? collectLog(work) : { result: work(), log: [] };
  const { result, problem } = compiled;
  if (!hasMap(result) || inputMap === undefined) return { result, problem, log };
  return { result: { ...result, map: composeMaps(result.map, inputMap) }, log };
}

function noticeAtExit(path: string, advice: string): void {
  (module.require('./notices') as typeof Notices).noticeIfRunFails(path, advice);
}

export function createInstrumenter({ root, options }: Project, host: Host = {}): Instrumenter {
  const resolved = resolveOptions(options);
  const { remember, objection, notice = noticeAtExit } = host;

  const isOwnScript = (filename: string): boolean =>
    SCRIPT.test(filename) && !DEPENDENCY.test(projectPath(root, filename));

  function whySkipped(code: string, path: string): string | undefined {
    const mayOptIn = code.includes(PRAGMA) || hasInSourceTests(code, path, resolved);
    const unselected = mayOptIn ? undefined : whyNotSelected(path, resolved);
    if (unselected) {
      if (!options.files && DECLARES_TESTS.test(code) && !whyNothingToDo(code, resolved)) {
        notice(path, 'its name is not that of a test file. Add a glob to the option "files".');
      }
      return unselected;
    }
    const needless = whyNothingToDo(code, resolved);
    if (needless) {
      if (options.expect === undefined && usesExpect(code)) notice(path, EXPECT_IS_OFF);
      return needless;
    }
    const refusal = objection?.(path);
    if (refusal) notice(path, refusal);
    return refusal;
  }

  function selects(code: string, filename: string): boolean {
    if (!isOwnScript(filename)) return false;
    const path = projectPath(root, filename);
    const reason = whySkipped(code, path);
    if (reason) debugLog(path)?.(`skipped: ${reason}`);
    return !reason;
  }

  function rewrite(text: string, filename: string, wishes: Wishes): Instrumented | undefined {
    const path = projectPath(root, filename);
    const write = debugLog(path);
    const { code, url } = splitMapComment(text);
    const runtime = host.resolvesRuntime
      ? resolved.runtime
      : reachableRuntime(resolved.runtime, filename, root);
    const { isModule = isDeclaredModule(filename) } = wishes;
    // A file's own source map can only be carried on by another.
    const tracing = wishes.tracing === 'shifts' && url !== undefined ? 'both' : wishes.tracing;
    const job = {
      source: { code, filename, isModule, tracing },
      project: { root, options: { ...options, runtime } },
      inputMap: url === undefined ? undefined : readInputMap(url, filename),
      hasInSourceTests: hasInSourceTests(code, path, resolved),
      wantsLog: write !== undefined,
    };
    const { result, problem, log } = remember ? remember(job, () => run(job)) : run(job);
    if (!result) {
      for (const entry of log) write?.(...entry);
      if (problem) {
        write?.(`skipped: ${problem}`);
        notice(path, `${problem.replace(/\.?$/, '.')} ${OTHER_SYNTAX}`);
      }
      return undefined;
    }
    return {
      ...result,
      confirm(finalCode) {
        if (finalCode.includes(runtime)) {
          for (const entry of log.splice(0)) write?.(...entry);
          return;
        }
        const problem = 'another loader or compiler did not take the instrumented text';
        write?.(`skipped: ${problem}`);
        notice(path, `${problem}. If it has a cache, turn that off.`);
      },
    };
  }

  const instrument: Instrumenter['instrument'] = (code, filename, wishes = {}) => {
    const result = selects(code, filename) ? rewrite(code, filename, wishes) : undefined;
    return hasMap(result) ? result : undefined;
  };

  return { isOwnScript, whySkipped, selects, rewrite, instrument };
}
