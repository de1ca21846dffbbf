const base = require('../../jest.config');

module.exports = {
  ...base,
  rootDir: '../..',
  roots: ['<rootDir>/test/matrix'],
  testPathIgnorePatterns: ['/node_modules/'],
  globalSetup: '<rootDir>/test/matrix/install-fixtures.js',
  testTimeout: 600_000,
  verbose: true,
};
