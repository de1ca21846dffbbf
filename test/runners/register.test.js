const registerSuite = require('./suites/register');

registerSuite();
