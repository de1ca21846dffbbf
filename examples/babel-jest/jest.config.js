module.exports = {
  transform: { '\\.js$': ['babel-jest', { plugins: ['assert-hook'] }] },
};
