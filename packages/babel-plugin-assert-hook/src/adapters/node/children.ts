import { pathToFileURL } from 'node:url';

const NAME = 'babel-plugin-assert-hook/register';
const PRELOAD = new RegExp(
  `(?<=^|\\s)(--import|--require|-r)(=|\\s+)(["']?)${NAME}\\3(?=\\s|$)`,
  'g',
);

/**
 * A child process inherits the flag that loads us, and looks the name up from its own working
 * directory. With the name replaced by our location, it starts wherever that is.
 */
export function pinPreloadFlags(entry: string): void {
  const location = (flag?: string): string =>
    flag === '--import' ? pathToFileURL(entry).href : entry;
  const { execArgv, env } = process;
  execArgv.forEach((argument, index) => {
    const [, flag] = /^(--import|--require)=/.exec(argument) ?? [];
    if (argument === NAME) execArgv[index] = location(execArgv[index - 1]);
    else if (flag && argument === `${flag}=${NAME}`) execArgv[index] = `${flag}=${location(flag)}`;
  });
  if (!env.NODE_OPTIONS?.includes(NAME)) return;
  env.NODE_OPTIONS = env.NODE_OPTIONS.replace(
    PRELOAD,
    (_match, flag: string) => `${flag} ${JSON.stringify(location(flag))}`,
  );
}
