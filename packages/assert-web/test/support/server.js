const { once } = require('node:events');
const http = require('node:http');

/** A server on loopback that lasts for the test file. */
function useServer(handler) {
  const server = http.createServer(handler);
  beforeAll(() => once(server.listen(0, '127.0.0.1'), 'listening'));
  afterAll(() => {
    server.closeAllConnections();
    return once(server.close(), 'close');
  });
  return (path = '') => `http://127.0.0.1:${server.address().port}${path}`;
}

async function responseTo(request) {
  const [response] = await once(request, 'response');
  await once(response.resume(), 'end');
  return response;
}

module.exports = { responseTo, useServer };
