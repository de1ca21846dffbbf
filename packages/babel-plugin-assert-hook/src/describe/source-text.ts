import type { BabelFile, NodePath, types } from '@babel/core';
import type { Span } from 'assert-runtime/internal';
import type { BabelApi } from '../babel';

/** The text of one assertion, and the place of each of its nodes in it. */
export interface SourceText {
  text: string;
  /** If it has several lines, the width of the first one's indentation. */
  indent?: number;
  spanOf: (node: types.Node | types.Comment) => Span | undefined;
}

// The text is stored in the output, and no report could show this much of it.
const MAX_LENGTH = 50_000;

function indentAt(code: string, offset: number, column: number): number {
  const line = code.slice(offset - column, offset - column + Math.min(column, 200));
  return line.length - line.replace(/^[ \t]*/, '').length;
}

function typedText(code: string, { start, end, loc }: types.Node): SourceText | undefined {
  if (!code || start == null || end == null || end > code.length) return undefined;
  return {
    text: code.slice(start, end),
    indent:
      loc && loc.end.line > loc.start.line ? indentAt(code, start, loc.start.column) : undefined,
    spanOf: (node) =>
      node.start != null && node.end != null && node.start >= start && node.end <= end
        ? [node.start - start, node.end - start]
        : undefined,
  };
}

/** For a call that another tool built: prints it, and parses that to learn where the parts are. */
function generatedText(api: BabelApi, file: BabelFile, path: NodePath): SourceText | undefined {
  const flatten = (root: types.Node): types.Node[] => {
    const nodes: types.Node[] = [];
    api.types.traverseFast(root, (node) => void nodes.push(node));
    return nodes;
  };
  try {
    const bare = api.types.cloneNode(path.node);
    api.types.removePropertiesDeep(bare);
    const print = { ...ISOLATED, code: true };
    const program = api.types.program([api.types.expressionStatement(bare as types.Expression)]);
    const text = api.transformFromAstSync(program, '', print)?.code?.replace(/;$/, '') ?? '';
    const parserOpts = { ...file.opts.parserOpts, errorRecovery: true };
    const [statement] = api.parseSync(text, { ...ISOLATED, parserOpts })?.program.body ?? [];
    const parsed = flatten((statement as types.ExpressionStatement).expression);
    const spans = new Map<object, Span>();
    for (const [index, node] of flatten(path.node).entries()) {
      const twin = parsed[index];
      if (twin?.type !== node.type) return undefined;
      spans.set(node, [twin.start ?? 0, twin.end ?? 0]);
    }
    return { text, spanOf: (node) => spans.get(node) };
  } catch {
    return undefined;
  }
}

const ISOLATED = { configFile: false, babelrc: false, browserslistConfigFile: false } as const;

/** The text of an assertion, or the reason why there is none to use. */
export function readSource(api: BabelApi, file: BabelFile, path: NodePath): SourceText | string {
  const source = typedText(file.code, path.node) ?? generatedText(api, file, path);
  if (!source) return 'it has no source text';
  return source.text.length > MAX_LENGTH ? `it is over ${MAX_LENGTH} characters long` : source;
}
