const jestSuite = require('../runners/suites/jest');
const jestCompilersSuite = require('../runners/suites/jest-compilers');
const { lostUnderJest } = require('../runners/suites/lost-failures');
const processSuite = require('../runners/suites/process');
const registerSuite = require('../runners/suites/register');
const stacksSuite = require('../runners/suites/stacks');
const { BABEL_8, JEST_29, NODE_22, NODE_24 } = require('./toolchains');

describe('Jest 29', () => {
  jestSuite({ modules: JEST_29 });
  jestCompilersSuite({ modules: JEST_29 });
  lostUnderJest({ modules: JEST_29 });
});

describe('Node 22', () => {
  registerSuite({ node: NODE_22, stripsTypes: true });
  processSuite({ node: NODE_22 });
  stacksSuite({ node: NODE_22, hasSyncHooks: true });
});

describe('Node 24', () => {
  registerSuite({ node: NODE_24, stripsTypes: true });
  processSuite({ node: NODE_24 });
  stacksSuite({ node: NODE_24, hasSyncHooks: true });
});

describe('Babel 8 on Node 24', () => {
  jestSuite({ node: NODE_24, modules: BABEL_8 });
  jestCompilersSuite({ node: NODE_24, modules: BABEL_8 });
  registerSuite({ node: NODE_24, modules: BABEL_8, stripsTypes: true });
});
