import { runtime } from './runtime';
import { isObject } from './values';

/** `failed` tells whether the work, or a task before this one, has thrown. */
type Task = (failed: boolean) => unknown;

/** Registers a task to run afterwards. The tasks run in reverse order, and all of them run. */
export type Defer = (task: Task) => void;

/** Throws the first of the errors, if there is one. The others are shown beside it. */
export function throwFirst(errors: readonly unknown[]): void {
  if (errors.length === 0) return;
  const [first, ...others] = new Set(errors);
  if (others.length > 0) mention(first, others);
  throw first;
}

function mention(first: unknown, others: readonly unknown[]): void {
  const messages = others.map((error) =>
    isObject(error) && typeof error.message === 'string' ? error.message : runtime().print(error),
  );
  const note = new Error(`Also failed: ${messages.join('\n')}`, { cause: others[0] });
  // Runners print a `cause` under the failure. If it cannot be set, the note goes to stderr.
  if (isObject(first) && Object.isExtensible(first) && !('cause' in first)) {
    runtime().defineHidden(first, 'cause', note);
  } else {
    process.emitWarning(note.message);
  }
}

export async function withCleanUp<Result>(
  work: (defer: Defer) => Promise<Result>,
): Promise<Result> {
  const tasks: Task[] = [];
  const errors: unknown[] = [];
  const keep = (error: unknown): void => void errors.push(error);

  const result = await work((task) => tasks.unshift(task)).catch(keep);
  for (const task of tasks)
    await Promise.resolve(errors.length > 0)
      .then(task)
      .catch(keep);
  throwFirst(errors);
  return result as Result;
}
