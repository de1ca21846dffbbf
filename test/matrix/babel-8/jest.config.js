const base = require('../../../jest.config');

// The tests of behaviour, as opposed to those of Babel 7's own plugins or of the exact output.
module.exports = {
  ...base,
  rootDir: '../../..',
  testMatch: ['**/packages/**/{steps,semantics,detection,selection,differential}.test.js'],
  testEnvironment: require.resolve('./environment'),
  moduleNameMapper: { '^@babel/core$': require.resolve('./core') },
};
