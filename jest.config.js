module.exports = {
  // The root package shares the plugin's name, so Jest must not crawl both.
  roots: ['<rootDir>/packages', '<rootDir>/test'],
  testMatch: ['**/*.test.js'],
  testPathIgnorePatterns: ['/node_modules/', '/fixtures/', '<rootDir>/test/matrix/'],
  transformIgnorePatterns: ['/node_modules/', '/dist/'],
  setupFiles: ['<rootDir>/test/support/no-colors.js'],
  // Many tests start a real runner in a child process.
  testTimeout: 120_000,
};
