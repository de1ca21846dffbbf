import { formatReport } from '../failure';
import { runtime } from '../runtime';
import type { Capture } from './capture';
import { withoutValues } from './without-values';

const MAX_GROUPS = 20;
const MAX_STATEMENT_LENGTH = 300;

export interface Limit {
  kind: 'count' | 'max';
  size: number;
}

interface Group {
  sql: string;
  runs: number;
}

/** In the order of their first run. */
function groupRepeats(statements: readonly string[]): Group[] {
  const groups = new Map<string, Group>();
  for (const statement of statements) {
    const sql = statement.replace(/\s+/g, ' ').trim();
    const template = withoutValues(sql);
    const group = groups.get(template) ?? { sql, runs: 0 };
    groups.set(template, { sql: group.sql === sql ? sql : template, runs: group.runs + 1 });
  }
  return [...groups.values()];
}

/** Cuts the middle, where the list of columns is, and keeps the conditions at the end. */
function printStatement(sql: string): string {
  const half = MAX_STATEMENT_LENGTH / 2;
  const text = runtime().escapeControls(sql);
  return text.length > MAX_STATEMENT_LENGTH
    ? `${text.slice(0, half)} … ${text.slice(-half)}`
    : text;
}

function listGroups(groups: readonly Group[], byRuns: readonly Group[]): string[] {
  const shown = new Set(byRuns.slice(0, MAX_GROUPS));
  const width = String(byRuns[0]?.runs).length;
  const lines = groups
    .filter((group) => shown.has(group))
    .map(({ sql, runs }) => `${String(runs).padStart(width)} × ${printStatement(sql)}`);
  const hidden = byRuns.slice(MAX_GROUPS).reduce((sum, { runs }) => sum + runs, 0);
  return hidden > 0 ? [...lines, `… and ${hidden} more`] : lines;
}

function countQueries(count: number): string {
  return `${count} ${count === 1 ? 'query' : 'queries'}`;
}

function hints(
  { statements, strays, untraced }: Capture,
  expected: number,
  mostRuns = 0,
): string[] {
  if (untraced > 0) {
    return [
      `The adapter recorded ${countQueries(untraced)} from a socket's callback, where the caller is unknown.`,
      'Make the adapter call record() as soon as a query is made, before it waits for a connection.',
    ];
  }
  if (statements.length > expected) {
    return mostRuns > 1 ? [`One statement ran ${mostRuns} times. Is it in a loop (N+1)?`] : [];
  }
  return strays > 0
    ? [`Not counted: ${countQueries(strays)} that the function did not start.`]
    : [];
}

export function reportWrongCount(capture: Capture, { kind, size }: Limit): string {
  const { statements, untraced } = capture;
  const groups = groupRepeats(statements);
  const byRuns = [...groups].sort((left, right) => right.runs - left.runs);
  const expected = `${kind === 'max' ? 'at most ' : ''}${countQueries(size)}`;
  const ran =
    untraced > 0 ? `${statements.length} to ${statements.length + untraced}` : statements.length;
  return formatReport(
    `Expected ${expected}, but ${ran || 'none'} ran`,
    listGroups(groups, byRuns),
    hints(capture, size, byRuns[0]?.runs),
  );
}
