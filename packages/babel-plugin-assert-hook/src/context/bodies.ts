/** Finds the variable into which a test has read the body of a response of `fetch`. */
import { startOf, type Place } from '../syntax/place';
import { namesIn, type Binding } from '../syntax/scopes';
import type { SourceFile } from './quotes';
import { calleeOf, statementsBefore } from './statements';

const MAX_DISTANCE = 6;

/** For the `res` of `res.status`, the `body` of `const body = await res.json()` above. */
export function bodiesReadFrom(response: Binding, at: Place, file: SourceFile): Binding[] {
  const { identifier, declaration } = response;
  const readers = [`${identifier.name}.json`, `${identifier.name}.text`];
  if (!file.scopes.keepsItsValue(response)) return [];
  const reach = { since: startOf(declaration), maxCount: MAX_DISTANCE };
  const reading = statementsBefore(at, reach, file).find((statement) =>
    readers.includes(calleeOf(statement) ?? ''),
  );
  if (reading?.node.type !== 'VariableDeclarator') return [];
  return namesIn(reading.node.id).flatMap(({ name }) => file.scopes.lookUp(name, reading) ?? []);
}
