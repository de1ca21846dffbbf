/**
 * The user's call stays where it is, inside a `try` block. In short, `assert(total(cart) > 5);` is
 *
 *     var $ah1, $ah2;
 *     try { $ah1 = $ah2 = UNSET, assert($ah2 = ($ah1 = total(cart)) > 5), $ah1 = 0; }
 *     catch (e) { try { hooks.failed(e, site, [cart, $ah1, $ah2]); } finally { throw e; } }
 *
 * A temporary that is still unset tells the runtime how far the expression got. Afterwards they
 * are cleared, so that they keep no object alive, unless what comes next does that anyway. The
 * `finally` keeps the user's error even where the hooks are out of reach. test/fixtures/generated
 * shows each form in full.
 */
import type { types } from '@babel/core';
import type { ArgumentSlot } from 'assert-runtime/internal';
import { quote } from '../describe/quotes';
import type { Description } from '../describe/site';
import { closest, pauses, withWrappers, type Node, type Place } from '../syntax/place';
import { positionOf, previousStatement, type Position } from '../syntax/position';
import { holdsVars } from '../syntax/scopes';
import { Clearing, isSetInCallback, isWholeStatement } from './clearing';
import { wrap, type Edit } from './edits';
import { callHook } from './hook-calls';
import { listen, needsListener } from './listening';
import type { Names } from './names';
import * as build from './nodes';
import type { Expression } from './nodes';
import { mayHoldObject, Recording, unset } from './recording';
import type { Locate, Relocation } from './relocation';
import { siteText } from './site-text';
import { standInMessage } from './stand-in-message';
import { tryBlock, type Handler } from './try-block';

export interface EmitSettings {
  names: Names;
  /** Whether the file may spy on Node's `ok`. */
  maySpy: boolean;
  /** Whether TypeScript may yet check the result. */
  isTyped: boolean;
}

/** The code for one assertion, except for the `try` block, which it may share with others. */
interface Emitted {
  position: Position;
  edits: Edit[];
  handler: Handler;
}

/** What is to run inside the `try` block: the assertion, and its `await` if there is room for it. */
function scopeOfTry(expression: Place, wasAwaited: boolean): Place {
  const user = withWrappers(expression).parent;
  // Another plugin may have compiled the `await` to a `yield`.
  const isAwait = wasAwaited && !!user && /^(Await|Yield)Expression$/.test(user.node.type);
  return isAwait && positionOf(user).kind !== 'own function' ? user : expression;
}

function unquoting({ node }: Place, names: Names): Expression {
  return callHook(names, 'misused', [build.identifier(names.error), build.string(quote(node))]);
}

function emitAssertion(
  description: Description,
  locate: Locate,
  id: number,
  settings: EmitSettings,
  clearing: Clearing,
): Emitted | undefined {
  const { assertion, slots, isAwaited } = description;
  const { role } = assertion.signature;
  const { names } = settings;
  const expression = locate(assertion.expression);
  const call = (assertion.call && locate(assertion.call)) as
    Place<types.CallExpression> | undefined;
  if (!expression) return undefined;
  const tried = scopeOfTry(expression, isAwaited);
  const position = positionOf(tried);
  if (position.kind === 'own function' && pauses(tried)) return undefined;

  // Temporaries are normally reused. An assertion that shares its statement with other code gets
  // its own, and so does a callback, which may be called again later.
  const nameOf = (label: string | number, isOwn = !position.isAlone): string =>
    names.temporary(label, isOwn ? id : undefined);
  const recording = new Recording(slots, locate, names, (slot, index) =>
    isSetInCallback(slot) ? nameOf(index, true) : nameOf(index),
  );
  const isLost = (slot: ArgumentSlot): boolean =>
    slot !== 'function' && !recording.has(typeof slot === 'number' ? slot : slot[0]);
  if (description.args.some(isLost)) return undefined;

  const edits = recording.edits();
  const message = call && standInMessage(description, call, recording, settings);
  if (message) edits.push(message);
  const temporaries = [...recording.temporaries];
  const cleared = recording.temporariesOf(mayHoldObject);
  const before = recording.resets();
  let quotes = recording.quotes();
  const result = nameOf('Result');
  if (call && role === 'subject') quotes = { ...quotes, [result]: quote(call.node) };
  const text = build.string(siteText(description, recording, quotes));
  let site = (): Expression => text;

  if (needsListener(description, tried !== expression)) {
    // The listener and the `catch` block both need the site.
    site = () => build.identifier(nameOf('Site'));
    temporaries.push(result, nameOf('Site'));
    cleared.push(result);
    before.push(build.assign(nameOf('Site'), text));
    edits.push(
      listen(description, call ?? expression, {
        names,
        result,
        site: site(),
        values: recording.values(),
      }),
    );
  }

  let explain = callHook(names, 'failed', [
    build.identifier(names.error),
    site(),
    recording.values(),
  ]);
  // If the `try` block holds other code too, an extra temporary tells whether the error came from
  // the assertion. It holds the unset marker only while the assertion runs.
  const running = position.isAlone ? undefined : nameOf('Running');
  if (running) {
    before.push(build.assign(running, unset()));
    const wasRunning = build.equals(build.identifier(running), unset());
    // The engine quotes the owner of a missing method, which is then our code around the assertion.
    explain =
      withWrappers(tried).key === 'object'
        ? build.conditional(wasRunning, explain, unquoting(tried, names))
        : build.logical(wasRunning, '&&', explain);
  }
  clearing.noteResets(position, recording.temporaries);
  const stale = clearing.needed(position, slots, cleared);
  const after = build.assignAll(running ? [...stale, running] : stale, () => build.number(0));
  const inOrder = isWholeStatement(position)
    ? sequencerFor(description, settings)
    : withResult(tried, before.length);
  if (before.length > 0) edits.push(wrap(tried, (inner) => inOrder(before.concat(inner, after))));
  return { position, edits, handler: { temporaries, running, explain } };
}

type Sequencer = (all: Expression[]) => Expression;

/**
 * How to join an assertion whose result is not used with the code that goes before and after it.
 */
function sequencerFor(
  { assertion: { signature }, slots }: Description,
  { isTyped }: EmitSettings,
): Sequencer {
  if (!isTyped) return build.runAll;
  // TypeScript refuses to compare `void`, and narrows a variable only by a call between commas.
  const mayNarrow =
    signature.role !== 'matcher' &&
    slots.some(({ source, place }) => source === 'variable' && place.key !== 'object');
  return mayNarrow ? build.sequence : build.array;
}

/** The same for an assertion whose result, at `index`, is needed. */
function withResult(place: Place, index: number): Sequencer {
  const { key } = withWrappers(place);
  return (all) => {
    const value = build.pick(all, build.number(index));
    // A function that is picked from an array would be called with the array as its `this`.
    return key === 'callee' || key === 'tag' ? build.sequence([build.number(0), value]) : value;
  };
}

/** The changes that make a file's assertions record their values and explain their failures. */
export function emit(
  descriptions: readonly Description[],
  relocation: Relocation,
  settings: EmitSettings,
): Edit[] {
  const edits: Edit[] = [];
  const shared = new Map<Node, { position: Position; handlers: Handler[] }>();
  const clearing = new Clearing();
  let count = 0;
  // Inner assertions come first, so that what an outer one wraps around them goes outside. Going
  // backwards also tells each one what the next statement resets.
  descriptions.toReversed().forEach((description) => {
    relocation(description).forEach((locate) => {
      const emitted = emitAssertion(description, locate, ++count, settings, clearing);
      if (!emitted) return;
      const { position, handler } = emitted;
      edits.push(...emitted.edits);
      const sharing = shared.get(position.place.node);
      if (position.kind === 'own function')
        edits.push(tryBlock(position, [handler], settings.names, handler.temporaries));
      else if (sharing) sharing.handlers.push(handler);
      else shared.set(position.place.node, { position, handlers: [handler] });
    });
  });
  // The first `try` block of a function declares the temporaries of them all.
  const declared = new Map<Node, Set<string>>();
  [...shared.values()].reverse().forEach(({ position, handlers }) => {
    const { kind, place } = position;
    const owner = (kind === 'statement' ? (closest(place, holdsVars) as Place) : place).node;
    const earlier = declared.get(owner);
    const all = earlier ?? new Set();
    declared.set(owner, all);
    handlers.forEach(({ temporaries }) => {
      temporaries.forEach((name) => all.add(name));
    });
    const previous = previousStatement(place);
    const followsAnother = previous?.type === 'ExpressionStatement' && shared.has(previous);
    edits.push(tryBlock(position, handlers, settings.names, earlier ? [] : all, followsAnother));
  });
  return edits;
}
