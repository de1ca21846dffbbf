const { openDatabase } = require('../../../../examples/web-app/src/database');

/** The example's schema in a database that lasts for the test file. */
function useDatabase(filename = ':memory:') {
  const db = openDatabase(filename);
  beforeAll(() => db.migrate.latest());
  afterAll(() => db.destroy());
  return db;
}

module.exports = { useDatabase };
