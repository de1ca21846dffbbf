// For tools that ignore the "exports" of package.json.
require('./dist/supertest/index.js');
