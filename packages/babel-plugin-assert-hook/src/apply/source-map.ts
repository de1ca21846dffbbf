import { NO_ORIGIN, NUMBERS_PER_INSERTION, type Insertions } from '../syntax/insertions';
import type { Lines } from '../syntax/lines';
import { Mappings } from './mappings';

const IS_WORD_CHARACTER = Uint8Array.from({ length: 128 }, (_, code) =>
  Number(/[\w$]/.test(String.fromCharCode(code))),
);
const SPACE = 32;

/** Goes through the source, and maps its stretches and what was inserted between them. */
class Mapper {
  readonly mappings = new Mappings();
  /** How far the source has been mapped, and the index of the line in which that is. */
  private offset = 0;
  private line = 0;
  /** How much has been inserted into the current line. */
  private shift = 0;

  constructor(
    private readonly source: string,
    private readonly lineStarts: readonly number[],
  ) {}

  mapUpTo(end: number): void {
    if (end === this.offset) return;
    for (let next = this.startOf(this.line + 1); next <= end; next = this.startOf(this.line + 1)) {
      this.mapTokensUpTo(next);
      this.mappings.endLine();
      this.line++;
      this.shift = 0;
    }
    this.mapTokensUpTo(end);
  }

  mapInsertion(length: number, origin: number): void {
    const column = this.offset - this.startOf(this.line) + this.shift;
    if (origin === NO_ORIGIN) {
      this.mappings.addUnmapped(column);
    } else {
      let { line } = this;
      while (this.startOf(line) > origin) line--;
      while (this.startOf(line + 1) <= origin) line++;
      this.mappings.add(column, line, origin - this.startOf(line));
    }
    this.shift += length;
  }

  private startOf(line: number): number {
    return this.lineStarts[line] ?? this.source.length + 1;
  }

  /**
   * Stack traces and coverage ranges start and end at tokens. A word, or any other character that
   * is not blank, is close enough to that. `end` lies in the current line, or right behind it.
   */
  private mapTokensUpTo(end: number): void {
    const { source, mappings, line, shift } = this;
    const lineStart = this.startOf(line);
    let isInWord = false;
    for (let at = this.offset; at < end; at++) {
      const code = source.charCodeAt(at);
      const isWord = code < 128 && IS_WORD_CHARACTER[code] === 1;
      if (isWord ? !isInWord : code > SPACE)
        mappings.add(at - lineStart + shift, line, at - lineStart);
      isInWord = isWord;
    }
    this.offset = end;
  }
}

/** As JSON. It has no `names`, which would rename the functions in stack traces. */
export function sourceMapOf(
  { code, lines, name }: { code: string; lines: Lines; name: string },
  insertions: Insertions,
): string {
  const mapper = new Mapper(code, lines.starts);
  for (let index = 0; index < insertions.length; index += NUMBERS_PER_INSERTION) {
    mapper.mapUpTo(insertions[index] as number);
    mapper.mapInsertion(insertions[index + 1] as number, insertions[index + 2] as number);
  }
  mapper.mapUpTo(code.length);
  // Node's coverage drops a range whose end is not mapped, which would be that of the whole file.
  mapper.mapInsertion(0, code.trimEnd().length - 1);
  const mappings = mapper.mappings.toString();
  return JSON.stringify({
    version: 3,
    sources: [name],
    sourcesContent: [code],
    names: [],
    mappings,
  });
}
