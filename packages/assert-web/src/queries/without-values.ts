/**
 * The statement with `?` for its values, so that the runs of a loop look the same even if values
 * are inlined.
 */
export function withoutValues(sql: string): string {
  return sql
    .replace(/"[^"]*"|`[^`]*`|'[^']*'|\$\d+|\b\d+(?:\.\d+)?\b/g, (token) =>
      /^["`]/.test(token) ? token : '?',
    )
    .replace(/\?{2,}/g, '?')
    .replace(/\([?,\s]+\)/g, (list) => (list.includes('?') ? '(?)' : list));
}
