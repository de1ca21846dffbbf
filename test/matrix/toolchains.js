const path = require('node:path');
const { newerNode } = require('./newer-nodes');

const modulesOf = (fixture) => path.join(__dirname, 'fixtures', fixture, 'node_modules');

module.exports = {
  NODE_22: newerNode(22),
  NODE_24: newerNode(24),
  NODE_26: newerNode(26),
  JEST_29: modulesOf('jest-29'),
  BABEL_8: modulesOf('babel-8'),
  JEST_27: modulesOf('jest-27'),
  LOADERS: modulesOf('loaders'),
  NEXT: modulesOf('next'),
  COMPILERS: modulesOf('compilers'),
  YARN_1: path.join(modulesOf('tools'), 'yarn1/bin/yarn.js'),
  YARN_4: path.join(modulesOf('tools'), 'yarn4/bin/yarn.js'),
  tool: (name) => path.join(modulesOf('tools'), '.bin', name),
};
