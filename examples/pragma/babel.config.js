module.exports = { plugins: [['assert-hook', { files: 'pragma' }]] };
