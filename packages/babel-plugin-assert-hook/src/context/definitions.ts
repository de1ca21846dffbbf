/** Finds the declarations that tell where a variable's value came from. */
import type { KeyedText } from 'assert-runtime/internal';
import { isLongBody } from '../describe/layout';
import { isConstant } from '../describe/rules';
import { spelling } from '../find/callee-patterns';
import type { Lines } from '../syntax/lines';
import {
  children,
  contains,
  fieldsOf,
  isCall,
  isFunction,
  type Node,
  type Place,
} from '../syntax/place';
import type { Binding, Scopes } from '../syntax/scopes';
import { excerptOf } from './excerpt';
import { hasSurelyRun, initializerOf, mayHoldData, variablesReadBy } from './variables';

export interface Definition {
  binding: Binding;
  line: number;
  source: KeyedText;
  inputs: Binding[];
  takesNothing: boolean;
}

interface FileText {
  code: string;
  lines: Lines;
}

const SHOWS_ITSELF = /Literal$|^(Array|Object)Expression$|^JSX/;

/**
 * Calls such as `new Date(0)`. With only literals as arguments, they say no more than the value
 * does.
 */
const WRITES_A_VALUE = /^(Buffer\.from|Set|Map|Date|RegExp|URL|\w*Error|\w+\dArray)$/;

function hasOnlyLiterals(call: Place): boolean {
  const isName = ({ type }: Node): boolean => type === 'Identifier' || type === 'ThisExpression';
  return !children(call, 'arguments').some((arg) => contains(arg, isName));
}

/** A literal says no more than its value does, and neither does `new App()`. */
function explainsValue(binding: Binding, init: Place, scopes: Scopes): boolean {
  const { node } = init;
  const isDestructured = fieldsOf(binding.declaration.node).id !== binding.identifier;
  if (isConstant(init, scopes) || (SHOWS_ITSELF.test(node.type) && !isDestructured)) return false;
  const callee = node.type === 'NewExpression' || isCall(node) ? spelling(node.callee) : undefined;
  if (callee && WRITES_A_VALUE.test(callee.join('.')) && hasOnlyLiterals(init)) return false;
  return node.type !== 'NewExpression' || node.arguments.length > 0;
}

function hasLongBody(node: Node, fileText: string): boolean {
  return isFunction(node) && isLongBody(fileText.slice(node.body.start ?? 0, node.body.end ?? 0));
}

function readDefinition(
  binding: Binding,
  scopes: Scopes,
  { code: fileText, lines }: FileText,
): Definition | undefined {
  const { declaration } = binding;
  const init = initializerOf(binding);
  if (!init || !explainsValue(binding, init, scopes)) return undefined;
  const line = lines.startOf(declaration.node)?.line;
  if (!line) return undefined;
  const maySetItAgain =
    binding.kind !== 'const' && (scopes.writesTo(binding).length > 0 || scopes.names.has('eval'));
  const source = maySetItAgain ? undefined : excerptOf(declaration, fileText);
  if (!source) return undefined;
  // A long callback is not shown, so what it reads would come out of nowhere.
  const inputs = variablesReadBy(init, scopes, (node) => hasLongBody(node, fileText)).filter(
    (input) => input !== binding && mayHoldData(input, scopes),
  );
  const takesNothing = isCall(init.node) && init.node.arguments.length === 0;
  return { binding, line, source, inputs, takesNothing };
}

/** The one definition of a variable, if it has surely run by the time that `at` is reached. */
export function definitionOf(
  binding: Binding,
  at: Place,
  file: FileText & { scopes: Scopes },
): Definition | undefined {
  const { scopes } = file;
  const known = scopes.cacheOf(readDefinition);
  if (!known.has(binding)) known.set(binding, readDefinition(binding, scopes, file));
  const definition = known.get(binding);
  return binding.kind !== 'var' || hasSurelyRun(binding, at, scopes) ? definition : undefined;
}
