const jestSuite = require('../runners/suites/jest');
const jestCompilersSuite = require('../runners/suites/jest-compilers');
const { lostUnderJest } = require('../runners/suites/lost-failures');
const processSuite = require('../runners/suites/process');
const registerSuite = require('../runners/suites/register');
const stacksSuite = require('../runners/suites/stacks');
const { BABEL_8, JEST_29, NODE_22, NODE_24, NODE_26 } = require('./toolchains');

describe('Jest 29', () => {
  jestSuite({ modules: JEST_29 });
  jestCompilersSuite({ modules: JEST_29 });
  lostUnderJest({ modules: JEST_29 });
});

describe.each([
  [22, NODE_22],
  [24, NODE_24],
  [26, NODE_26],
])('Node %i', (_version, node) => {
  registerSuite({ node, stripsTypes: true });
  processSuite({ node });
  stacksSuite({ node, hasSyncHooks: true, stripsTypes: true });
});

describe('Babel 8 on Node 24', () => {
  jestSuite({ node: NODE_24, modules: BABEL_8 });
  jestCompilersSuite({ node: NODE_24, modules: BABEL_8 });
  registerSuite({ node: NODE_24, modules: BABEL_8, stripsTypes: true });
});
