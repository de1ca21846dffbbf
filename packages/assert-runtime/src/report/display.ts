import { changesReceiver } from '../evaluation/changes';
import { receiverOf, type Evaluated } from '../evaluation/evaluate';
import type { RecordNode, WhereLine } from '../format/record';
import type { Span } from '../format/site';
import { print, printIfShort } from '../print';
import { sizeOf } from '../values/contents';
import { kindOfValue } from '../values/kind';
import { looksLikeModule } from '../values/modules';
import { isObject } from '../values/reflect';
import { render, type Layout } from './source';

/** The longest value that stands in a step. */
const MAX_INLINE = 40;
// Where a diff follows, the value itself only has to be recognised.
const MAX_BESIDE_DIFF = 200;

/** What the parent does with a value, which decides how it is shown. */
export type Position =
  /** Its truth is tested. */
  | 'tested'
  | 'value'
  /** It is compared. */
  | 'operand'
  /** An operand that the runner's own message prints. */
  | 'printed'
  /** A promise that the assertion itself waits for. */
  | 'settled'
  | 'receiver'
  /** The receiver of a call that is known to change it. */
  | 'changed receiver'
  /** The owner of `.length` or `.size`. */
  | 'collection'
  /** The owner of a property that had a value. */
  | 'owner'
  /** The owner of a property that was `undefined`. */
  | 'lacking owner';

/** A node of the record, with what the steps do to it. */
export interface DisplayNode extends Omit<RecordNode, 'children'> {
  /** The text that it covers. */
  span: Span;
  /** What takes its place in a step, once its children are done. */
  replacement?: { span: Span; text: string };
  /** Set if it stays by name and its value gets a line of its own. */
  where?: WhereLine;
  children: DisplayNode[];
}

export interface DisplayContext {
  layout: Layout;
  verbose: boolean;
  changed: ReadonlySet<unknown>;
  diffed: ReadonlySet<Evaluated>;
}

type Treatment = 'as written' | 'hidden' | 'inline' | 'inline or nothing' | 'where';

const KEPT_WHEN_TESTED = new Set(['comparison', 'logical', 'conditional', 'not']);

const inlineTexts = new WeakMap<Evaluated, string | undefined>();

/** The value as it stands in a step, unless it is too long for that. */
export function inlineText(evaluated: Evaluated): string | undefined {
  if (!inlineTexts.has(evaluated))
    inlineTexts.set(evaluated, printIfShort(evaluated.value, MAX_INLINE));
  return inlineTexts.get(evaluated);
}

function ownerPosition({ node, known, value }: Evaluated, owner: Evaluated): Position {
  const isNullish = owner.known && (owner.value === undefined || owner.value === null);
  if (isNullish || (known && value === undefined)) return 'lacking owner';
  return node.name === 'length' || node.name === 'size' ? 'collection' : 'owner';
}

function childPosition(parent: Evaluated, child: Evaluated, position: Position): Position {
  const { kind } = parent.node;
  if (kind === 'property' && child === parent.children[0]) return ownerPosition(parent, child);
  if (child === receiverOf(parent))
    return changesReceiver(parent) ? 'changed receiver' : 'receiver';
  if (kind === 'comparison') return 'operand';
  const passesTestOn = kind === 'logical' || kind === 'conditional' || kind === 'not';
  return position === 'tested' && passesTestOn ? 'tested' : 'value';
}

function isPredicate({ node, children }: Evaluated): boolean {
  return (node.kind === 'await' ? children[0]?.node : node)?.kind === 'call';
}

function isPath({ node }: Evaluated): boolean {
  return node.kind === 'name' || node.kind === 'property';
}

/** Its name says more than its value would. */
function speaksByName(evaluated: Evaluated): boolean {
  const { node, value } = evaluated;
  if (typeof value === 'function') return isPath(evaluated) || node.origin !== undefined;
  if (!isObject(value)) return false;
  return node.origin === 'namespace' || (node.origin === 'import' && looksLikeModule(value));
}

/** In `error.constructor === TypeError`, the left side's text does not say which function it is. */
function isAliasedFunction(evaluated: Evaluated, { source }: Layout): boolean {
  if (typeof evaluated.value !== 'function' || !isPath(evaluated)) return false;
  const written = evaluated.node.name ?? source.slice(...evaluated.node.span);
  return !print(evaluated.value)
    .split(/[^\p{ID_Continue}$]+/u)
    .includes(written);
}

function readsWellAsReceiver(value: unknown): boolean {
  return (
    !isObject(value) ||
    typeof value === 'function' ||
    sizeOf(value) !== undefined ||
    kindOfValue(value) === 'regExp'
  );
}

function treatmentOf(evaluated: Evaluated, position: Position, context: DisplayContext): Treatment {
  const { node, known, value } = evaluated;
  if (evaluated.secret) return 'hidden';
  if (position === 'operand' && isAliasedFunction(evaluated, context.layout)) return 'where';
  if (!known || position === 'settled' || speaksByName(evaluated)) return 'hidden';
  if (node.kind === 'literal') return 'as written';
  if (position === 'tested' && KEPT_WHEN_TESTED.has(node.kind)) return 'as written';
  if (position === 'tested' && isPredicate(evaluated)) {
    return typeof value === 'boolean' ? 'as written' : 'where';
  }
  if (position === 'owner' && isPath(evaluated)) return context.verbose ? 'where' : 'hidden';
  if (position === 'lacking owner' && isPath(evaluated)) return 'where';
  if (position === 'receiver' && !readsWellAsReceiver(value)) return 'where';
  if (position === 'changed receiver' && isObject(value)) return 'where';
  // What `sort()` returns is its receiver as it is after the change.
  if (context.changed.has(value) && !changesReceiver(evaluated)) return 'where';
  const isQuiet = position === 'printed' || (position === 'owner' && !context.verbose);
  return isQuiet ? 'inline or nothing' : 'inline';
}

/** `5.toFixed()`, `--1` and `-1 ** 2` would not be the expression that ran. */
function needsParentheses(
  value: unknown,
  text: string,
  position: Position,
  parent?: Evaluated,
): boolean {
  if (typeof value !== 'number' && typeof value !== 'bigint') return false;
  if (/(receiver|collection|owner)$/.test(position)) return true;
  const { operator, children = [] } = parent?.node ?? {};
  return text.startsWith('-') && (operator === '**' || (operator === '-' && children.length === 1));
}

/** Decides how a sub-expression appears in the report, and prints its value. */
export function display(
  evaluated: Evaluated,
  position: Position,
  context: DisplayContext,
  parent?: Evaluated,
): DisplayNode {
  const { node, ran, value } = evaluated;
  const { kind, span, outer = span } = node;
  const source = render(context.layout, span);
  const children = evaluated.children.map((child) =>
    display(child, childPosition(evaluated, child, position), context, evaluated),
  );
  const result: DisplayNode = { kind, source, evaluated: ran, span, children };
  const label = node.shorthand ? `${source}: ` : '';
  if (!ran) return { ...result, replacement: { span: outer, text: `${label}…` } };

  const treatment = treatmentOf(evaluated, position, context);
  if (treatment === 'hidden') return result;
  const short = inlineText(evaluated);
  const isBrief = context.diffed.has(evaluated) && !context.verbose;
  result.value =
    short ?? print(value, isBrief ? { maxLength: MAX_BESIDE_DIFF } : { multiline: true });
  if (treatment === 'as written') return result;

  if (treatment !== 'where' && short !== undefined) {
    const text = needsParentheses(value, short, position, parent) ? `(${short})` : short;
    result.replacement = { span: position === 'tested' ? span : outer, text: label + text };
  } else if (treatment !== 'inline or nothing') {
    result.where = { source, value: result.value, changed: context.changed.has(value) };
  }
  return result;
}
