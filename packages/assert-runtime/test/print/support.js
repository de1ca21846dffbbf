const { configure } = require('../../dist/config/configure');

const range = (length, item = (index) => index) => Array.from({ length }, (_, n) => item(n));

function nest(levels, value, wrap) {
  return range(levels).reduce((inner, level) => wrap(inner, level), value);
}

function resetOptions() {
  configure({ verbose: undefined, maxLength: undefined, depth: undefined, redact: undefined });
}

module.exports = { nest, range, resetOptions };
