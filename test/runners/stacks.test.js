const stacksSuite = require('./suites/stacks');

stacksSuite();
