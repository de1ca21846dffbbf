/** Finds the call whose end a callback reports, as `write(file, data, (error) => { … })` does. */
import { isCall, startOf } from '../syntax/place';
import type { Binding } from '../syntax/scopes';
import type { Action } from './actions';
import type { Callback } from './callbacks';
import { callOf } from './definitions';
import type { Quote, SourceFile } from './quotes';

/**
 * For an assertion in such a callback that tests something other than its parameters. The call counts
 * if it was given one of the inputs, or if nothing else tells how an outer variable got its value.
 */
export function completedCall(
  callback: Callback,
  variables: readonly Binding[],
  defining: readonly Quote[],
  file: SourceFile,
): Action[] {
  const call = callback.place.parent;
  const isLastArgument =
    !!call && isCall(call.node) && call.node.arguments.at(-1) === callback.place.node;
  if (!isLastArgument || defining.some(({ origin }) => origin.node === call.node)) return [];
  const quote = callOf(callback, file);
  if (!quote || quote.isListener) return [];
  const used = [...variables, ...defining.flatMap(({ inputs }) => inputs)];
  const isOuter = ({ declaration }: Binding): boolean => startOf(declaration) < startOf(call);
  const explains =
    quote.inputs.some((input) => used.includes(input)) ||
    (defining.length === 0 && variables.some(isOuter));
  return explains ? [{ ...quote, addsToDefinition: true }] : [];
}
