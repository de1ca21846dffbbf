// Reached without an import, which a bundler would follow.
export const host = (globalThis as { process?: Partial<NodeJS.Process> }).process;
