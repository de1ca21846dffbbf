import { encode, type SourceMapSegment } from '@jridgewell/sourcemap-codec';

const LINE_BREAK = /\r\n?|[\n\u2028\u2029]/g;
// Stack traces and coverage ranges start and end at tokens, which this finds closely enough.
const TOKEN = /[\w$]+|\r\n?|[\n\u2028\u2029]|\S/g;

/** Builds a text from stretches of the source and insertions, along with its source map. */
export class MappedText {
  private readonly parts: string[] = [];
  private readonly lines: SourceMapSegment[][] = [];
  private segments: SourceMapSegment[] = [];
  private readonly lineStarts = [0];
  /** How far the source has been copied. */
  private offset = 0;
  /** How much has been inserted into the current line. */
  private shift = 0;

  constructor(private readonly source: string) {
    for (const { index, 0: text } of source.matchAll(LINE_BREAK))
      this.lineStarts.push(index + text.length);
  }

  copyUpTo(end: number): void {
    const text = this.source.slice(this.offset, end);
    for (const { index, 0: token } of text.matchAll(TOKEN)) {
      const line = this.lines.length;
      const at = this.offset + index;
      if (at + token.length === this.lineStarts[line + 1]) {
        this.lines.push(this.segments);
        this.segments = [];
        this.shift = 0;
      } else {
        const column = at - (this.lineStarts[line] as number);
        this.segments.push([column + this.shift, 0, line, column]);
      }
    }
    this.parts.push(text);
    this.offset = end;
  }

  /** Adds text without line breaks. `origin` is the offset in the source that it stands for. */
  insert(text: string, origin?: number): void {
    const column = this.offset - (this.lineStarts[this.lines.length] as number) + this.shift;
    this.segments.push(origin === undefined ? [column] : [column, 0, ...this.positionOf(origin)]);
    this.parts.push(text);
    this.shift += text.length;
  }

  /** The map has no `names`, which would rename the functions in stack traces. */
  finish(filename: string): { code: string; map: string } {
    this.copyUpTo(this.source.length);
    // Node's coverage drops a range whose end is not mapped, which would be that of the whole file.
    this.insert('', this.source.trimEnd().length - 1);
    const mappings = encode([...this.lines, this.segments]);
    const map = {
      version: 3,
      sources: [filename],
      sourcesContent: [this.source],
      names: [],
      mappings,
    };
    return { code: this.parts.join(''), map: JSON.stringify(map) };
  }

  private positionOf(offset: number): [line: number, column: number] {
    const startOf = (line: number): number => this.lineStarts[line] ?? Infinity;
    let line = this.lines.length;
    while (startOf(line) > offset) line--;
    while (startOf(line + 1) <= offset) line++;
    return [line, offset - startOf(line)];
  }
}
