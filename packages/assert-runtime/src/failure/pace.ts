/**
 * A property-based test shrinks its input by failing hundreds of times, and catches each failure.
 * Reports of large values could then make it time out. So an assertion that has failed very often
 * goes unexplained while its reports are far ahead of the time that the rest of the test has taken.
 */
import { hostProcess } from '../config/terminal';

const MIN_FAILURES = 50;
const MAX_LEAD = 1000;
/** Even thousands of reports that take less do no harm. All times are in milliseconds. */
const NEGLIGIBLE = 2;

/** Fake timers leave this clock alone. */
function now(): number {
  return (hostProcess()?.uptime?.() ?? 0) * 1000;
}

let latest = { site: '', failures: 0, lead: 0, end: 0 };

/** Runs `explain`, unless this site has taken too much time just now. */
export function atPace(site: string, explain: () => void): void {
  const start = now();
  const earlier = latest.site === site ? latest : { failures: 0, lead: 0, end: start };
  const lead = Math.max(earlier.lead - (start - earlier.end), 0);
  if (earlier.failures < MIN_FAILURES || lead < MAX_LEAD) explain();
  const end = now();
  const cost = end - start > NEGLIGIBLE ? end - start : 0;
  latest = { site, failures: earlier.failures + 1, lead: lead + cost, end };
}
