const UNSEEN = /<!--[^]*?(?:-->|$)|<(script|style|svg|template|title|nav)\b[^]*?(?:<\/\1\s*>|$)/gi;
const LINE_BREAKING = /^(?:br|p|div|h\d|li|tr|dt|pre|hr|section|article|header|footer|form)$/i;
const TAG = /<[/!?]?([a-z][a-z\d-]*)[^<>]*>/gi;

const ENTITIES: Partial<Record<string, string>> = {
  amp: '&',
  apos: "'",
  gt: '>',
  lt: '<',
  nbsp: ' ',
  quot: '"',
};

function decodeEntities(text: string): string {
  return text.replace(
    /&(?:#(x[\da-f]{1,5}|\d{1,6})|([a-z]+));/gi,
    (whole, code?: string, name?: string) =>
      code ? String.fromCodePoint(Number(`0${code}`)) : (ENTITIES[`${name}`] ?? whole),
  );
}

/** Express calls every string that it sends HTML, so the content type alone does not tell. */
export function isHtml(text: string, contentType: string): boolean {
  return (
    /^\s*<(?:!doctype html|html)\b/i.test(text) ||
    (contentType.includes('html') && /<\/[a-z]\w*>|<br\b/i.test(text))
  );
}

/** The text that a reader of the page would see, or else its title. */
export function htmlToText(html: string): string {
  const text = html
    .replace(UNSEEN, '')
    .replace(TAG, (_, name: string) => {
      if (LINE_BREAKING.test(name)) return '\n';
      return /^(?:td|th|dd)$/i.test(name) ? ' ' : '';
    })
    .trim();
  return decodeEntities(text || (/<title>([^<]*)/i.exec(html)?.[1] ?? ''))
    .split('\n')
    .map((line) => line.replace(/\s+/g, ' ').trim())
    .filter((line) => line !== '')
    .join('\n');
}
