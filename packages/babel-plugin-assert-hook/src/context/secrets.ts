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
  walk,
  type Place,
} from '../syntax/place';
import { namesIn, Scopes, type Binding } from '../syntax/scopes';
import { isTest, takesCases } from './cases';
import { initializerOf, mayHoldData } from './variables';

/** The runtime decides what is a secret. This only keeps other names out of the generated code. */
const MAYBE_SECRET = /pass|secret|token|auth|key|cookie|credential/i;
const MAX_NAMES = 4;

export type Ancestry = Pick<SiteVariable, 'environment' | 'madeOf'>;

function isEnvironment(place: Place, scopes: Scopes): boolean {
  const { node } = place;
  if (isMember(node) && node.object.type === 'MetaProperty')
    return keyName(node.property, node.computed) === 'env';
  if (
    node.type !== 'Identifier' &&
    !(isMember(node) && keyName(node.property, node.computed) === 'env')
  )
    return false;
  const { module, segments = [] } = resolve(place, scopes) ?? {};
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

export function ancestryOf(binding: Binding, scopes: Scopes): Ancestry {
  const known = scopes.cacheOf(ancestryOf);
  const cached = known.get(binding);
  if (cached) return cached;
  const ancestry: Ancestry = {};
  // Set first, so that `a = b; b = a` ends.
  known.set(binding, ancestry);
  const former = formerName(binding);
  const names = new Set(former && former !== binding.identifier.name ? [former] : []);

  const note = (name: string): void => {
    if (MAYBE_SECRET.test(name)) names.add(name);
  };
  const noteEnvironment = (kind: Ancestry['environment'], place: Place, source: Place): void => {
    if (!kind || ancestry.environment === 'part') return;
    const call = closest(place, ({ node }) => isCall(node) || node.type === 'NewExpression');
    ancestry.environment = call && encloses(source, call) ? 'derived' : kind;
  };

  const assigned = [binding.declaration, ...scopes.writesTo(binding)].flatMap(assignedBy);
  for (const source of [...callBehind(binding.declaration, scopes), ...assigned]) {
    walk(source, (place) => {
      const { node } = place;
      if (isEnvironment(place, scopes)) noteEnvironment('part', place, source);
      if (node.type !== 'Identifier') return !isFunction(node);
      if (place.key !== 'key') note(node.name);
      const other = isVariableName(place) ? scopes.bindingOf(place) : undefined;
      if (other && mayHoldData(other, scopes)) {
        const inherited = ancestryOf(other, scopes);
        noteEnvironment(inherited.environment, place, source);
        inherited.madeOf?.forEach(note);
      }
      return true;
    });
  }
  if (names.size > 0) ancestry.madeOf = [...names].slice(0, MAX_NAMES);
  return ancestry;
}
