import { runtime } from './runtime';
import { isObjectLike } from './values';

/** `failed` tells whether the work, or a step before this one, has thrown. */
type Step = (failed: boolean) => unknown;

/** Registers a step to run afterwards. The steps run in reverse order, and all of them run. */
export type Defer = (step: Step) => void;

/** Throws the first of the errors, if there is one. The others are shown beside it. */
export function throwFirst(errors: readonly unknown[]): void {
  if (errors.length === 0) return;
  const [first, ...others] = new Set(errors);
  if (others.length > 0) mention(first, others);
  throw first;
}

function mention(first: unknown, others: readonly unknown[]): void {
  const messages = others.map((error) =>
    isObjectLike(error) && typeof error.message === 'string'
      ? error.message
      : runtime().print(error),
  );
  const note = new Error(`Also failed: ${messages.join('\n')}`, { cause: others[0] });
  // Runners print a `cause` under the failure. Where it cannot be set, stderr has to do.
  if (isObjectLike(first) && Object.isExtensible(first) && !('cause' in first)) {
    runtime().defineHidden(first, 'cause', note);
  } else {
    process.emitWarning(note.message);
  }
}

export async function withCleanUp<Result>(
  work: (defer: Defer) => Promise<Result>,
): Promise<Result> {
  const steps: Step[] = [];
  const errors: unknown[] = [];
  const keep = (error: unknown): void => void errors.push(error);

  const result = await work((step) => steps.unshift(step)).catch(keep);
  for (const step of steps)
    await Promise.resolve(errors.length > 0)
      .then(step)
      .catch(keep);
  throwFirst(errors);
  return result as Result;
}
