interface Builtins {
  'node:assert': typeof import('node:assert');
  'node:buffer': typeof import('node:buffer');
  'node:module': typeof import('node:module');
  'node:os': typeof import('node:os');
  'node:stream': typeof import('node:stream');
  'node:util': typeof import('node:util');
}

/** Node's own module where there is one, reached without an import that a bundler would follow. */
export function nodeBuiltin<Name extends keyof Builtins>(name: Name): Builtins[Name] | undefined {
  const host = (globalThis as { process?: Partial<NodeJS.Process> }).process;
  return host?.getBuiltinModule?.(name);
}
