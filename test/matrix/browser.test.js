const assert = require('node:assert');
const { spawn } = require('node:child_process');
const { once } = require('node:events');
const { stripVTControlCharacters } = require('node:util');
const { CART_REPORT, assertPrints, example } = require('../runners/suites/expectations');
const { runCommand, runNode, temporaryProject } = require('../support/runners');

const VITE = 'node_modules/vite/bin/vite.js';
const CHROMIUM_FLAGS = [
  '--headless',
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  // Chromium refuses to start its sandbox as root.
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];

async function addressOf(server) {
  let output = '';
  for await (const text of server.stdout.setEncoding('utf8').iterator({ destroyOnReturn: false })) {
    output += stripVTControlCharacters(text);
    const [address] = /http:\/\/127\.0\.0\.1:\d+\//.exec(output) ?? [];
    if (address) return address;
  }
  throw new Error(`Vite did not start:\n${output}`);
}

/** The page that a Vite command serves, once Chromium has run its scripts. */
async function pageServedBy(command, cwd) {
  const server = spawn(process.execPath, [VITE, command, '--host=127.0.0.1'], { cwd });
  const closed = once(server, 'exit');
  try {
    const profile = `--user-data-dir=${temporaryProject({}, { modules: false })}`;
    const args = [...CHROMIUM_FLAGS, profile, '--dump-dom', await addressOf(server)];
    return (await runCommand(process.env.CHROMIUM ?? 'chromium', args)).output;
  } finally {
    server.kill();
    await closed;
  }
}

test('the dev server shows the same steps in Chromium', async () => {
  assertPrints(await pageServedBy('dev', temporaryProject(example('browser'))), CART_REPORT);
});

test('a built bundle shows the same steps in Chromium', async () => {
  const cwd = temporaryProject(example('browser'));
  const { status } = await runNode([VITE, 'build', '--minify=false'], { cwd });
  assert(status === 0);
  assertPrints(await pageServedBy('preview', cwd), CART_REPORT);
});
