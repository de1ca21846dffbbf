const BetterSqlite = require('knex/lib/dialects/better-sqlite3');
const { Database } = require('node-sqlite3-wasm');

/** A Knex client for SQLite compiled to WebAssembly, which installs without a native build. */
module.exports = class WasmSqlite extends BetterSqlite {
  _driver() {
    return Database;
  }

  async acquireRawConnection() {
    return new Database(this.connectionSettings.filename);
  }

  async _query(connection, query) {
    query.response = connection.all(query.sql, this._formatBindings(query.bindings));
    query.context = connection.get('select last_insert_rowid() as lastID, changes() as changes');
    return query;
  }
};
