/** Finds the statements with an effect that have surely run before a place in a test. */
import { isLongBody } from '../describe/layout';
import { spelling } from '../find/callee-patterns';
import {
  child,
  children,
  fieldsOf,
  isCall,
  isFunction,
  memberName,
  startOf,
  textOf,
  unwrap,
  withWrappers,
  type Node,
  type Place,
} from '../syntax/place';
import type { Binding, Scopes } from '../syntax/scopes';
import { isPlainAssignment } from './assignments';
import { isTest, testAround } from './roles';
import { endsFolded } from './excerpt';
import { dataReadBy, isAssertion, quoteCode, type Quote, type SourceFile } from './quotes';

export interface Reach {
  /** The offset at which the search ends. */
  since: number;
  maxCount: number;
  /** Whether to go on from a subtest into the test around it. */
  leavesSubtests?: boolean;
}

/** How many statements of a block are looked at, with the assertions among them. */
const MAX_SEARCHED = 30;
const HAS_AN_EFFECT = /^(Call|OptionalCall|New|Assignment|Update|Unary)Expression$/;
const COMPOUND = /^(If|For|ForIn|ForOf|While|DoWhile|Try|Switch|Block|Labeled)Statement$/;
/** The part of a branch or a loop that always runs. */
const HEADS: Partial<Record<Node['type'], string>> = {
  IfStatement: 'test',
  ForInStatement: 'right',
  ForOfStatement: 'right',
  SwitchStatement: 'discriminant',
};
/** Statements that check, log, only wait, or organise tests. */
const IS_NO_ACTION =
  /^(?:console|expect|assert|describe|suite|it|test|specify|(?:before|after)(?:Each|All)?|t(?=\.)(?!\.mock)|this\.(?:timeout|slow|retries)|Promise\.resolve(?=\(\)(?!\.))|\w+\.assert)\b/;
/** What such a statement writes there may be a secret, whatever its name. */
export const USES_THE_ENVIRONMENT = /\benv\b|stubEnv/;
const LONGEST_SUCH_START = 40;

export function isCompound({ node }: Place): boolean {
  return COMPOUND.test(node.type);
}

/** What a statement does, without an `await` in front. */
export function effectOf(expression: Place): Place {
  const inner = unwrap(expression);
  return inner.node.type === 'AwaitExpression' ? unwrap(child(inner, 'argument')) : inner;
}

function soleExpressionOf(block: Place): Place | undefined {
  const [first, second] = children(block, 'body');
  const isSole = first?.node.type === 'ExpressionStatement' && !second;
  return isSole ? child(first, 'expression') : undefined;
}

/** The `parse(text)` of `try { parse(text); } catch (e) { error = e; }`. */
export function attemptIn(statement: Place): Place | undefined {
  const { node } = statement;
  if (node.type !== 'TryStatement' || !node.handler || node.finalizer) return undefined;
  const keeping = soleExpressionOf(child(child(statement, 'handler'), 'body'));
  const keepsTheError = isPlainAssignment(keeping) && keeping.node.left.type === 'Identifier';
  return keepsTheError ? soleExpressionOf(child(statement, 'block')) : undefined;
}

/**
 * For a variable that a `catch` clause has caught, the statement that was meant to throw: the first
 * of the `try` block, if all that follows it are checks.
 */
export function throwerOf({ declaration }: Binding, file: SourceFile): Place | undefined {
  if (declaration.node.type !== 'CatchClause') return undefined;
  const [first, ...others] = children(child(declaration.parent as Place, 'block'), 'body');
  const isAlone = others.every((other) => !candidateIn(other, file));
  return first && isAlone && !isCompound(first) ? candidateIn(first, file) : undefined;
}

/** The `x` of `const a = x` and of `a = x`. Anything else is its own value. */
export function assignedValue(statement: Place): Place {
  const { type } = statement.node;
  if (type === 'VariableDeclarator') return child(statement, 'init');
  return type === 'AssignmentExpression' ? child(statement, 'right') : statement;
}

export function calleeOf(statement: Place): string | undefined {
  const { node } = effectOf(assignedValue(statement));
  return isCall(node) ? spelling(node.callee)?.join('.') : undefined;
}

export function calls(statement: Place, callee: RegExp): boolean {
  return callee.test(calleeOf(statement) ?? '');
}

function isCheckOrLog(expression: Node, { code, assertions }: SourceFile): boolean {
  const { start } = expression;
  if (start == null || assertions.has(expression)) return true;
  return IS_NO_ACTION.test(code.slice(start, start + LONGEST_SUCH_START));
}

/** The parts of a branch, a loop or a `forEach` that may or may not run. */
function bodiesOf(node: Node): Node[] {
  if (node.type === 'IfStatement')
    return node.alternate ? [node.consequent, node.alternate] : [node.consequent];
  if (/^For(In|Of)?Statement$/.test(node.type)) return [fieldsOf(node).body as Node];
  if (node.type === 'BlockStatement') return node.body;
  const [callback] = isCall(node) && memberName(node.callee) === 'forEach' ? node.arguments : [];
  return callback && isFunction(callback) ? [callback.body] : [];
}

/** Also true of `if (debug) console.log(x)`, and of a loop of nothing but assertions. */
function onlyChecksOrLogs(node: Node, file: SourceFile): boolean {
  if (node.type === 'ExpressionStatement') return onlyChecksOrLogs(node.expression, file);
  if (node.type === 'AwaitExpression') return onlyChecksOrLogs(node.argument, file);
  const bodies = bodiesOf(node);
  return bodies.length > 0
    ? bodies.every((body) => onlyChecksOrLogs(body, file))
    : isCheckOrLog(node, file);
}

/**
 * The expression of a statement, the declarator of a variable that a call makes, or a whole branch
 * or loop.
 */
function candidateIn(statement: Place, file: SourceFile): Place | undefined {
  const { node } = statement;
  if (isAssertion(node, file.assertions)) return undefined;
  if (isCompound(statement)) return onlyChecksOrLogs(node, file) ? undefined : statement;
  const isDeclaration = node.type === 'VariableDeclaration' && !!node.declarations[0]?.init;
  if (!isDeclaration && node.type !== 'ExpressionStatement') return undefined;
  const candidate = isDeclaration
    ? (children(statement, 'declarations')[0] as Place)
    : child(statement, 'expression');
  const { node: effect } = effectOf(isDeclaration ? child(candidate, 'init') : candidate);
  if (isDeclaration ? !isCall(effect) : !HAS_AN_EFFECT.test(effect.type)) return undefined;
  return onlyChecksOrLogs(effect, file) ? undefined : candidate;
}

/** Whether the statements before a function have run when it is called, and belong to its test. */
function continuesOutside(callback: Place, leavesSubtests = false): boolean {
  const isInline = withWrappers(callback).key === 'arguments';
  return isInline && (leavesSubtests || !isTest(callback)) && testAround(callback) !== undefined;
}

/** The last one comes first. */
export function statementsBefore(
  at: Place,
  { since, maxCount, leavesSubtests }: Reach,
  file: SourceFile,
): Place[] {
  const found: Place[] = [];
  for (let place = at; place.parent && startOf(place) > since; place = place.parent) {
    const { node, parent: block, key } = place;
    if (isFunction(node) ? !continuesOutside(place, leavesSubtests) : node.type === 'ClassBody')
      break;
    if (key !== 'body' || place.index === undefined) continue;
    const statements = fieldsOf(block.node).body as Node[];
    const farthest = Math.max(place.index - MAX_SEARCHED, 0);
    for (let index = place.index - 1; index >= farthest; index--) {
      const statement = statements[index] as Node;
      if ((statement.start ?? 0) <= since) return found;
      const candidate = candidateIn({ node: statement, parent: block, key, index }, file);
      if (candidate && found.push(candidate) === maxCount) return found;
    }
  }
  return found;
}

function readStatement(statement: Place, _scopes: Scopes, file: SourceFile): Quote | undefined {
  const text = textOf(statement, file.code);
  if (USES_THE_ENVIRONMENT.test(text)) return undefined;
  const attempt = attemptIn(statement);
  if (attempt) return quoteOf(attempt, file);
  if (isCompound(statement)) {
    const quote = isLongBody(text) ? undefined : quoteCode(statement, statement, file);
    // There is no telling which of the other variables it has read.
    const head = HEADS[statement.node.type];
    return quote && { ...quote, inputs: head ? dataReadBy(child(statement, head), file) : [] };
  }
  const effect = effectOf(assignedValue(statement));
  const quote = quoteCode(statement, effect, file);
  // `app.register(() => { … })` says nothing, but `socket.on('close', () => { … })` names an event.
  const isNamed = isCall(effect.node) && effect.node.arguments[0]?.type === 'StringLiteral';
  return !isNamed && quote && endsFolded(quote.source) ? undefined : quote;
}

export function quoteOf(statement: Place, file: SourceFile): Quote | undefined {
  return file.scopes.remember(statement.node, readStatement, statement, file);
}
