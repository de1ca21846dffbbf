module.exports = {
  transform: {
    '\\.ts$': ['babel-plugin-assert-hook/jest-transformer', { transformer: 'ts-jest' }],
  },
  setupFilesAfterEnv: ['babel-plugin-assert-hook/jest'],
};
