const path = require('node:path');
const knex = require('knex');
const WasmSqlite = require('./wasm-sqlite');

exports.openDatabase = (filename) =>
  knex({
    client: WasmSqlite,
    connection: { filename },
    useNullAsDefault: true,
    migrations: { directory: path.join(__dirname, '../migrations') },
  });
