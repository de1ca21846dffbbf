import type { Lines } from '../syntax/lines';
import { Mappings } from './mappings';

const IS_WORD_CHARACTER = Uint8Array.from({ length: 128 }, (_, code) =>
  Number(/[\w$]/.test(String.fromCharCode(code))),
);
const SPACE = 32;

/** Builds a text from stretches of the source and insertions, along with its source map. */
export class MappedText {
  private code = '';
  private readonly mappings = new Mappings();
  private readonly lineStarts: readonly number[];
  /** How far the source has been copied, and the index of the line in which that is. */
  private offset = 0;
  private line = 0;
  /** How much has been inserted into the current line. */
  private shift = 0;

  constructor(
    private readonly source: string,
    lines: Lines,
  ) {
    this.lineStarts = lines.starts;
  }

  copyUpTo(end: number): void {
    if (end === this.offset) return;
    this.code += this.source.slice(this.offset, end);
    for (let next = this.startOf(this.line + 1); next <= end; next = this.startOf(this.line + 1)) {
      this.mapTokensUpTo(next);
      this.mappings.endLine();
      this.line++;
      this.shift = 0;
    }
    this.mapTokensUpTo(end);
  }

  /** Adds text without line breaks. `origin` is the offset in the source that it stands for. */
  insert(text: string, origin?: number): void {
    const column = this.offset - this.startOf(this.line) + this.shift;
    if (origin === undefined) {
      this.mappings.addUnmapped(column);
    } else {
      let { line } = this;
      while (this.startOf(line) > origin) line--;
      while (this.startOf(line + 1) <= origin) line++;
      this.mappings.add(column, line, origin - this.startOf(line));
    }
    this.code += text;
    this.shift += text.length;
  }

  /** The map has no `names`, which would rename the functions in stack traces. */
  finish(filename: string): { code: string; map: string } {
    this.copyUpTo(this.source.length);
    // Node's coverage drops a range whose end is not mapped, which would be that of the whole file.
    this.insert('', this.source.trimEnd().length - 1);
    const map = {
      version: 3,
      sources: [filename],
      sourcesContent: [this.source],
      names: [],
      mappings: this.mappings.toString(),
    };
    return { code: this.code, map: JSON.stringify(map) };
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
