import { dirname, sep } from 'node:path';
import { pathToFileURL } from 'node:url';

const FRAME = /^\s*at (.*(?::\d+:\d+|<anonymous>|native|index \d+)\)?)$/;
const MAX_FRAMES = 3;
/**
 * The frames of this package. Testing for `node_modules` would miss them if the package is linked.
 */
const OUR_FOLDER = dirname(__dirname) + sep;

function isUsersCode(frame: string): boolean {
  if (frame.includes(OUR_FOLDER)) return false;
  return /:\d+:\d+/.test(frame) && !/node_modules|(?:^|[( ])node:/.test(frame);
}

function relativeToCwd(frame: string): string {
  const cwd = process.cwd();
  return frame.replace(`${pathToFileURL(cwd).href}/`, '').replace(cwd + sep, '');
}

/**
 * Cuts each stack trace down to its first frames in the user's own code. If there is none, the
 * first frame at least says which package threw.
 */
export function shortenStackTraces(lines: readonly string[]): string[] {
  const result: string[] = [];
  let trace: string[] = [];
  function endTrace(): void {
    const own = trace.filter(isUsersCode).slice(0, MAX_FRAMES);
    const kept =
      own.length > 0 ? own : trace.filter((frame) => frame.includes('node_modules')).slice(0, 1);
    result.push(...kept.map((frame) => `  at ${relativeToCwd(frame)}`));
    trace = [];
  }
  for (const line of lines) {
    const frame = FRAME.exec(line)?.[1];
    if (frame) {
      trace.push(frame);
    } else {
      endTrace();
      result.push(line);
    }
  }
  endTrace();
  return result;
}
