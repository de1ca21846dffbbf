import { builtinName } from '../values/classes';
import { indexOfItem, sizeOf } from '../values/builtin-readers';
import { isBuiltInContainer } from '../values/kind';
import { partsOf } from '../values/parts';
import { callBuiltin, isObject, lineage, storedValue } from '../values/reflect';
import { receiverOf, type Evaluated } from './evaluate';

const CHANGES_ANY_RECEIVER =
  /^(pop|push|shift|unshift|splice|sort|reverse|next|delete|clear|enqueue|dequeue)$/;
// On the user's own objects, these names may mean anything.
const CHANGES_BUILT_IN = /^(add|fill|copyWithin|set([A-Z]\w*)?)$/;
// The functions of `Object` and `Reflect`.
const CHANGES_FIRST_ARGUMENT =
  /^(assign|set|deleteProperty|defineProperty|defineProperties|setPrototypeOf)$/;

/** Whether an owner no longer has the value that was read from it. */
function propertyHasChanged({ node, known, value, children: [owner] }: Evaluated): boolean {
  if (node.kind !== 'property' || !known || !node.name) return false;
  const count = node.name === 'size' ? sizeOf(owner?.value) : undefined;
  if (count !== undefined) return typeof value === 'number' && count !== value;
  const stored = storedValue(owner?.value, node.name);
  return stored !== undefined && !Object.is(stored.value, value);
}

export function changesReceiver(call: Evaluated): boolean {
  if (call.node.kind !== 'call') return false;
  // For `xs[name]()`, the name is the child that follows the receiver.
  const name = call.node.name === '' ? call.children[1]?.value : call.node.name;
  const method = typeof name === 'string' ? name : '';
  return (
    CHANGES_ANY_RECEIVER.test(method) ||
    (CHANGES_BUILT_IN.test(method) && isBuiltInContainer(receiverOf(call)?.value))
  );
}

/** `Object.assign(x, …)`, or a borrowed method: `[].pop.call(x)`. */
function changesFirstArgument(call: Evaluated): boolean {
  const { name = '' } = call.node;
  const receiver = receiverOf(call)?.node;
  if (name === 'call' || name === 'apply') return CHANGES_ANY_RECEIVER.test(receiver?.name ?? '');
  return receiver?.origin === 'namespace' && CHANGES_FIRST_ARGUMENT.test(name);
}

/** What a built-in's own `includes` or `has` would answer now, if plain data can tell. */
function answerNow(call: Evaluated): boolean | undefined {
  const [receiver, argument, ...more] = call.children;
  const collection = receiver?.value;
  if (!argument?.known || more.length > 0 || sizeOf(collection) === undefined) return undefined;
  const { name = '' } = call.node;
  const holder = lineage(collection as object).find((owner) => Object.hasOwn(owner, name));
  if (!holder || builtinName(holder) === undefined) return undefined;
  if (name === 'has')
    return callBuiltin(holder, name, collection as object, argument.value) as boolean;
  // `includes` finds NaN, and takes a hole for `undefined`.
  const isPlainSearch =
    name === 'includes' && argument.value !== undefined && !Number.isNaN(argument.value);
  const index = isPlainSearch ? indexOfItem(collection as unknown[], argument.value) : undefined;
  return index === undefined ? undefined : index !== -1;
}

function contradictsReceiver(call: Evaluated): boolean {
  if (!receiverOf(call) || typeof call.value !== 'boolean') return false;
  return answerNow(call) === !call.value;
}

function changedBy(evaluated: Evaluated): Evaluated | undefined {
  const { children } = evaluated;
  if (evaluated.node.changed) return evaluated;
  if (propertyHasChanged(evaluated) || contradictsReceiver(evaluated)) return children[0];
  if (changesFirstArgument(evaluated)) return children[1];
  return changesReceiver(evaluated) ? children[0] : undefined;
}

/** The objects that are known to differ now from what the assertion saw. */
export function changedObjects(parts: readonly Evaluated[], source: string): Set<unknown> {
  const written = new Set(parts.map(({ node, ran }) => ran && node.writesTo));
  const changed = parts.map((part) => {
    const isWritten = part.node.kind === 'name' && written.has(source.slice(...part.node.span));
    return (isWritten ? part : changedBy(part))?.value;
  });
  return new Set(changed.filter(isObject));
}

/**
 * Whether a call has returned an argument, or one of its parts. It has then most likely worked on
 * it, though nothing shows that.
 */
export function isHandedBack(argument: Evaluated, call: Evaluated | undefined): boolean {
  if (call?.node.kind !== 'call' || !isObject(call.value) || argument === receiverOf(call))
    return false;
  const { value } = argument;
  return value === call.value || partsOf(value).parts.some((part) => part.value === call.value);
}
