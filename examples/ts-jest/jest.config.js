const { withAssertHook } = require('babel-plugin-assert-hook/jest-config');

module.exports = withAssertHook({ preset: 'ts-jest' });
