import type { Slot } from '../describe/slots';
import type { Node } from '../syntax/place';
import { endsFunction, nextStatement, type Position } from '../syntax/position';

/** Such a temporary lives as long as the callback, which may be longer than the function around it. */
export function isSetInCallback({ source, callback }: Slot): boolean {
  return source === 'runs' || callback !== undefined;
}

export function isWholeStatement({ isAlone, place }: Position): boolean {
  return isAlone && place.node.type === 'ExpressionStatement';
}

/**
 * After a pass, no temporary may keep an object alive. This finds those that have to be cleared for
 * that. It must be told of a file's assertions from the last to the first.
 */
export class Clearing {
  private readonly resetsOfStatement = new Map<Node | undefined, readonly string[]>();

  /** Notes the temporaries that an assertion resets before it runs. */
  noteResets(position: Position, temporaries: readonly string[]): void {
    if (isWholeStatement(position)) this.resetsOfStatement.set(position.place.node, temporaries);
  }

  /** Those of an assertion's temporaries that nothing else lets go of right away. */
  needed(position: Position, slots: readonly Slot[], temporaries: string[]): string[] {
    if (!position.isAlone) return temporaries;
    // The function returns the assertion's result.
    if (!isWholeStatement(position)) return [];
    if (endsFunction(position.place) && !slots.some(isSetInCallback)) return [];
    const resetNext = this.resetsOfStatement.get(nextStatement(position.place));
    return resetNext ? temporaries.filter((name) => !resetNext.includes(name)) : temporaries;
  }
}
