/** A program that crashes first prints the place and the source of the fault, and then the error. */
const ERROR_LINE = /^[ \t]*\w*(Error|error|ERROR|Exception)\b/m;
const MAX_SEARCHED_LENGTH = 10_000;

/** A text from its first line that reports an error, or else all of it. */
export function pointOf(output: string): string {
  return output.slice(Math.max(output.slice(0, MAX_SEARCHED_LENGTH).search(ERROR_LINE), 0));
}

export function isErrorOutput(name: string): boolean {
  return /stderr$/i.test(name);
}
