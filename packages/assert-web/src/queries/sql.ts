const TRANSACTION_CONTROL =
  /^\s*(?:begin|commit|end|rollback|savepoint|release|(?:start|set|save)\s+transaction)\b[^;]*(?:;\s*)?$/i;

/** These are left out, so that a count is the same inside a test's transaction and outside it. */
export function isTransactionControl(sql: string): boolean {
  return TRANSACTION_CONTROL.test(sql);
}

/** The statement without its values, so that the runs of a loop are alike even if values are inlined. */
export function shapeOf(sql: string): string {
  return sql
    .replace(/"[^"]*"|`[^`]*`|'[^']*'|\$\d+|\b\d+(?:\.\d+)?\b/g, (token) =>
      /^["`]/.test(token) ? token : '?',
    )
    .replace(/\?{2,}/g, '?')
    .replace(/\([?,\s]+\)/g, (list) => (list.includes('?') ? '(?)' : list));
}
