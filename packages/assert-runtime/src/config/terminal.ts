export function hostProcess(): Partial<NodeJS.Process> | undefined {
  return (globalThis as { process?: Partial<NodeJS.Process> }).process;
}

export function environmentVariable(name: string): string | undefined {
  return hostProcess()?.env?.[name];
}

/** Whether the runner colours its output. Jest and node:test tell their workers by `FORCE_COLOR`. */
export function terminalHasColors(): boolean {
  const { argv = [], stdout } = hostProcess() ?? {};
  if (argv.some((flag) => /^--(no-colors?|colors?=false)$/.test(flag))) return false;
  const forced = environmentVariable('FORCE_COLOR');
  if (forced !== undefined) return forced !== '0' && forced !== 'false';
  if (environmentVariable('NO_COLOR') || environmentVariable('TERM') === 'dumb') return false;
  if (argv.some((flag) => /^--colors?$/.test(flag))) return true;
  // The workers of Vitest have no terminal of their own, and are told by `FORCE_TTY`.
  return Boolean(environmentVariable('FORCE_TTY')) || stdout?.isTTY === true;
}
