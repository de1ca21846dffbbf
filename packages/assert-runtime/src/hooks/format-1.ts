/**
 * Format 1 only. Code of that format hands its assertion to a hook, which calls it. The plugin no
 * longer writes such code, but users still have it in caches and builds.
 */
import type * as Failures from '../failure/entry';
import type { Locate } from '../failure/stack';
import type { AnyFunction } from '../values/reflect';
import { annotateFailures, onRejection } from './later-failures';
import { isNodeOk, STAND_IN_MESSAGE } from './node-ok';

type Explaining = <Result>(work: (module: typeof Failures) => Result) => Result | undefined;

type Call = [
  site: string,
  receiver: unknown,
  assertion: unknown,
  args: unknown[],
  values?: unknown[],
];

const { apply } = Reflect;

/** Lets instrumented code keep a result while its further arguments run for their effect. */
function first(value: unknown): unknown {
  return value;
}

/**
 * Lets an optional chain continue after a link whose value was recorded, unless `guard` is nullish
 * and so ended the chain.
 */
function link(_value: unknown, guard: unknown): typeof first | undefined {
  return guard === undefined || guard === null ? undefined : first;
}

/** `unset` is what this format puts in the slots that an optional chain skipped. */
export function format1Hooks(explaining: Explaining, unset: object): object {
  function explain(
    error: unknown,
    [site, , , args, values = []]: Call,
    frames?: (module: typeof Failures) => string[],
  ): void {
    explaining((module) => {
      module.explainFormat1(
        error,
        site,
        { args, values: [...args, ...values], unset },
        () => frames?.(module) ?? [],
      );
    });
  }

  function invoke(given: Call, entry: AnyFunction): unknown {
    const [site, receiver, assertion, args] = given;
    if (typeof assertion !== 'function') {
      const error = explaining((module) => module.notCallable(site, entry));
      if (error) throw error;
    }
    const needsMessage =
      args.length > 0 && !args[0] && (args[1] ?? null) === null && isNodeOk(assertion);
    try {
      return apply(
        assertion as AnyFunction,
        receiver,
        needsMessage ? [args[0], STAND_IN_MESSAGE] : args,
      );
    } catch (error) {
      explain(error, given, (module) => module.framesAbove(entry));
      throw error;
    }
  }

  function call(...given: Call): unknown {
    return invoke(given, call);
  }

  function callAsync(...all: [...Required<Call>, awaited: boolean, locate: Locate]): unknown {
    const [, , , , , awaited, locate] = all;
    const given = all.slice(0, 5) as Call;
    return onRejection(invoke(given, callAsync), awaited, (error) => {
      explain(error, given, (module) => module.framesAt(locate));
    });
  }

  function subject(...given: Call): unknown {
    const [, receiver, assertThat, args] = given;
    return annotateFailures(apply(assertThat as AnyFunction, receiver, args), (error) => {
      explain(error, given);
    });
  }

  return { call, callAsync, subject, link, first, same: Object.is };
}
