/** Quotes a statement of the test for a report: its line, its text, and the data that it reads. */
import type { KeyedText } from 'assert-runtime/internal';
import { isLongBody } from '../describe/layout';
import type { Lines } from '../syntax/lines';
import {
  child,
  children,
  isCall,
  isFunction,
  memberName,
  type Node,
  type Place,
} from '../syntax/place';
import type { Binding, Scopes } from '../syntax/scopes';
import { excerptOf, withExpression, withStatements } from './excerpt';
import { choosesALiteral, mayHoldData, variablesReadBy } from './variables';

export interface Quote {
  /** A declarator, an assignment or a call. */
  origin: Place;
  line: number;
  source: KeyedText;
  inputs: Binding[];
}

export interface SourceFile {
  scopes: Scopes;
  /** Empty for a tree that came without its text. */
  code: string;
  lines: Lines;
  assertions: ReadonlySet<Node>;
}

const MAX_STATEMENTS = 8;
const SIMPLE_STATEMENT = /^(ExpressionStatement|VariableDeclaration|ReturnStatement)$/;
const ADDS_A_LISTENER = /^(on|once|add(Event)?Listener)$/;

export function addsAListener(callee: Node): boolean {
  return ADDS_A_LISTENER.test(memberName(callee));
}

function hasLongBody(node: Node, fileText: string): boolean {
  return isFunction(node) && isLongBody(fileText.slice(node.body.start ?? 0, node.body.end ?? 0));
}

/** A long callback is not shown whole, so what it reads would come out of nowhere. */
export function dataReadBy(part: Place, { scopes, code }: SourceFile): Binding[] {
  return variablesReadBy(
    part,
    scopes,
    (node) => hasLongBody(node, code) || choosesALiteral(node),
  ).filter((input) => mayHoldData(input, scopes));
}

export function isAssertion(statement: Node, assertions: ReadonlySet<Node>): boolean {
  return statement.type === 'ExpressionStatement' && assertions.has(statement.expression);
}

/** A long callback that ends a call is what made the value, so it is quoted if it is simple. */
function withCallback(
  excerpt: KeyedText,
  work: Place,
  { code, assertions }: SourceFile,
): KeyedText {
  const last = isCall(work.node) ? children(work, 'arguments').at(-1) : undefined;
  if (!last || !hasLongBody(last.node, code)) return excerpt;
  const body = child(last, 'body');
  if (isCall(body.node) && !assertions.has(body.node)) return withExpression(excerpt, body, code);
  if (body.node.type !== 'BlockStatement') return excerpt;
  const statements = body.node.body;
  const isLeftOut = (statement: Node): boolean => isAssertion(statement, assertions);
  const isSimple = (node: Node): boolean =>
    isLeftOut(node) ||
    (SIMPLE_STATEMENT.test(node.type) && !isLongBody(code.slice(node.start ?? 0, node.end ?? 0)));
  if (statements.length > MAX_STATEMENTS || !statements.every(isSimple)) return excerpt;
  return withStatements(excerpt, children(body, 'body'), isLeftOut, code);
}

/** `work` is the part of `origin` that computes or does something. */
export function quoteCode(origin: Place, work: Place, file: SourceFile): Quote | undefined {
  const line = file.lines.startOf(origin.node)?.line;
  const excerpt = line === undefined ? undefined : excerptOf(origin, file.code);
  if (!line || !excerpt) return undefined;
  const source = withCallback(excerpt, work, file);
  return { origin, line, source, inputs: dataReadBy(work, file) };
}
