import type * as Babel from '@babel/core';
import type { BabelFile, NodePath, types } from '@babel/core';
import { applyToTree, keepingLocations } from './apply/to-tree';
import { debugLog } from './debug';
import { generatedText } from './describe/generated-text';
import { prepareRelocation, unmoved } from './emit/relocation';
import { projectPath } from './file-selection';
import { instrument, type Instrumentation } from './instrument';
import type { ResolvedOptions } from './options';
import { Lines } from './syntax/lines';
import { pauses } from './syntax/place';
import { SourceError } from './syntax/source-error';

/** The host's own Babel, as it is handed to a plugin. */
export type BabelApi = typeof Babel & Babel.ConfigAPI;

// A config and an adapter may both list the plugin.
const DONE = Symbol.for('assert-hook.done');

type Program = types.Program & { [DONE]?: true };

const MAKES_STATE_MACHINES = /regenerator|async-to-promises/;

function hasPlugin({ opts }: BabelFile, name: RegExp): boolean {
  return ((opts.plugins ?? []) as { key?: string }[]).some(({ key = '' }) => name.test(key));
}

/** Whether another plugin is going to cut an assertion in two at an `await` or a `yield`. */
function willBeTakenApart(file: BabelFile, { descriptions }: Instrumentation): boolean {
  return (
    hasPlugin(file, MAKES_STATE_MACHINES) &&
    descriptions.some(({ assertion }) => pauses(assertion.expression))
  );
}

function instrumentationOf(
  api: BabelApi,
  file: BabelFile,
  options: ResolvedOptions,
): Instrumentation | undefined {
  const { filename, root, caller, parserOpts } = file.opts;
  const path = filename ? projectPath(root ?? process.cwd(), filename) : undefined;
  const program = file.ast.program as Program;
  if (program[DONE]) {
    debugLog(path)?.('skipped: it is instrumented already');
    return undefined;
  }
  const { inputMap } = file as { inputMap?: { toJSON: () => string } | null };
  const parsed = {
    program,
    code: file.code,
    lines: new Lines(file.code),
    path,
    inputMap: inputMap ? { read: () => inputMap.toJSON(), root: root ?? process.cwd() } : undefined,
    filename: filename ?? undefined,
    supportsModules: caller?.supportsStaticESM,
    allowsAwaitAnywhere: parserOpts?.allowAwaitOutsideFunction,
    losesBlockScopes: hasPlugin(file, /transform-block-scoping/),
    generateText: (node: types.Node) => generatedText(api, file, node),
  };
  try {
    return instrument(parsed, options);
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    throw file.path.hub.buildError(error.at as types.Node, error.message, SyntaxError);
  }
}

/** The header goes in first, so that the other plugins compile its `import` like the user's own. */
function addHeader(file: BabelFile, header: types.Statement[]): void {
  const { path, scope } = file;
  path.node.body.unshift(...header);
  const added = path.get('body').slice(0, header.length);
  for (const statement of added) scope.registerDeclaration(statement);
  // TypeScript drops an import that nothing refers to.
  const value = added.at(-1)?.get('declarations.0.init') as NodePath;
  if (value.isIdentifier()) scope.getBinding(value.node.name)?.reference(value);
}

/** Describes a file's assertions as they were typed. Returns what is to be done after the other plugins. */
export function instrumentBabelFile(
  api: BabelApi,
  file: BabelFile,
  options: ResolvedOptions,
): (() => void) | undefined {
  const instrumentation = instrumentationOf(api, file, options);
  if (!instrumentation) return undefined;
  const { descriptions, header, edits } = instrumentation;
  (file.ast.program as Program)[DONE] = true;
  if (willBeTakenApart(file, instrumentation)) {
    applyToTree(keepingLocations(edits(unmoved)));
    file.scope.crawl();
    addHeader(file, header);
    return undefined;
  }
  const relocate = prepareRelocation(descriptions);
  addHeader(file, header);
  return () => {
    applyToTree(edits(relocate({ node: file.ast.program, key: 'program' })));
  };
}
