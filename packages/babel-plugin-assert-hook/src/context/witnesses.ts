/** Finds the variables that tend to hold the reason for a bare verdict, though no assertion reads them. */
import { child, isCall, memberName, textOf, unwrap, type Place } from '../syntax/place';
import type { Binding } from '../syntax/scopes';
import type { SourceFile } from './quotes';
import { initializerOf, mayHoldData } from './variables';

const TESTS_A_PROGRAM = /\b(code|exitCode|status|stdout)\b/;

/** A function such as Ajv's `validate` keeps its findings in a property of its own. */
function validatorCalledBy(
  expression: Place | undefined,
  { scopes }: SourceFile,
): Binding | undefined {
  const call = expression && unwrap(expression);
  const binding = call && isCall(call.node) ? scopes.bindingOf(child(call, 'callee')) : undefined;
  const maker = binding && initializerOf(binding)?.node;
  const isCompiled = !!maker && isCall(maker) && memberName(maker.callee) === 'compile';
  return binding && (isCompiled || /valid/i.test(binding.identifier.name)) ? binding : undefined;
}

/** The `stderr` in which a test has collected what a program wrote. */
function errorOutputAt(operand: Place, { scopes, code }: SourceFile): Binding | undefined {
  const isAboutAProgram = scopes.names.has('stderr') && TESTS_A_PROGRAM.test(textOf(operand, code));
  return isAboutAProgram ? scopes.lookUp('stderr', operand) : undefined;
}

/** Without the seed of its random numbers, a failure cannot be had again. */
function seedAt(operand: Place, { scopes }: SourceFile): Binding | undefined {
  const binding = scopes.names.has('seed') ? scopes.lookUp('seed', operand) : undefined;
  const made = binding && initializerOf(binding)?.node.type;
  return made && !made.endsWith('Literal') ? binding : undefined;
}

/** `variables` are those that the operand reads. */
export function witnessesOf(
  operand: Place,
  variables: readonly Binding[],
  file: SourceFile,
): Binding[] {
  const [first] = variables;
  const validator =
    validatorCalledBy(operand, file) ?? (first && validatorCalledBy(initializerOf(first), file));
  return [validator, errorOutputAt(operand, file), seedAt(operand, file)].filter(
    (binding): binding is Binding => !!binding && mayHoldData(binding, file.scopes),
  );
}
