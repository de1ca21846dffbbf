import type { BabelFile, types } from '@babel/core';
import type { BabelApi } from './babel';
import { debugLog } from './debug';
import { readSource } from './describe/source-text';
import { Rewriter, type Finish } from './emit/rewriter';
import { filePragma } from './pragma';
import { projectPath, whyNothingToDo, whyNotSelected } from './file-selection';
import { findAssertions } from './find/assertions';
import { whyLeftAlone } from './find/left-alone';
import type { ResolvedOptions } from './options';

// A config and an adapter may both list the plugin.
const DONE = Symbol.for('assert-hook.done');

type Program = types.Program & { [DONE]?: true };

function whySkipped(
  file: BabelFile,
  path: string | undefined,
  options: ResolvedOptions,
): string | undefined {
  if ((file.ast.program as Program)[DONE]) return 'it is instrumented already';
  const pragma = filePragma(file);
  if (pragma === 'off') return 'it has the comment "@assert-hook off"';
  return (
    (pragma === 'on' ? undefined : whyNotSelected(path, options)) ??
    // A tree may come without its text.
    (file.code ? whyNothingToDo(file.code, options) : undefined)
  );
}

/** Does the part that needs the code as it was typed, and returns the rest of the work. */
export function instrumentFile(
  api: BabelApi,
  file: BabelFile,
  options: ResolvedOptions,
): Finish | undefined {
  const { filename, root } = file.opts;
  const path = filename ? projectPath(root ?? process.cwd(), filename) : undefined;
  const log = debugLog(path);
  const reason = whySkipped(file, path, options);
  if (reason) {
    log?.(`skipped: ${reason}`);
    return undefined;
  }

  const assertions = findAssertions(file.path, options);
  const rewriter = new Rewriter(api.types, file, path, options.runtime, assertions);
  // All text is read before the first change, since an outer call's text includes its inner ones.
  const planned = assertions.flatMap((assertion) => {
    const line = assertion.call.node.loc?.start.line;
    const source = whyLeftAlone(assertion) ?? readSource(api, file, assertion.shown);
    if (typeof source === 'string') {
      log?.(`left alone: ${source}`, line);
      return [];
    }
    log?.(`instrumented: ${source.text.split('\n', 1).join('').trim()}`, line);
    return { assertion, source };
  });
  if (planned.length === 0) {
    log?.('skipped: it has no assertion to instrument');
    return undefined;
  }

  for (const { assertion, source } of planned) rewriter.rewrite(assertion, source);
  (file.ast.program as Program)[DONE] = true;
  return rewriter.finish();
}
