import { descendants, receiverOf, type Evaluated } from './evaluate';
import { sizeOf, isBuiltInContainer, isObject, ownDescriptor } from './peek';

const CHANGES_ANY_RECEIVER =
  /^(pop|push|shift|unshift|splice|sort|reverse|next|delete|clear|enqueue|dequeue)$/;
// On the user's own objects, these names may mean anything.
const CHANGES_BUILT_IN = /^(add|fill|copyWithin|set([A-Z]\w*)?)$/;
const CHANGES_FIRST_ARGUMENT =
  /^(Object|Reflect)\.(assign|set|deleteProperty|defineProperty|defineProperties|setPrototypeOf)\b|^[\w.[\]]+\.(pop|push|shift|unshift|splice|sort|reverse)\.(call|apply)\(/;

/** Whether an owner no longer has the value that was read from it. */
function hasMovedOn({ node, known, value, children: [owner] }: Evaluated): boolean {
  if (node.kind !== 'property' || !known || !node.name) return false;
  const count = node.name === 'size' ? sizeOf(owner?.value) : undefined;
  if (count !== undefined) return typeof value === 'number' && count !== value;
  const descriptor = ownDescriptor(owner?.value, node.name);
  return descriptor !== undefined && 'value' in descriptor && !Object.is(descriptor.value, value);
}

export function changesReceiver(call: Evaluated): boolean {
  if (call.node.kind !== 'call') return false;
  // Of `xs[name]()`, the name is the child behind the receiver.
  const name = call.node.name === '' ? call.children[1]?.value : call.node.name;
  const method = typeof name === 'string' ? name : '';
  return (
    CHANGES_ANY_RECEIVER.test(method) ||
    (CHANGES_BUILT_IN.test(method) && isBuiltInContainer(receiverOf(call)?.value))
  );
}

function changedBy(evaluated: Evaluated, source: string): Evaluated | undefined {
  const { node, children } = evaluated;
  if (hasMovedOn(evaluated)) return children[0];
  if (node.kind !== 'call') return undefined;
  if (CHANGES_FIRST_ARGUMENT.test(source.slice(...node.span))) return children[1];
  return changesReceiver(evaluated) ? children[0] : undefined;
}

/** The objects that are known to differ now from what the assertion saw. */
export function changedObjects(roots: readonly Evaluated[], source: string): Set<unknown> {
  const parts = roots.flatMap((root) => [...descendants(root)]);
  const written = new Set(parts.map(({ node, ran }) => ran && node.writesTo));
  const changed = parts.map((part) => {
    const isWritten = part.node.kind === 'name' && written.has(source.slice(...part.node.span));
    return (isWritten ? part : changedBy(part, source))?.value;
  });
  return new Set(changed.filter(isObject));
}
