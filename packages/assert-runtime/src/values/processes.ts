/** Reads what `spawnSync`, execa and their kin return for a program that has ended. */
import { kindOfValue } from './kind';
import { nodeBuiltin } from './node-builtin';
import { isPlaceholder } from './placeholders';
import { ownField } from './reflect';

/** Data that merely has a `stdout` has neither of these. */
const MARKS = ['pid', 'escapedCommand'];
/** The most telling come first. */
const FIELDS = ['status', 'exitCode', 'signal', 'error', 'stderr', 'stdout'];
const MAX_OUTPUT_LENGTH = 100_000;

/** What a program has written, as text. Without an `encoding`, Node returns it as bytes. */
export function outputText(output: unknown): unknown {
  if (kindOfValue(output) !== 'typedArray') return output;
  const { Buffer } = nodeBuiltin('node:buffer') ?? {};
  if (!Buffer?.isBuffer(output)) return output;
  const text = (Buffer.prototype as Buffer).toString.call(output, 'utf8', 0, MAX_OUTPUT_LENGTH);
  return text.includes('\uFFFD') ? output : text;
}

/** The message of Node's error has the code behind the program's path, where a line would cut it off. */
function fieldOf(result: unknown, key: string): [key: string, value: unknown] {
  const field = ownField(result, key);
  const code = key === 'error' ? ownField(field, 'code') : undefined;
  return typeof code === 'string' ? ['error.code', code] : [key, outputText(field)];
}

/** How a program ended, and what it wrote. */
export function processFields(value: unknown): [key: string, value: unknown][] | undefined {
  const has = (key: string): boolean => !isPlaceholder(ownField(value, key));
  // A child that is still running has streams in the place of its output.
  const hasOutput = has('stderr') && kindOfValue(ownField(value, 'stderr')) !== 'object';
  if (kindOfValue(value) !== 'object' || !hasOutput || !MARKS.some(has)) return undefined;
  if (!has('status') && !has('exitCode')) return undefined;
  return FIELDS.filter(has)
    .map((key) => fieldOf(value, key))
    .filter(([key, field]) => key === 'status' || (field ?? null) !== null);
}
