/**
 * The key of a method on what `assertThat(x)` returns. Instrumented code calls it with a function
 * that adds the steps of `x` to an error, and a failing check calls that function on its error.
 */
export const ORIGIN: unique symbol = Symbol.for('assert-hook.origin');

export type Annotate = (error: Error) => void;
