import { equalContents } from '../diff';
import { receiverOf, type Evaluated } from '../evaluation/evaluate';
import { isConstantArithmetic } from '../evaluation/names';
import { parsedText } from '../evaluation/owners';
import { print } from '../print';
import { isPlainObject } from '../values/classes';
import { parsedJson } from '../values/json';
import { kindOfValue } from '../values/kind';
import { ownFormOf } from '../values/own-form';
import { platformReader } from '../values/platform';

/** What the library and the runner print of a failure, which the report must not repeat. */
export interface Screen {
  /** The library's message, as far as the user gets to see it, without colour. */
  message: string;
  /** Whether one of them prints a diff of the assertion's two operands. */
  hasDiff: boolean;
  /** Set where the message says all that is wrong with the first operand, which is then background. */
  namesTheFault?: boolean;
  /** What a function threw against an assertion's wishes, if the library hands that on. */
  thrown?: unknown;
  /** Whether the user is shown where such an error came from. */
  showsStackOf?: (thrown: unknown) => boolean;
  /** Whether the user is shown this value of an operand. */
  shows: (value: unknown) => boolean;
}

/** How a runner shows where an error came from. */
export interface Locating {
  /** It prints the lines around a failure. */
  hasCodeFrame?: true;
  /** It corrects the line numbers of a stack only as it prints them. */
  hasRawStacks?: true;
  /** It names a frame of the project after what is called there, as its source maps have that name. */
  misnamesFrames?: true;
}

export const EMPTY_SCREEN: Screen = { message: '', hasDiff: false, shows: () => false };

/** A match this far into a text or an array is lost in it, even if all of that is printed. */
const FAR = 200;
const TAKES_AN_ITEM = /^(pop|shift)$/;

/** The text that a call has parsed, if it is the JSON of the call's value. */
export function jsonTextOf(call: Evaluated): Evaluated | undefined {
  const text = call.known ? parsedText(call) : undefined;
  const parsed = parsedJson(text?.value);
  return parsed && equalContents(parsed.value, call.value) ? text : undefined;
}

/** The `{ port: 80 }` of `options().port`. */
function isAllOfItsOwner({ node, children: [owner] }: Evaluated): boolean {
  if (node.kind !== 'property' || kindOfValue(owner?.value) !== 'object') return false;
  const keys = Reflect.ownKeys(owner?.value as object);
  return isPlainObject(owner?.value as object) && keys.length === 1 && keys[0] === node.name;
}

/** An instance may be printed by another form than its `toString`, and then tell more. */
function isTextOfReceiver({ node, value, children: [receiver] }: Evaluated): boolean {
  if (node.name !== 'toString') return false;
  const form = ownFormOf(receiver?.value, print);
  return form?.by !== 'inspect' || print(receiver?.value).includes(print(value).slice(1, -1));
}

/** The other headers matter only where the one that was asked for is missing. */
function isHeaderThatIsSet({ node, value, children: [receiver] }: Evaluated): boolean {
  const headers = node.name === 'get' && typeof value === 'string' ? receiver?.value : undefined;
  return kindOfValue(headers) === 'object' && !!platformReader(headers as object, 'Headers');
}

/** The parts that can be read off a printed value: the `x` of `[x]`, `${x}` or `x.toString()`. */
function partsWithin(part: Evaluated): Evaluated[] {
  const { node, children } = part;
  const text = jsonTextOf(part);
  if (text) return [text];
  if (isAllOfItsOwner(part)) return children.slice(0, 1);
  const joinsTexts =
    node.operator === '+' &&
    children.every(
      ({ node: { kind }, value }) => kind === 'literal' || typeof value === 'string',
    ) &&
    typeof part.value === 'string';
  const isBuiltFromParts =
    node.kind === 'literal' || (node.kind === 'operation' && (!node.operator || joinsTexts));
  if (isBuiltFromParts || isConstantArithmetic({ node, children })) return children;
  if (node.kind === 'call')
    return isTextOfReceiver(part) || isHeaderThatIsSet(part) ? children.slice(0, 1) : [];
  const choosesALiteral =
    node.kind === 'conditional' && children.slice(1).every((arm) => arm.node.kind === 'literal');
  return choosesALiteral ? children : [];
}

function withPartsWithin(operand: Evaluated): Evaluated[] {
  return [operand, ...partsWithin(operand).flatMap(withPartsWithin)];
}

/** The parts of an assertion whose values are on the screen already. */
export function partsOnScreen(
  operands: readonly Evaluated[],
  screen: Screen,
  focus: ReadonlyMap<Evaluated, number>,
): Set<Evaluated> {
  const shown = operands.filter(
    (operand) => operand.known && (focus.get(operand) ?? 0) < FAR && screen.shows(operand.value),
  );
  // What is left of `expected` after `expected.pop()` would be taken for what was expected.
  const drained = shown
    .filter((operand) => operand !== operands[0] && TAKES_AN_ITEM.test(operand.node.name ?? ''))
    .flatMap((operand) => receiverOf(operand) ?? []);
  return new Set([...shown.flatMap(withPartsWithin), ...drained]);
}
