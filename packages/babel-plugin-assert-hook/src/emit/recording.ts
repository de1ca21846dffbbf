import type { types } from '@babel/core';
import type { Unset } from 'assert-runtime/internal';
import { firstParameter } from '../describe/callbacks';
import { isFunctionLiteral } from '../describe/rules';
import type { Slot, ValueSource } from '../describe/slots';
import { child, continuesOptionalChain, unwrap, type Node, type Place } from '../syntax/place';
import { wrap, type Edit } from './edits';
import { callHook, passThroughHook } from './hook-calls';
import type { Names } from './names';
import * as build from './nodes';
import type { Expression } from './nodes';
import type { Locate } from './relocation';
import { fitsInTryBlock, tryBlock } from './try-block';

const UNSET: Unset = '\0unset';
const UNSET_SPELLING = { raw: "'\\0unset'", rawValue: UNSET };

const IS_READ_AGAIN = new Set<ValueSource>(['variable', 'global', 'this', 'constant']);
const YIELDS_PRIMITIVE = new Set(['UnaryExpression', 'UpdateExpression', 'TemplateLiteral']);

/** What a temporary holds until its expression has run. */
export function unset(): Expression {
  return { type: 'StringLiteral', value: UNSET, extra: UNSET_SPELLING };
}

/** A slot, with the place that its expression has now that other plugins have run. */
interface Found {
  slot: Slot;
  source: ValueSource;
  place: Place;
  temporary?: string;
}

type Kept = Found & { temporary: string };

/** `x = function () {}` would name the function `x`. */
function takesNameFromAssignment(node: Node): boolean {
  const mayBeAnonymous = node.type === 'FunctionExpression' || node.type === 'ClassExpression';
  return mayBeAnonymous ? !node.id : node.type === 'ArrowFunctionExpression';
}

/** A primitive keeps no object alive, so its temporary needs no clearing. */
export function mayHoldObject({ source, place: { node } }: Found): boolean {
  if (node.type === 'BinaryExpression') return node.operator === '|>';
  return source !== 'runs' && !YIELDS_PRIMITIVE.has(node.type);
}

function isCounter({ source }: Found): boolean {
  return source === 'runs';
}

/** How to get a slot's value, now that other plugins may have rewritten its expression. */
function sourceIn({ node }: Place, { source }: Slot): ValueSource | undefined {
  switch (source) {
    case 'variable':
    case 'global':
      return node.type === 'Identifier' || node.type === 'ThisExpression' ? source : 'copy';
    case 'declared':
      return node.type === 'Identifier' ? 'variable' : undefined;
    case 'constant':
      return node.type !== 'MemberExpression' && build.copyOf(node) ? source : 'copy';
    case 'runs':
      return isFunctionLiteral(node) ? source : undefined;
    case 'element':
      return isFunctionLiteral(node) && firstParameter(node as types.Function) ? source : undefined;
    case 'thrown':
      return isFunctionLiteral(node) && fitsInTryBlock((node as types.Function).body)
        ? source
        : undefined;
    default:
      return source;
  }
}

/** The code that puts the values of one assertion within reach of its `catch` block. */
export class Recording {
  private readonly found: (Found | undefined)[] = [];
  /** Those of them that are kept in a temporary. */
  private readonly kept: Kept[] = [];
  readonly temporaries: string[] = [];

  /** `nameOf` names a slot's temporary, given how many there are before it. */
  constructor(
    slots: readonly Slot[],
    locate: Locate,
    private readonly names: Names,
    nameOf: (slot: Slot, index: number) => string,
  ) {
    slots.forEach((slot) => {
      const needed = slot.guard ?? slot.loop?.receiver;
      const place = needed === undefined || this.has(needed) ? locate(slot.place) : undefined;
      const source = place && sourceIn(place, slot);
      const temporary =
        source && !IS_READ_AGAIN.has(source) ? nameOf(slot, this.kept.length) : undefined;
      const found = source && { slot, source, place, temporary };
      this.found.push(found);
      if (!temporary) return;
      this.kept.push(found as Kept);
      this.temporaries.push(temporary);
    });
  }

  /** Whether a slot will be filled. Another plugin may have compiled its expression away. */
  has(index: number): boolean {
    return this.found[index] !== undefined;
  }

  placeOf(index: number): Place | undefined {
    return this.found[index]?.place;
  }

  temporariesOf(test: (found: Found) => boolean): string[] {
    return this.kept.filter(test).map(({ temporary }) => temporary);
  }

  /** For each temporary that the engine may quote in an error, the text that it stands for. */
  quotes(): Record<string, string> | undefined {
    let quotes: Record<string, string> | undefined;
    this.kept.forEach(({ slot, temporary }) => {
      if (slot.quote) (quotes ??= {})[temporary] = slot.quote;
    });
    return quotes;
  }

  read(index: number): Expression {
    const found = this.found[index];
    if (!found) return unset();
    if (found.temporary) return build.identifier(found.temporary);
    if (found.source === 'this') return { type: 'ThisExpression' };
    const value = build.copyOf(found.place.node) as Expression;
    if (found.source !== 'global') return value;
    const isMissing = build.equals(build.unary('typeof', { ...value }), build.string('undefined'));
    return build.conditional(isMissing, unset(), value);
  }

  values(): Expression {
    return build.array(this.found.map((_, index) => this.read(index)));
  }

  /** What has to run before the assertion, or before each run of one of its callbacks. */
  resets(callback?: Place): Expression[] {
    if (!this.kept.some(isCounter)) return build.assignAll(this.temporaries, unset);
    const counters = this.temporariesOf(
      (found) => isCounter(found) && found.slot.callback?.node === callback?.node,
    );
    // Inside a callback, only the values that a run may skip need a reset. Every run overwrites the
    // others.
    const others = this.temporariesOf(
      ({ slot, source }) =>
        source !== 'runs' &&
        (!callback || (slot.callback?.node === callback.node && slot.optional === true)),
    );
    return build.assignAll(others, unset).concat(build.assignAll(counters, () => build.number(0)));
  }

  edits(): Edit[] {
    const edits: Edit[] = [];
    const entries: Edit[] = [];
    this.kept.forEach((kept) => {
      if (kept.source === 'copy') edits.push(this.copy(kept));
      if (kept.source === 'watcher') edits.push(this.watch(kept));
      if (kept.source === 'runs') entries.push(this.countRuns(kept));
      if (kept.source === 'thrown') entries.push(this.keepError(kept));
    });
    // An arrow's body is copied first, and then gets the counter or the `try` block around it.
    return edits.concat(entries);
  }

  // x  →  $1 = x
  private copy({ slot: { guard }, place, temporary }: Kept): Edit {
    if (guard === undefined || !continuesOptionalChain(place)) {
      const mustStayUnnamed = takesNameFromAssignment(place.node);
      return wrap(place, (value) =>
        build.assign(temporary, mustStayUnnamed ? build.sequence([build.number(0), value]) : value),
      );
    }
    // The assignment ends the optional chain, so a new one starts, which stops if the first did:
    // a?.b.c  →  [[$1 = a?.b]][+(a == null)]?.[0].c
    return wrap(place, (link) => ({
      type: 'OptionalMemberExpression',
      object: build.pick(
        [build.array([build.assign(temporary, link)])],
        build.oneIfNullish(this.read(guard)),
      ),
      property: build.number(0),
      computed: true,
      optional: true,
    }));
  }

  // xs.every(isEven)  →  xs.every(hooks.watch(xs, 'every', isEven))
  private watch({ slot: { loop }, place, temporary }: Kept): Edit {
    const { receiver, method } = loop as NonNullable<Slot['loop']>;
    const args = [this.read(receiver), build.string(method), build.identifier(temporary)];
    const watched = callHook(this.names, 'watch', args);
    return wrap(place, (callback) => passThroughHook(this.names, temporary, callback, watched));
  }

  // () => parse(text)  →  () => { try { return parse(text); } catch (e) { throw $1 = e; } }
  private keepError({ place, temporary }: Kept): Edit {
    const body = child(place, 'body');
    const kind = body.node.type === 'BlockStatement' ? 'statement' : 'arrow body';
    const explain = build.assign(temporary, build.identifier(this.names.error));
    const handler = { temporaries: [], explain };
    return tryBlock({ kind, place: body, isAlone: true }, [handler], this.names, []);
  }

  // (order) => order.paid  →  (order) => ($1++, $2 = order, order.paid)
  private countRuns({ slot, place, temporary }: Kept): Edit {
    const parameter = firstParameter(place.node as types.Function) ?? '';
    const elements = this.temporariesOf(
      (other) => other.source === 'element' && other.slot.place.node === slot.place.node,
    );
    const effects = [
      build.increment(temporary),
      ...elements.map((name) => build.assign(name, build.identifier(parameter))),
      ...this.resets(slot.place),
    ];
    const body = child(place, 'body');
    return body.node.type === 'BlockStatement'
      ? { kind: 'add statement', place: body, node: build.statement(build.sequence(effects)) }
      : wrap(unwrap(body), (result) => build.sequence([...effects, result]));
  }
}
