/** Finished text, with the places where it may be broken over lines. */
export interface Layout {
  flat: string;
  block?: Block;
}

interface Block {
  open: string;
  entries: Layout[];
  close: string;
  /** Whether short entries may share a line. */
  packs: boolean;
}

const LINE_WIDTH = 96;
const MAX_PACKED_WIDTH = 24;
const INDENT = '  ';

export function blockLayout(block: Block): Layout {
  const inside = block.entries.map((entry) => entry.flat).join(', ');
  return { flat: `${block.open} ${inside} ${block.close}`, block };
}

/**
 * Joins two layouts. If both can be broken over lines, only the second will be: a Map's value, and
 * not its key.
 */
export function concat(first: Layout, second: Layout): Layout {
  if (first.flat === '') return second;
  if (second.flat === '') return first;
  const flat = first.flat + second.flat;
  if (second.block) {
    return { flat, block: { ...second.block, open: first.flat + second.block.open } };
  }
  if (first.block) {
    return { flat, block: { ...first.block, close: first.block.close + second.flat } };
  }
  return { flat };
}

function packedRows(entries: Layout[], width: number): string[] {
  const rows: string[] = [];
  let row = '';
  for (const { flat } of entries) {
    if (row && row.length + flat.length + ', ,'.length > width) {
      rows.push(row);
      row = '';
    }
    row += row ? `, ${flat}` : flat;
  }
  return [...rows, row];
}

function brokenLines({ flat, block }: Layout, indent: string, isTight: boolean): string {
  if (!block || indent.length + flat.length <= LINE_WIDTH) return flat;
  const inner = indent + INDENT;
  const { entries } = block;
  const isPacked =
    isTight || (block.packs && entries.every((entry) => entry.flat.length <= MAX_PACKED_WIDTH));
  const rows = isPacked
    ? packedRows(entries, LINE_WIDTH - inner.length)
    : entries.map((entry) => brokenLines(entry, inner, false));
  return `${block.open}\n${inner}${rows.join(`,\n${inner}`)}\n${indent}${block.close}`;
}

/** Breaks what is too wide for a line. Past `maxLines`, entries share lines and are not broken. */
export function breakLines(layout: Layout, maxLines = Infinity): string {
  const text = brokenLines(layout, '', false);
  return text.split('\n').length <= maxLines ? text : brokenLines(layout, '', true);
}
