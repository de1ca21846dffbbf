exports.up = (db) =>
  db.schema
    .createTable('authors', (table) => {
      table.increments();
      table.string('name').notNullable();
    })
    .createTable('books', (table) => {
      table.increments();
      table.string('title').notNullable().unique();
      table.integer('author_id').unsigned().notNullable().references('authors.id');
    });

exports.down = (db) => db.schema.dropTable('books').dropTable('authors');
