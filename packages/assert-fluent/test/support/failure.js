const assert = require('node:assert');

/** The error that the action throws. */
function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  assert.fail(`Nothing was thrown by ${action}`);
}

/** The error that the promise rejects with. */
function rejectionOf(promise) {
  return promise.then(
    () => assert.fail('The promise was not rejected'),
    (error) => error,
  );
}

/** The message of the failed check. */
function failureOf(action) {
  const error = thrownBy(action);
  if (error.name !== 'AssertionError') throw error;
  return error.message;
}

/** A headline with its indented facts. */
function report(headline, ...facts) {
  return facts.length > 0 ? `${headline}\n\n  ${facts.join('\n  ')}` : headline;
}

module.exports = { failureOf, rejectionOf, report, thrownBy };
