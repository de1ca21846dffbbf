const { createRequire } = require('node:module');
const { TestEnvironment } = require('jest-environment-node');
const { BABEL_8 } = require('../toolchains');

/** Babel 8 is an ES module, which Jest's sandbox cannot require, so it is handed in. */
module.exports = class extends TestEnvironment {
  async setup() {
    await super.setup();
    this.global.babel8 = createRequire(BABEL_8)('@babel/core');
  }
};
