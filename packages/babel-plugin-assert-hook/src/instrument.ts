import { watchesGarbage } from './context';
import { debugLog } from './debug';
import { Changes } from './describe/changes';
import { describeAssertion, type Description } from './describe/site';
import { typedText, type SourceText } from './describe/source-text';
import { emit } from './emit';
import type { Edit } from './emit/edits';
import { header } from './emit/header';
import { loadingOf, type ModuleHints } from './emit/module-format';
import { chooseNames } from './emit/names';
import type { Statement } from './emit/nodes';
import type { Relocation } from './emit/relocation';
import { isNodesOk, maySpyOnAssert } from './emit/stand-in-message';
import { hasInSourceTests, whyNothingToDo, whyNotSelected } from './file-selection';
import { findAssertions, type Assertion } from './find/assertions';
import { isInSourceTest } from './find/in-source-tests';
import { whyLeftAlone, whyOffLimits } from './find/left-alone';
import type { ResolvedOptions } from './options';
import { originalOf, type InputMap } from './original-lines';
import { filePragma, PRAGMA } from './pragma';
import type { Lines } from './syntax/lines';
import type { Node, Place } from './syntax/place';
import { Scopes } from './syntax/scopes';

export interface ParsedFile extends ModuleHints {
  program: Extract<Node, { type: 'Program' }>;
  /** Empty for a tree that came without its text. */
  code: string;
  lines: Lines;
  /** The file's name, relative to the project's root. */
  path: string | undefined;
  /** The source map of a file that is some compiler's output. */
  inputMap?: InputMap;
  /** Whether TypeScript may yet check the result. */
  isTyped?: boolean;
  /** Whether another plugin is going to turn `let` and `const` into `var`. */
  losesBlockScopes?: boolean;
  /** The text for an assertion that another tool built. */
  generateText?: (assertion: Node) => SourceText | undefined;
}

/** How to instrument a file. The Babel plugin applies this to the tree, the adapters to the text. */
export interface Instrumentation {
  descriptions: Description[];
  /** The statements that load the runtime. */
  header: Statement[];
  /** The changes to the assertions, wherever these are by then. */
  edits: (relocation: Relocation) => Edit[];
}

// The text is stored in the output, and no report could show this much of it.
const MAX_LENGTH = 50_000;
const MAX_LOGGED_LENGTH = 100;

function whyUnselected(
  { program, path }: ParsedFile,
  options: ResolvedOptions,
): string | undefined {
  return filePragma(program) === 'on' ? undefined : whyNotSelected(path, options);
}

function whySkipped(
  { program, code, path }: ParsedFile,
  options: ResolvedOptions,
  unselected: string | undefined,
): string | undefined {
  if (filePragma(program) === 'off') return 'it has the comment "@assert-hook off"';
  if (unselected && !hasInSourceTests(code, path, options)) return unselected;
  return code ? whyNothingToDo(code, options) : undefined;
}

/** The start of a call, by which the log names it. */
function firstLine(text: string): string {
  return text.split('\n', 1).join('').trim();
}

/** The text of an assertion, or the reason why there is none to use. */
function textOf(assertion: Node, { code, generateText }: ParsedFile): SourceText | string {
  const source = typedText(code, assertion) ?? generateText?.(assertion);
  if (!source) return 'it has no source text';
  return source.text.length > MAX_LENGTH ? `it is over ${MAX_LENGTH} characters long` : source;
}

function logLeftAlone({ code, lines, path }: ParsedFile, { node }: Place, why: string): void {
  const log = debugLog(path);
  if (!log) return;
  const text = firstLine(typedText(code, node)?.text ?? '').slice(0, MAX_LOGGED_LENGTH);
  log(`left alone: ${why}${text && `: ${text}`}`, lines.startOf(node)?.line);
}

function findIn(file: ParsedFile, scopes: Scopes, options: ResolvedOptions): Assertion[] {
  // Looking for calls that only resemble assertions takes time, and serves only the log.
  const onLeftAlone = debugLog(file.path) && logLeftAlone.bind(undefined, file);
  return findAssertions(scopes, options, onLeftAlone);
}

function describeAll(
  found: readonly Assertion[],
  file: ParsedFile,
  scopes: Scopes,
  options: ResolvedOptions,
  originalPath: string | undefined,
): Description[] {
  const { path, code, lines, losesBlockScopes = false } = file;
  const log = debugLog(path);
  const assertions = new Set(found.map(({ expression }) => expression.node));
  const hasContext = options.context && !watchesGarbage(scopes);
  const context = hasContext ? { scopes, code, lines, assertions, losesBlockScopes } : undefined;
  const changes = new Changes(scopes);
  const surroundings = { path: originalPath ?? path, scopes, lines, assertions, changes, context };
  const mayBeOffLimits = scopes.hasWith || !code || code.includes(PRAGMA);
  return found.flatMap((assertion) => {
    const { node } = assertion.expression;
    const source =
      whyLeftAlone(assertion) ??
      (mayBeOffLimits ? whyOffLimits(assertion.expression) : undefined) ??
      textOf(node, file);
    if (typeof source === 'string') {
      logLeftAlone(file, assertion.expression, source);
      return [];
    }
    log?.(`instrumented: ${firstLine(source.text)}`, lines.startOf(node)?.line);
    return describeAssertion(assertion, source, surroundings);
  });
}

/** The whole pipeline: find the assertions, describe each one, and emit the code around them. */
export function instrument(
  file: ParsedFile,
  options: ResolvedOptions,
): Instrumentation | undefined {
  const unselected = whyUnselected(file, options);
  const reason = whySkipped(file, options, unselected);
  if (reason) {
    debugLog(file.path)?.(`skipped: ${reason}`);
    return undefined;
  }

  const scopes = new Scopes(file.program);
  const { code, filename, inputMap } = file;
  const original = filename && inputMap ? originalOf(code, filename, inputMap) : undefined;
  const located = original ? { ...file, lines: original.lines } : file;
  const all = findIn(located, scopes, options);
  // A file that is not selected has got this far for its in-source tests.
  const found = unselected ? all.filter(({ expression }) => isInSourceTest(expression)) : all;
  const descriptions = describeAll(found, located, scopes, options, original?.path);
  if (descriptions.length === 0) {
    debugLog(file.path)?.('skipped: it has no assertion to instrument');
    return undefined;
  }

  const names = chooseNames(scopes.names, found);
  const settings = {
    names,
    maySpy: found.some(isNodesOk) && maySpyOnAssert(scopes),
    isTyped: file.isTyped === true,
  };
  return {
    descriptions,
    header: header(names, options.runtime, loadingOf(scopes, file)),
    edits: (relocation) => emit(descriptions, relocation, settings),
  };
}
