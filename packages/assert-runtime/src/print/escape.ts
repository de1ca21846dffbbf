/**
 * Controls, line separators, bidi controls, zero-width spaces, halves of surrogate pairs, and the two
 * characters that would make a reporter's XML invalid.
 */
const UNSAFE = /[\p{Cc}\p{Cs}\p{Bidi_Control}\u2028\u2029\u200B\u2060\uFEFF\uFFFE\uFFFF]/gu;
const BEYOND_PLAIN_ASCII = /[^ -~]/;

const SHORT_ESCAPES: Partial<Record<string, string>> = {
  '\b': '\\b',
  '\t': '\\t',
  '\n': '\\n',
  '\f': '\\f',
  '\r': '\\r',
};

export function escapeCharacter(character: string): string {
  const code = character.codePointAt(0) ?? 0;
  const hex = code.toString(16).toUpperCase();
  if (code > 0xffff) return `\\u{${hex}}`;
  if (code > 0xff) return `\\u${hex.padStart(4, '0')}`;
  return SHORT_ESCAPES[character] ?? `\\x${hex.padStart(2, '0')}`;
}

export function escapeControls(text: string): string {
  return BEYOND_PLAIN_ASCII.test(text) ? text.replace(UNSAFE, escapeCharacter) : text;
}

/** A string literal, in the kind of quotes that needs no escaping if there is one. */
export function quote(text: string): string {
  const escaped = escapeControls(text.includes('\\') ? text.replaceAll('\\', '\\\\') : text);
  if (!text.includes("'")) return `'${escaped}'`;
  if (!text.includes('"')) return `"${escaped}"`;
  if (!text.includes('`') && !text.includes('${')) return `\`${escaped}\``;
  return `'${escaped.replaceAll("'", "\\'")}'`;
}
