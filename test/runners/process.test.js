const processSuite = require('./suites/process');

processSuite();
