// Just enough reading of SQL to tell what a statement does to a transaction.

/** Comments, strings, quoted names and PostgreSQL's `$tag$…$tag$`: text that is not syntax. */
const OPAQUE =
  /--.*|\/\*[^]*?(?:\*\/|$)|\bE'(?:[^'\\]|\\[^]|'')*'|'[^']*'|"[^"]*"|`[^`]*`|(?<!\w)(\$(?:[a-z_]\w*)?\$)[^]*?\1/gi;

/** The statements in the body of a trigger or a routine do not run now. */
const OPENS_BODY = /^create\b.*\b(?:trigger|function|procedure|event)\b.*\bbegin\b/;
const CLOSES_BODY = /; ?end$/;

const EFFECTS = [
  [
    'savepoint',
    /^(?:savepoint|release|save transaction|rollback(?: work| transaction)? to|rollback transaction \w+$)\b/,
  ],
  [
    'begin',
    /^(?:begin$|(?:begin|start) (?:work|transaction|isolation|read|deferr|immediate|exclusive))/,
  ],
  ['commit', /^(?:commit|end)(?: work| transaction)?(?: and no chain)?$/],
  ['rollback', /^(?:rollback|abort)(?: work| transaction)?(?: and no chain)?$/],
  ['other end', /^(?:(?:commit|end|rollback|abort)\b.* and chain$|prepare transaction\b)/],
  ['mode', /^set transaction\b/],
  ['read', /^(?:select|with|show|values|table)\b(?!.*\b(?:into|update|delete)\b)/],
] as const;

export type Effect = (typeof EFFECTS)[number][0] | 'write';

export interface Statement {
  text: string;
  effect: Effect;
}

/** Marks the check of deferred constraints, which stands in for part of a commit. */
export const COMMIT_CHECK = '/* assert-web: commit */';

export function splitStatements(sql: string): Statement[] {
  // Blanked out with the same length, so that a position means the same in both.
  const syntax = sql.replace(OPAQUE, (text) =>
    (/^[-/]/.test(text) ? ' ' : '_').repeat(text.length),
  );
  const statements: Statement[] = [];
  let start = 0;
  for (const { index } of `${syntax};`.matchAll(/;/g)) {
    const words = syntax.slice(start, index).replace(/\s+/g, ' ').trim().toLowerCase();
    if (index < sql.length && OPENS_BODY.test(words) && !CLOSES_BODY.test(words)) continue;
    const effect = EFFECTS.find(([, pattern]) => pattern.test(words))?.[0] ?? 'write';
    if (words) statements.push({ text: sql.slice(start, index), effect });
    start = index + 1;
  }
  return statements;
}

export function endsTransaction({ effect }: Statement): boolean {
  return effect === 'commit' || effect === 'rollback' || effect === 'other end';
}

export function onlyReads(sql: string): boolean {
  return splitStatements(sql).every(({ effect }) => effect === 'read');
}

export function isTransactionControl(sql: string): boolean {
  if (sql.includes(COMMIT_CHECK)) return true;
  const statements = splitStatements(sql);
  return (
    statements.length > 0 &&
    statements.every(({ effect }) => effect !== 'read' && effect !== 'write')
  );
}

export function stringLiteral(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}
