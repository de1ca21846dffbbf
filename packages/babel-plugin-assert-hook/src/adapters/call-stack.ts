/**
 * The files of the frames on the stack, the innermost first, without those of the adapters. Under
 * `--frozen-intrinsics` there are none to be had.
 */
export function filesOnStack(limit: number): string[] {
  const { prepareStackTrace, stackTraceLimit } = Error as {
    prepareStackTrace?: unknown;
    stackTraceLimit: number;
  };
  if (Object.isFrozen(Error)) return [];
  Object.assign(Error, {
    stackTraceLimit: limit,
    prepareStackTrace: (_error: Error, frames: NodeJS.CallSite[]) =>
      frames.map((frame) => frame.getFileName() ?? ''),
  });
  try {
    const files = new Error().stack as unknown as string[];
    return files.filter((file) => !file.startsWith(__dirname));
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  }
}
