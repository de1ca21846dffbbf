// For tools that ignore the "exports" of package.json.
module.exports = require('./dist/failure/awaiting.js');
