/** Follows a variable back to see whether its value may be a secret, whatever its own name says. */
import type { SiteVariable } from 'assert-runtime/internal';
import { resolve } from '../find/references';
import {
  child,
  closest,
  encloses,
  fieldsOf,
  isCall,
  isFunction,
  isMember,
  isVariableName,
  keyName,
  textOf,
  walk,
  type Place,
} from '../syntax/place';
import { namesIn, Scopes, type Binding } from '../syntax/scopes';
import { takesCases } from './cases';
import { isTest } from './roles';
import { writesToFixture } from './properties';
import type { SourceFile } from './quotes';
import { initializerOf, mayHoldData } from './variables';

/** The runtime decides what is a secret. This only keeps other names out of the generated code. */
export const MAYBE_SECRET = /pass|secret|token|auth|key|cookie|credential/i;
const MAX_NAMES = 4;

export type Ancestry = Pick<SiteVariable, 'environment' | 'madeOf'>;

function isEnvironment(place: Place, scopes: Scopes): boolean {
  if (!scopes.names.has('env')) return false;
  const { node } = place;
  if (isMember(node) && node.object.type === 'MetaProperty')
    return keyName(node.property, node.computed) === 'env';
  if (
    node.type !== 'Identifier' &&
    !(isMember(node) && keyName(node.property, node.computed) === 'env')
  )
    return false;
  const reference = resolve(place, scopes);
  if (!reference?.segments.includes('env')) return false;
  const { module, segments } = reference;
  return /^(globalThis\.)?process\.env\b/.test(
    [...(module ? [module] : []), ...segments].join('.'),
  );
}

/** The call that a parameter's callback is passed to. A test or a table is told nothing by it. */
function callBehind({ key, parent: callback }: Place, scopes: Scopes): Place[] {
  if (key !== 'params' || callback?.key !== 'arguments' || !callback.parent) return [];
  return isTest(callback) || takesCases(callback, scopes) ? [] : [callback.parent];
}

/** The expression from which a declaration, an assignment or a loop takes the variable's value. */
function assignedBy(write: Place): Place[] {
  const { node, parent } = write;
  if (node.type === 'VariableDeclarator' && parent?.key === 'left')
    return assignedBy(parent.parent as Place);
  const key = node.type === 'VariableDeclarator' ? 'init' : 'right';
  return fieldsOf(node)[key] ? [child(write, key)] : [];
}

/** `const { pin: x } = card` and `const x = card.pin` → `pin` */
function formerName(binding: Binding): string | undefined {
  let name: string | undefined;
  const { declaration, identifier } = binding;
  const pattern =
    declaration.node.type === 'VariableDeclarator' ? child(declaration, 'id') : declaration;
  if (pattern.node === identifier) {
    const init = initializerOf(binding)?.node;
    return init && isMember(init) ? keyName(init.property, init.computed) : undefined;
  }
  if (pattern.node.type === 'CatchClause') return undefined;
  walk(pattern, ({ node }) => {
    if (node.type === 'ObjectProperty' && namesIn(node.value).includes(identifier))
      name = keyName(node.key, node.computed);
  });
  return name;
}

/** What a variable's own declaration and assignments read. */
interface Ingredients {
  former: string | undefined;
  /** Those of the names in them that may be a secret's. */
  names: string[];
  sources: { from: Binding | 'environment'; isThroughCall: boolean }[];
}

function ingredientsOf(binding: Binding, scopes: Scopes): Ingredients {
  const { name } = binding.identifier;
  const former = formerName(binding);
  // The printer masks an object's properties by their keys, which cannot tell of the environment.
  const toProperties = scopes.names.has('env')
    ? scopes.writesToPropertiesOf(name).filter((write) => scopes.lookUp(name, write) === binding)
    : [];
  const writes = [binding.declaration, ...scopes.writesTo(binding), ...toProperties];
  const sources = [...callBehind(binding.declaration, scopes), ...writes.flatMap(assignedBy)];
  return ingredientsIn(sources, former === name ? undefined : former, scopes);
}

function ingredientsIn(
  sources: readonly Place[],
  former: string | undefined,
  scopes: Scopes,
): Ingredients {
  const found: Ingredients = { former, names: [], sources: [] };
  for (const source of sources) {
    const add = (from: Binding | 'environment', place: Place): void => {
      const call = closest(place, ({ node }) => isCall(node) || node.type === 'NewExpression');
      found.sources.push({ from, isThroughCall: !!call && encloses(source, call) });
    };
    walk(source, (place) => {
      const { node, key } = place;
      if (node.type !== 'Identifier') {
        if (isEnvironment(place, scopes)) add('environment', place);
        return !isFunction(node);
      }
      if (key !== 'key' && MAYBE_SECRET.test(node.name)) found.names.push(node.name);
      if (!isVariableName(place)) return true;
      if (isEnvironment(place, scopes)) add('environment', place);
      const other = scopes.bindingOf(place);
      if (other && mayHoldData(other, scopes)) add(other, place);
      return true;
    });
  }
  return found;
}

function traceBack(start: Ingredients, scopes: Scopes): Ancestry {
  const names = new Set<string>();
  let environment: Ancestry['environment'];
  // Whether a call lies on every way to each variable. The loop also visits what is added in it.
  const reached = new Map([[start, false]]);
  for (const [ingredients, isDerived] of reached) {
    const { former, names: read, sources } = ingredients;
    if (former && (ingredients === start || MAYBE_SECRET.test(former))) names.add(former);
    for (const name of read) names.add(name);
    for (const { from, isThroughCall } of sources) {
      const isBehindCall = isDerived || isThroughCall;
      if (from === 'environment') {
        if (environment !== 'part') environment = isBehindCall ? 'derived' : 'part';
        continue;
      }
      const next = scopes.remember(from, ingredientsOf, from);
      if (!reached.has(next) || (reached.get(next) && !isBehindCall)) {
        reached.delete(next);
        reached.set(next, isBehindCall);
      }
    }
  }
  return { environment, madeOf: names.size > 0 ? [...names].slice(0, MAX_NAMES) : undefined };
}

function traceVariable(binding: Binding, scopes: Scopes): Ancestry {
  return traceBack(scopes.remember(binding, ingredientsOf, binding), scopes);
}

function traceFixture(key: string, scopes: Scopes): Ancestry {
  const sources = writesToFixture(key, scopes).flatMap(assignedBy);
  return traceBack(ingredientsIn(sources, undefined, scopes), scopes);
}

export function ancestryOf(binding: Binding, scopes: Scopes): Ancestry {
  return scopes.remember(binding, traceVariable, binding);
}

/** The same for Mocha's `this.key`. */
export function ancestryOfFixture(key: string, scopes: Scopes): Ancestry {
  return scopes.remember(key, traceFixture, key);
}

function findSecretWords(code: Place, _scopes: Scopes, file: SourceFile): string[] | undefined {
  const text = textOf(code, file.code);
  if (!MAYBE_SECRET.test(text)) return undefined;
  return [...new Set(text.match(/[\w$-]+/g))].filter((word) => MAYBE_SECRET.test(word));
}

/** The words of a piece of code that may name a secret. */
export function secretWordsIn(code: Place, file: SourceFile): string[] | undefined {
  return file.scopes.remember(code.node, findSecretWords, code, file);
}
