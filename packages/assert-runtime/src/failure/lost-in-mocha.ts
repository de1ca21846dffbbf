import { nodeBuiltin } from '../values/node-builtin';
import { isError } from './library-error';
import { appendToMessage } from './stack';

type Emit = (this: unknown, event: string, ...args: unknown[]) => boolean;

interface RunnerClass {
  prototype: { emit?: Emit };
}

const IS_MOCHAS = /[\\/](mocha[\\/](bin|lib)[\\/]|_?mocha$)/;
/** A hook that runs behind a test is followed only by the start of the next. */
const ENDS_A_TEST = new Set(['fail', 'retry', 'test end', 'test', 'suite']);
const TIMEOUT = /^Timeout of \d+ms exceeded/;

let runner: RunnerClass | undefined;

/** That of the Mocha which was started, or of which this process is a worker. */
function runnerClass(): RunnerClass | undefined {
  const program = (globalThis as { process?: Partial<NodeJS.Process> }).process?.argv?.[1];
  if (program === undefined || !IS_MOCHAS.test(program)) return undefined;
  const load = nodeBuiltin('node:module')?.createRequire(program);
  const mocha = load?.('mocha') as { Runner?: RunnerClass } | undefined;
  return mocha?.Runner;
}

/**
 * Mocha prints the news below the message of the timeout. It does not tell which runner is at work,
 * so the events of all are listened to, until the test is over.
 */
export function tellMocha(news: string): void {
  const prototype = (runner ??= runnerClass())?.prototype;
  const emit = prototype?.emit;
  if (!prototype || !emit || Object.hasOwn(prototype, 'emit')) return;
  prototype.emit = function (event, ...args) {
    if (ENDS_A_TEST.has(event)) delete prototype.emit;
    const error = event === 'fail' ? args[1] : undefined;
    if (isError(error) && TIMEOUT.test(error.message)) appendToMessage(error, news);
    return emit.call(this, event, ...args);
  };
}
