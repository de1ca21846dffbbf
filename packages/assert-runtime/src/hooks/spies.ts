/** Sets a test's spies on built-ins aside while a failure is explained. */
import { host } from './host';

const { set } = Reflect;

type Holder = Record<string, unknown>;

function methodsOf(holder: object): [Holder, string][] {
  return Object.entries(Object.getOwnPropertyDescriptors(holder))
    .filter(([, { value }]) => typeof value === 'function')
    .map(([key]) => [holder as Holder, key]);
}

/** What explaining calls. A test may spy on these, catch a failure, and then count the calls. */
const BUILT_INS = [JSON, Math, Object, Reflect, Array, Number]
  .concat([Array, String, RegExp, Map, Set].map(({ prototype }) => prototype as never))
  .flatMap(methodsOf)
  .concat(
    [[Error as never, 'captureStackTrace']],
    host
      ? [
          [host, 'cwd'],
          [host, 'uptime'],
        ]
      : [],
  )
  .map(([holder, key]) => ({ holder, key, value: holder[key] }));

/**
 * Puts the values in their places, and returns those that were there instead. It calls no built-in,
 * since any may be a spy.
 */
function exchange(methods: typeof BUILT_INS): typeof BUILT_INS {
  const replaced: typeof BUILT_INS = [];
  for (let index = 0; index < methods.length; index++) {
    const { holder, key, value } = methods[index] as (typeof BUILT_INS)[number];
    const found = holder[key];
    if (found !== value && set(holder, key, value))
      replaced[replaced.length] = { holder, key, value: found };
  }
  return replaced;
}

export function withoutSpies<Result>(work: () => Result): Result {
  const spies = exchange(BUILT_INS);
  try {
    return work();
  } finally {
    exchange(spies);
  }
}
