const DIGITS = Buffer.from('ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/');
const COMMA = 44;
const SEMICOLON = 59;
// Four numbers of up to seven digits, and a comma.
const MAX_SEGMENT_LENGTH = 29;

/**
 * Writes the `mappings` of a source map with one source, as the segments come. The libraries for
 * this want all segments as arrays first, and collecting those took longer than all the writing.
 */
export class Mappings {
  private bytes = Buffer.allocUnsafe(1 << 14);
  private length = 0;
  private isAtLineStart = true;
  // A segment gives each number as the distance from the segment before it.
  private column = 0;
  private sourceLine = 0;
  private sourceColumn = 0;

  /** From this column on, the text stands for nothing in the source. */
  addUnmapped(column: number): void {
    this.makeRoom();
    if (!this.isAtLineStart) this.bytes[this.length++] = COMMA;
    this.isAtLineStart = false;
    this.writeNumber(column - this.column);
    this.column = column;
  }

  add(column: number, sourceLine: number, sourceColumn: number): void {
    this.addUnmapped(column);
    this.writeNumber(0);
    this.writeNumber(sourceLine - this.sourceLine);
    this.writeNumber(sourceColumn - this.sourceColumn);
    this.sourceLine = sourceLine;
    this.sourceColumn = sourceColumn;
  }

  endLine(): void {
    this.makeRoom();
    this.bytes[this.length++] = SEMICOLON;
    this.isAtLineStart = true;
    this.column = 0;
  }

  toString(): string {
    return this.bytes.toString('latin1', 0, this.length);
  }

  private makeRoom(): void {
    if (this.length + MAX_SEGMENT_LENGTH <= this.bytes.length) return;
    this.bytes = Buffer.concat([this.bytes], this.bytes.length * 2);
  }

  /** The sign goes into the lowest bit. Each digit holds five bits, and one for "more follow". */
  private writeNumber(value: number): void {
    let rest = value < 0 ? (-value << 1) | 1 : value << 1;
    for (; rest > 31; rest >>>= 5) this.bytes[this.length++] = DIGITS[(rest & 31) | 32] as number;
    this.bytes[this.length++] = DIGITS[rest] as number;
  }
}
