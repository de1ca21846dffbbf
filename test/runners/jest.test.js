const jestSuite = require('./suites/jest');

jestSuite();
