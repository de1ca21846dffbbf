// The engine may name our temporaries in an error. This puts back what the plain run would say.
import { storedValue } from '../values/reflect';
import { isError } from './library-error';
import { rewriteStack } from './stack';

const QUOTES_SOURCE = / is not (a function|a constructor|iterable)/;
const TEMPORARY = /\$ah\w+/g;
/** The code that continues an optional chain after a recorded link: `[[$ah1]][…]?.[0]`. */
const RESTARTED_CHAIN = /\[\[(\$ah\w+)\]\]\[[^\]]*\]\?\.\[0\]/g;
/** V8 names an anonymous function after the next assignment in its expression. */
const NAMED_FRAME = /^(\s+at (?:async )?)\S*\$ah_*\d\S* \((.*)\)$/gm;

/** `$ah1.totl is not a function` → `shop.cart.totl is not a function` */
function restoreQuotes(error: Error, quotes: Record<string, string>): void {
  if (error.name !== 'TypeError' || !QUOTES_SOURCE.test(error.message)) return;
  const message = error.message
    .replace(RESTARTED_CHAIN, '$1')
    .replace(TEMPORARY, (name) => quotes[name] ?? name);
  if (message === error.message) return;
  error.stack = rewriteStack(error, message, []);
  error.message = message;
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
