import type { types } from '@babel/core';
import type { Node } from '../syntax/place';
import { dependsOnItsFunction, type Position } from '../syntax/position';
import { wrap, type Edit } from './edits';
import type { Names } from './names';
import * as build from './nodes';
import type { Expression, Statement } from './nodes';

/** What one assertion needs of the `try` block around it. */
export interface Handler {
  temporaries: string[];
  /** The temporary that tells whether the assertion was running, if other code runs there too. */
  running?: string;
  explain: Expression;
}

/** A location that Babel maps to no source, so that coverage leaves the code out. */
const NOWHERE = { start: { column: 0 }, end: { column: 0 } } as types.SourceLocation;

/** Node prints the line that throws an uncaught error, unless that line has these words. */
const HIDES_LINE = 'node-do-not-add-exception-line';

function surround(
  body: Statement,
  handlers: readonly Handler[],
  names: Names,
  toDeclare: Iterable<string>,
  { loc }: Node,
): Statement[] {
  const rethrow: Statement = {
    type: 'ThrowStatement',
    argument: build.identifier(names.error),
    leadingComments: [{ type: 'CommentBlock', value: HIDES_LINE }],
  };
  const explaining: Statement = {
    type: 'TryStatement',
    block: build.block(handlers.map(({ explain }) => build.statement(explain))),
    finalizer: build.block([rethrow]),
  };
  const handler: types.CatchClause & { _compact: true } = {
    type: 'CatchClause',
    param: build.identifier(names.error),
    // Code that was never reached makes one range with the `catch` block, so its end has to be mapped.
    body: build.block([explaining], loc && { ...NOWHERE, end: loc.end }),
    loc: NOWHERE,
    // Asks Babel's generator for one line.
    _compact: true,
  };
  const tried: Statement = {
    type: 'TryStatement',
    block: build.block([body]),
    handler,
  };
  const declarators = Array.from(toDeclare, (name) => build.variable(name));
  handlers.forEach(({ running }) => {
    // It may still hold the unset marker, which means "running", from a failure in an earlier round
    // of a loop.
    if (running) declarators.push(build.variable(running, build.number(0)));
  });
  return declarators.length > 0 ? [build.variables(declarators), tried] : [tried];
}

/** Whether a function's body means the same in a block. Directives and declared functions do not. */
export function fitsInTryBlock(body: Node): boolean {
  if (body.type !== 'BlockStatement') return true;
  const declaresAFunction = (statement: Node): boolean =>
    statement.type === 'LabeledStatement'
      ? declaresAFunction(statement.body)
      : statement.type === 'FunctionDeclaration';
  return body.directives.length === 0 && !body.body.some(declaresAFunction);
}

export function tryBlock(
  { kind, place }: Position,
  handlers: readonly Handler[],
  names: Names,
  toDeclare: Iterable<string>,
  followsAnother = false,
): Edit {
  const { node } = place;
  if (kind === 'statement') {
    // A range that coverage tools count may start with the statement, and is dropped unless that
    // start is mapped. A brace is, while `try` must not be. No range starts behind another assertion.
    const around = (statement: Statement): Statement => {
      const statements = surround(statement, handlers, names, toDeclare, node);
      const isBare = followsAnother && statements.length === 1;
      return isBare ? (statements[0] as Statement) : build.block(statements, node.loc);
    };
    return { kind: 'wrap', place, build: around };
  }
  if (kind === 'arrow body') {
    // Coverage tools count an arrow's expression as a statement, by its location.
    return wrap(place, (body) =>
      build.block(
        surround(build.returning(body, node), handlers, names, toDeclare, node),
        node.loc,
      ),
    );
  }
  // Other plugins may have compiled the file to ES5 already, so an arrow is the second choice.
  const needsArrow = dependsOnItsFunction(place);
  return wrap(place, (assertion) => {
    const body = build.block(
      surround(build.returning(assertion), handlers, names, toDeclare, node),
      // The frame of the call behind this block gets its position from the block's end.
      node.loc,
    );
    return build.call(
      needsArrow ? build.arrowFunction(body) : build.anonymousFunction([], body),
      [],
    );
  });
}
