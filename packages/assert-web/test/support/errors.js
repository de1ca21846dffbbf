async function errorOf(action) {
  try {
    await action();
  } catch (error) {
    return error;
  }
  throw new Error('This was meant to fail.');
}

const lines = (...texts) => texts.join('\n');

const topFrame = (error) => /^ {4}at .*/m.exec(error.stack)[0];

module.exports = { errorOf, lines, topFrame };
