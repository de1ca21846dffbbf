module.exports = { plugins: ['assert-hook'] };
