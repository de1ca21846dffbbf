module.exports = {
  transform: {
    '\\.ts$': ['babel-plugin-assert-hook/jest-transformer', { transformer: '@swc/jest' }],
  },
  setupFilesAfterEnv: ['babel-plugin-assert-hook/jest'],
};
