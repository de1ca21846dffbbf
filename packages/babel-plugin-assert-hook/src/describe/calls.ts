import type { SiteNode } from 'assert-runtime/internal';
import { resolve, RESULT } from '../find/references';
import {
  child,
  children,
  isFunction,
  isMember,
  keyName,
  unwrap,
  type Place,
} from '../syntax/place';
import { Scopes } from '../syntax/scopes';
import { observeCallback } from './callbacks';
import { Describer, type Flow } from './describer';
import { listed, memberStructure, type Structure } from './structures';

/** Searches and equalities. To show the match or the difference, the runtime needs their literals too. */
const COMPARES_ARGUMENTS =
  /^(includes|indexOf|has|match|search|test|exec|eq|(is)?(deep|Deep)?(Strict)?[eE]qual(s|To)?)$/;

/** The key that one of these is asked for tells the runtime which part of a large object to show. */
const LOOKS_UP_A_KEY = /^(get|getHeader|hasOwn|hasOwnProperty|getOwnPropertyDescriptor)$/;

/** Bundlers read the argument of `import()` and `require()`. */
function loadsModule({ node }: Place): boolean {
  return node.type === 'Import' || (node.type === 'Identifier' && node.name === 'require');
}

/** The name of a bare function: the one that its module gives it, if it comes from one. */
function functionName(callee: Place, scopes: Scopes): string | undefined {
  if (callee.node.type !== 'Identifier') return undefined;
  const reference = resolve(callee, scopes);
  const exported = reference?.module === undefined ? undefined : reference.segments.at(-1);
  return exported !== undefined && exported !== RESULT ? exported : callee.node.name;
}

/** The callee itself is never captured: it would lose its `this`, and `eval` its scope. */
export function callStructure(place: Place, describer: Describer, flow: Flow): Structure {
  const { node } = place;
  const isTagged = node.type === 'TaggedTemplateExpression';
  const callee = unwrap(child(place, isTagged ? 'tag' : 'callee'));
  if (loadsModule(callee)) return { kind: 'operation' };
  const args = isTagged
    ? children(child(place, 'quasi'), 'expressions')
    : children(place, 'arguments');
  const { conditional, optional, callback: runsIn } = flow;
  const calleeFlow = { conditional, optional, callback: runsIn, quoted: true };
  const mayBeSkipped = optional === true || node.type === 'OptionalCallExpression';
  const argumentFlow = { conditional, optional: mayBeSkipped, callback: runsIn, quoted: false };

  const argumentsOf = (name = ''): SiteNode[] =>
    (COMPARES_ARGUMENTS.test(name) || LOOKS_UP_A_KEY.test(name)) &&
    !isTagged &&
    args.every(({ node }) => !/^(Spread|Argument)/.test(node.type) && !isFunction(node))
      ? args.map((arg) => describer.describe(arg, 'operand', argumentFlow))
      : (listed(args, describer, argumentFlow) ?? []);

  if (!isMember(callee.node)) {
    const inner =
      callee.node.type === 'Identifier'
        ? undefined
        : describer.describe(callee, 'none', calleeFlow);
    const name = functionName(callee, describer.context.scopes);
    const parts = [...(inner?.children ? [inner] : []), ...argumentsOf(name)];
    return { kind: 'call', callee: name, children: parts.length > 0 ? parts : undefined };
  }

  const method = keyName(callee.node.property, callee.node.computed);
  const isLoop = !isTagged && (method === 'every' || method === 'some');
  // A loop's element is looked up in its receiver, even in a literal one.
  const { type } = unwrap(child(callee, 'object')).node;
  const isLiteralLoop = isLoop && type === 'ArrayExpression';
  const need = isLiteralLoop || type === 'RegExpLiteral' ? 'operand' : 'receiver';
  const { name, children: parts } = memberStructure(callee, describer, calleeFlow, need);
  // In `a.b?.().c`, the method `a.b` cannot be copied without losing its `this`. Nothing would then
  // tell whether the chain stopped there, so the links from `?.(` on are not recorded.
  if (node.type === 'OptionalCallExpression' && !node.optional) {
    describer.guards.set(node, describer.guards.get(callee.node));
  }

  const first = args[0];
  const receiver = parts[0] as SiteNode;
  const callback =
    first && isLoop
      ? observeCallback(
          { callback: unwrap(first), method: name, receiver },
          describer,
          argumentFlow,
        )
      : undefined;
  parts.push(...argumentsOf(name));
  return { kind: 'call', name, children: parts, callback };
}
