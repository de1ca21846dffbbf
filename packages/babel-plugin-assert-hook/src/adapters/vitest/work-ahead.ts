/**
 * Vitest asks for a test file only when a worker has started, and the worker then waits. The process
 * that compiles has nothing to do while workers start, so it fills our cache in that time.
 */
import { statSync } from 'node:fs';

interface Specification {
  moduleId: string;
  project: unknown;
}

export interface VitestRun {
  project?: unknown;
  vitest?: { config: { reporters: unknown[] } };
}

/** How long to keep still after Vitest has asked for a module, since more are about to follow. */
const PAUSE = 25;

/** In the order in which Vitest starts files that it has not run before. */
function largestFirst(files: readonly string[]): string[] {
  const sizeOf = (file: string): number => statSync(file, { throwIfNoEntry: false })?.size ?? 0;
  return files
    .map((file) => ({ file, size: sizeOf(file) }))
    .sort((one, other) => other.size - one.size)
    .map(({ file }) => file);
}

export class WorkAhead {
  private waiting = new Set<string>();
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly prepare: (file: string) => void) {}

  /** A reporter is the documented way to learn which files are going to run. */
  follow({ project, vitest }: VitestRun): void {
    if (!vitest) return;
    const reporter = {
      onTestRunStart: (specifications: readonly Specification[]): void => {
        const own = specifications.filter((each) => each.project === project);
        this.waiting = new Set(largestFirst(own.map(({ moduleId }) => moduleId)));
        this.goOnIn(PAUSE);
      },
      onTestRunEnd: (): void => {
        this.waiting.clear();
      },
    };
    vitest.config.reporters = [...vitest.config.reporters, reporter];
  }

  /** Tells that Vitest itself has asked for a module. */
  giveWayTo(file: string): void {
    this.waiting.delete(file);
    this.goOnIn(PAUSE);
  }

  private goOnIn(delay: number): void {
    clearTimeout(this.timer);
    if (this.waiting.size === 0) return;
    this.timer = setTimeout(() => {
      this.prepareNext();
    }, delay).unref();
  }

  private prepareNext(): void {
    const [file] = this.waiting;
    if (file === undefined) return;
    this.waiting.delete(file);
    try {
      this.prepare(file);
    } catch {
      // It comes up again, and is reported, when Vitest asks for the file.
    }
    this.goOnIn(0);
  }
}
