const jestCompilersSuite = require('./suites/jest-compilers');

jestCompilersSuite();
