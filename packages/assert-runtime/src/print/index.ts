import { inspect } from 'node:util';

export interface PrintOptions {
  /** The most characters to produce. Defaults to the configured `maxLength`. */
  maxLength?: number;
  /** Break a long value over several indented lines. By default it is one line. */
  multiline?: boolean;
}

export function print(value: unknown, options: PrintOptions = {}): string {
  return inspect(value, { breakLength: options.multiline ? 96 : Infinity });
}

/** The value on one line if all of it fits in `maxLength` characters. */
export function printIfShort(value: unknown, maxLength: number): string | undefined {
  const text = print(value);
  return text.length <= maxLength ? text : undefined;
}
