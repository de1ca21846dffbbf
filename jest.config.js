module.exports = {
  // The root package shares the plugin's name, so Jest must not crawl both.
  roots: ['<rootDir>/packages', '<rootDir>/test'],
  testMatch: ['**/*.test.js'],
  testPathIgnorePatterns: ['/node_modules/', '/fixtures/'],
  transformIgnorePatterns: ['/node_modules/', '/dist/'],
  // Many tests start a real runner in a child process.
  testTimeout: 120_000,
};
