import type * as Babel from '@babel/core';
import type { BabelFile, types } from '@babel/core';
import type { Span } from 'assert-runtime/internal';
import type { SourceText } from './source-text';

const ISOLATED = { configFile: false, babelrc: false, browserslistConfigFile: false } as const;

/** For a call that another tool built: prints it, and parses that to learn where the parts are. */
export function generatedText(
  api: typeof Babel,
  file: BabelFile,
  call: types.Node,
): SourceText | undefined {
  const flatten = (root: types.Node): types.Node[] => {
    const nodes: types.Node[] = [];
    api.types.traverseFast(root, (node) => void nodes.push(node));
    return nodes;
  };
  try {
    const bare = api.types.cloneNode(call);
    api.types.removePropertiesDeep(bare);
    const print = { ...ISOLATED, code: true };
    const program = api.types.program([api.types.expressionStatement(bare as types.Expression)]);
    const text = api.transformFromAstSync(program, '', print)?.code?.replace(/;$/, '') ?? '';
    const parserOpts = { ...file.opts.parserOpts, errorRecovery: true };
    const [statement] = api.parseSync(text, { ...ISOLATED, parserOpts })?.program.body ?? [];
    const parsed = flatten((statement as types.ExpressionStatement).expression);
    const spans = new Map<object, Span>();
    for (const [index, node] of flatten(call).entries()) {
      const twin = parsed[index];
      if (twin?.type !== node.type) return undefined;
      spans.set(node, [twin.start ?? 0, twin.end ?? 0]);
    }
    return { text, spanOf: (node) => spans.get(node) };
  } catch {
    return undefined;
  }
}
