// @assert-hook
const assert = require('node:assert');

exports.assertPort = (port) => {
  assert(port > 0 && port < 65536);
};
