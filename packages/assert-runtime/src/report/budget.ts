function lengthOf(lines: readonly string[]): number {
  return lines.reduce((sum, line) => sum + line.length + 1, 0);
}

function cutLine(line: string, room: number): string {
  const half = Math.floor(room / 2);
  return line.length > room ? `${line.slice(0, half)} … ${line.slice(-half)}` : line;
}

/**
 * Keeps the first lines, where a diff has its first difference, and the last line, which may be the
 * final step.
 */
function cutSection(lines: readonly string[], room: number): string[] {
  const shortened = lines.map((line) =>
    cutLine(line, Math.floor(room / Math.min(lines.length, 4)) - 8),
  );
  if (lengthOf(shortened) <= room) return shortened;
  const last = shortened.at(-1) ?? '';
  let left = room - last.length - 30;
  const kept = shortened.filter((line) => (left -= line.length + 1) >= 0);
  return [...kept, `    … ${lines.length - kept.length - 1} more lines`, last];
}

/** Shares a budget among sections, so that a huge one cannot crowd out the others. */
export function fitSections(sections: string[][], budget: number): string[][] {
  const lengths = sections.map(lengthOf).sort((a, b) => a - b);
  let left = budget;
  for (const [index, length] of lengths.entries()) {
    const share = Math.floor(left / (lengths.length - index));
    if (length > share) {
      return sections.map((lines) => (lengthOf(lines) > share ? cutSection(lines, share) : lines));
    }
    left -= length;
  }
  return sections;
}
