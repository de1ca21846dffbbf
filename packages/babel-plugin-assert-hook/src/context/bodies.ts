/** Finds the variable into which a test has read the body of a response of `fetch`. */
import { startOf, type Place } from '../syntax/place';
import { namesIn, type Binding } from '../syntax/scopes';
import type { Definition } from './definitions';
import type { SourceFile } from './quotes';
import { calleeOf, statementsBefore } from './statements';

const MAX_DISTANCE = 6;

/** For the `res` of `res.status`, the `body` of `const body = await res.json()` above. */
export function bodiesReadFrom(
  { identifier: { name } }: Binding,
  { origin, mayNotHaveRun }: Definition,
  at: Place,
  file: SourceFile,
): Binding[] {
  const { scopes } = file;
  const reach = { since: startOf(origin), maxCount: MAX_DISTANCE };
  const readsBody = (statement: Place): boolean =>
    [`${name}.json`, `${name}.text`].includes(calleeOf(statement) ?? '');
  const reading = mayNotHaveRun ? undefined : statementsBefore(at, reach, file).find(readsBody);
  if (reading?.node.type !== 'VariableDeclarator') return [];
  return namesIn(reading.node.id)
    .flatMap((identifier) => scopes.lookUp(identifier.name, reading) ?? [])
    .filter((body) => scopes.keepsItsValue(body));
}
