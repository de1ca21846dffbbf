const INLINE_MAP =
  /\n\/\/# sourceMappingURL=data:application\/json;(?:charset=[\w-]+;)?base64,(\S+)\s*$/;

export function withInlineMap(code: string, map: string): string {
  const data = Buffer.from(map).toString('base64');
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${data}\n`;
}

export function splitInlineMap(text: string): { code: string; map?: string } {
  const match = INLINE_MAP.exec(text);
  if (!match?.[1]) return { code: text };
  return { code: text.slice(0, match.index), map: Buffer.from(match[1], 'base64').toString() };
}
