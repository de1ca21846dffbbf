/** The statement without its values, so that the runs of a loop are alike even if values are inlined. */
export function shapeOf(sql: string): string {
  return sql
    .replace(/"[^"]*"|`[^`]*`|'[^']*'|\$\d+|\b\d+(?:\.\d+)?\b/g, (token) =>
      /^["`]/.test(token) ? token : '?',
    )
    .replace(/\?{2,}/g, '?')
    .replace(/\([?,\s]+\)/g, (list) => (list.includes('?') ? '(?)' : list));
}
