// The engine may name our temporaries in an error. This puts back what the plain run would say.
import { storedValue } from '../values/reflect';
import { isError } from './library-error';
import { rewriteStack } from './stack';

const QUOTES_SOURCE = / is not (a function|a constructor|iterable)/;
const TEMPORARY = /\$ah\w+/g;
/** The code that continues an optional chain after a recorded link: `[[$ah1]][…]?.[0]`. */
const RESTARTED_CHAIN = /\[\[(\$ah\w+)\]\]\[[^\]]*\]\?\.\[0\]/g;
/** V8 has other words for this where it sees the call, and not a variable. */
const ITERATES_A_CALL = /^(.*)\(\.\.\.\) is not iterable$/;
/** The code that yields an assertion's result. */
const PICKED_RESULT = /\[\$ah.*\$ah\w+\]\[\d+\]/;
/** V8 names an anonymous function after the next assignment in its expression. */
const NAMED_FRAME = /^(\s+at (?:async )?)\S*\$ah_*\d\S* \((.*)\)$/gm;

function reword(error: Error, change: (message: string) => string): void {
  if (error.name !== 'TypeError' || !QUOTES_SOURCE.test(error.message)) return;
  const message = change(error.message);
  if (message === error.message) return;
  error.stack = rewriteStack(error, message, []);
  error.message = message;
}

/** A later compiler appends a number to a name that shadows another, as ours do in nested functions. */
function quoteOf(name: string, quotes: Record<string, string>): string | undefined {
  return quotes[name] ?? (/[\d_]$/.test(name) ? quoteOf(name.slice(0, -1), quotes) : undefined);
}

/** `$ah1.totl is not a function` → `shop.cart.totl is not a function` */
function restoreQuotes(error: Error, quotes: Record<string, string>): void {
  reword(error, (message) =>
    message
      .replace(RESTARTED_CHAIN, '$1')
      .replace(TEMPORARY, (name) => quoteOf(name, quotes) ?? name)
      .replace(ITERATES_A_CALL, (whole, callee: string) =>
        message.startsWith('$ah')
          ? `${callee.replaceAll('(...)', '')} is not a function or its return value is not iterable`
          : whole,
      ),
  );
}

/** `[$ah0,expect(...).to.equal(...)][1].then is not a function` → `expect(...).to.equal(...).then …` */
export function restoreAssertion(error: unknown, quote: string): void {
  if (isError(error)) reword(error, (message) => message.replace(PICKED_RESULT, () => quote));
}

function restoreFrames(error: unknown): void {
  if (!isError(error) || typeof error.stack !== 'string') return;
  const stack = error.stack.replace(NAMED_FRAME, '$1$2');
  if (stack !== error.stack) error.stack = stack;
}

export function removeTemporaries(error: Error, quotes: Record<string, string>): void {
  restoreQuotes(error, quotes);
  restoreFrames(error);
  // What a callback of `throws` threw.
  restoreFrames(storedValue(error, 'actual')?.value);
}
