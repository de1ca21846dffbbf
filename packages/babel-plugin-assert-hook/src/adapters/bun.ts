import { readFileSync } from 'node:fs';
import { extname } from 'node:path';
import { SCRIPT } from './instrumenter';
import { compile, isOwnScript } from './node/compile';

type OnLoad = (file: { path: string }) => { contents: string; loader: string } | undefined;

interface Builder {
  onLoad: (constraints: { filter: RegExp }, load: OnLoad) => void;
}

declare const Bun: {
  version: string;
  semver: { order: (left: string, right: string) => number };
  plugin: (plugin: { name: string; setup: (builder: Builder) => void }) => void;
};

// We need a Bun in which a plugin can decline a file, and can return CommonJS.
const FIRST_TESTED_RELEASE = '1.5.0';

const load: OnLoad = ({ path }) => {
  if (!isOwnScript(path)) return undefined;
  const result = compile(readFileSync(path, 'utf8'), path, () => 'shifts');
  if (!result) return undefined;
  result.confirm(result.code);
  const extension = extname(path).replace(/^\.[cm]?/, '');
  // Bun takes JSX in any JavaScript file.
  return { contents: result.code, loader: extension === 'js' ? 'jsx' : extension };
};

/** Bun has a loader of its own, which ignores Node's hooks. */
export function hookBun(): void {
  if (Bun.semver.order(Bun.version, FIRST_TESTED_RELEASE) < 0) {
    process.stderr.write(
      `assert-hook: failures have no steps, because Bun is older than ${FIRST_TESTED_RELEASE}.\n`,
    );
    return;
  }
  Bun.plugin({
    name: 'assert-hook',
    setup(builder) {
      builder.onLoad({ filter: SCRIPT }, load);
    },
  });
}
