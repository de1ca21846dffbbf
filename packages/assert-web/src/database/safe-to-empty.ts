// `transaction: false` deletes data. These checks run before the first such test, and refuse a
// database that looks like a real one.
import { oncePer } from '../once-per';
import { dependentsError, findDependents, isNamed, withSurvey, type Survey } from './emptying';
import type { Database } from './database';

const MANY_ROWS = 1000;

/** The short words must stand alone, so that `delivery` and `products` do not match. */
const REAL_ENVIRONMENT =
  /(?<!re)production|staging|development|(?<![a-z])(?:live|prod|dev)(?![a-z])/;

export interface EmptyingOptions {
  keep: readonly string[];
  /** The names of databases that are emptied whatever they look like. */
  allowEmptying: readonly string[];
}

/** Stops counting once there are too many, so that a large database answers at once. */
async function countRows({ db, emptied }: Survey): Promise<{ rows: number; tables: string[] }> {
  const tables = [];
  let rows = 0;
  for (const { name, sql } of emptied) {
    const found = await db.select(`select 1 as name from ${sql} limit ${MANY_ROWS + 1}`);
    if (found.length > 0) tables.push(name);
    rows += found.length;
    if (rows > MANY_ROWS) break;
  }
  return { rows, tables };
}

function findWarningSign(
  name: string | undefined,
  rows: number,
  nodeEnv?: string,
): string | undefined {
  if (nodeEnv === 'production') return 'NODE_ENV is production';
  // A database in memory ends with the process anyway.
  if (name === undefined) return undefined;
  const words = name.replace(/(?<=[a-z])(?=[A-Z])/g, '_').toLowerCase();
  const [environment] = REAL_ENVIRONMENT.exec(words) ?? [];
  if (environment) return `its name says "${environment}"`;
  return rows > MANY_ROWS && !words.includes('test') ? 'its name does not say "test"' : undefined;
}

async function checkIsForTests(
  survey: Survey,
  { allowEmptying }: EmptyingOptions,
  nodeEnv: string | undefined,
): Promise<void> {
  const name = await survey.dialect.databaseName(survey.db);
  const shownName = name ?? ':memory:';
  if (allowEmptying.includes(shownName)) return;
  const { rows, tables } = await countRows(survey);
  const sign = rows > 0 && findWarningSign(name, rows, nodeEnv);
  if (!sign) return;

  const count = rows > MANY_ROWS ? 'over 1,000 rows' : `${rows} ${rows === 1 ? 'row' : 'rows'}`;
  const where = tables.slice(0, 3).join(', ') + (tables.length > 3 ? ' and more' : '');
  throw new Error(
    `testContext: refusing to empty the database '${shownName}', which does not look like one ` +
      `for tests: it has ${count} (in ${where}), and ${sign}. Nothing was changed.\n` +
      'transaction: false empties the tables after each test. Point db at a test database, or ' +
      `list the tables that must not be emptied in the keep option. If this data may be lost, pass allowEmptying: '${shownName}'.`,
  );
}

/** The checks that a database has passed or is undergoing, by their options. */
const checksOf = oncePer<Database, Map<string, Promise<string[]>>>(() => new Map());

/** Resolves to the names in `keep` that this database has a table for. */
function checkOnce(
  database: Database,
  options: EmptyingOptions,
  nodeEnv?: string,
): Promise<string[]> {
  const checks = checksOf(database);
  const key = JSON.stringify(options);
  const check =
    checks.get(key) ??
    withSurvey(database, options, async (survey) => {
      await checkIsForTests(survey, options, nodeEnv);
      const dependents = (await findDependents(survey)).at(-1);
      if (dependents) throw dependentsError(dependents);
      const { db, known } = survey;
      return options.keep.filter((name) => known.some((table) => isNamed(db, table, name)));
    });
  checks.set(key, check);
  return check;
}

export async function checkMayEmpty(
  databases: readonly Database[],
  options: EmptyingOptions,
  nodeEnv: string | undefined,
): Promise<void> {
  try {
    const found: string[] = [];
    for (const database of databases) found.push(...(await checkOnce(database, options, nodeEnv)));
    // With a misspelt name, the table that the user meant to keep would be emptied.
    const unknown = options.keep.find((name) => !found.includes(name));
    if (unknown === undefined) return;
    throw new TypeError(
      `testContext: the keep option lists '${unknown}', but db has no such table.`,
    );
  } catch (error) {
    // Only a pass is remembered, so that the next test sees what has been put right.
    for (const database of databases) checksOf(database).delete(JSON.stringify(options));
    throw error;
  }
}
