import type { ContextLine } from './context-actions';
import { shortened } from './shorten';
import { valueLine, widthBehind } from './where';
import { wrapped } from './wrap';

export const MAX_CONTEXT_LINES = 6;
/** How many of the lines that the facts leave free may go to statements that are too long for one. */
const MAX_CONTINUATIONS = 2;
const CONTINUATION = '    ';
const MAX_CALL_LENGTH = 44;
/** The share of a statement that is cut which goes to its start, where the name and the callee are. */
const START_OF_STATEMENT = 0.62;

interface Outcome {
  kind: 'returned' | 'resolved';
  source?: string;
}

/** What stands before the value that came back in place of an error. */
export function outcomeLabel({ kind, source }: Outcome): string {
  const subject = source === undefined ? '' : `${shortened(source, MAX_CALL_LENGTH)} `;
  return `${subject}${kind === 'resolved' ? 'resolved to' : 'returned'} `;
}

function linesOf(fact: ContextLine, maxLines: number): string[] {
  switch (fact.kind) {
    case 'from':
    case 'after': {
      const label = `${fact.kind} line ${fact.line}: `;
      const space = { firstWidth: widthBehind(label), width: widthBehind(CONTINUATION), maxLines };
      return wrapped(fact.source, space, START_OF_STATEMENT).map(
        (line, index) => (index === 0 ? label : CONTINUATION) + line,
      );
    }
    case 'for':
    case 'where':
      return [valueLine(fact.kind, fact)];
    case 'created':
      return [`${fact.source} was created ${fact.value}`];
    default:
      return [outcomeLabel(fact) + fact.value];
  }
}

/** The arguments of a long call are often the whole input of a test, so it may take more than a line. */
export function formatContext(facts: readonly ContextLine[], verbose: boolean): string[] {
  let spare = verbose ? Infinity : Math.min(MAX_CONTEXT_LINES - facts.length, MAX_CONTINUATIONS);
  return facts.flatMap((fact) => {
    const lines = linesOf(fact, 1 + Math.max(spare, 0));
    spare -= lines.length - 1;
    return lines;
  });
}
