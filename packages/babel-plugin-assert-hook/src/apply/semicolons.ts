/**
 * A statement may end at a line break alone, as long as the next line cannot continue it. Our text at
 * the start of that line can: `a = b` above `($1 = f())` is a call of `b`.
 */
import type { Edit } from '../emit/edits';
import type { Node, Place } from '../syntax/place';
import { previousStatement } from '../syntax/position';

/** The statement that starts with a place, or is that place. */
function statementStartingAt(place: Place): Place | undefined {
  const { node, parent } = place;
  if (/Statement$|^VariableDeclaration$/.test(node.type)) return place;
  return parent && parent.node.start === node.start ? statementStartingAt(parent) : undefined;
}

function neighbourAbove(statement: Place): Node | undefined {
  const block = statement.parent?.node;
  const directives = block && 'directives' in block ? block.directives : undefined;
  return previousStatement(statement) ?? directives?.at(-1);
}

/** The offsets at which a statement needs a semicolon, because of an edit that follows it. */
export function missingSemicolons(edits: readonly Edit[], code: string): number[] {
  // The last wrap at the start of a statement is the outermost.
  const firstWraps = new Map<Node, { statement: Place; isBlock: boolean }>();
  for (const { kind, place } of edits) {
    const statement = kind === 'wrap' ? statementStartingAt(place) : undefined;
    if (statement) firstWraps.set(statement.node, { statement, isBlock: statement === place });
  }
  return [...firstWraps.values()].flatMap(({ statement, isBlock }) => {
    const above = neighbourAbove(statement);
    // A block continues only a function or a module that TypeScript declares without a body.
    const mayContinue = above && (!isBlock || above.type.startsWith('TS'));
    return mayContinue && code[(above.end as number) - 1] !== ';' ? (above.end as number) : [];
  });
}
