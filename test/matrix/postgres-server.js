const { execFileSync } = require('node:child_process');
const { randomUUID } = require('node:crypto');
const { once } = require('node:events');
const fs = require('node:fs');
const net = require('node:net');
const os = require('node:os');
const path = require('node:path');

const DEBIAN_VERSIONS = '/usr/lib/postgresql';

/** Debian keeps the server's programs off the PATH. */
function findPrograms() {
  const versions = fs.existsSync(DEBIAN_VERSIONS) ? fs.readdirSync(DEBIAN_VERSIONS) : [];
  const folder = [
    ...versions.sort((a, b) => b - a).map((version) => path.join(DEBIAN_VERSIONS, version, 'bin')),
    ...process.env.PATH.split(path.delimiter),
  ].find((candidate) => fs.existsSync(path.join(candidate, 'initdb')));
  if (folder) return folder;
  throw new Error('These tests need PostgreSQL. On Debian, run "apt-get install postgresql".');
}

/** PostgreSQL refuses to run as root. */
function findOwner() {
  if (process.getuid?.() !== 0) return undefined;
  const id = (flag) => Number(execFileSync('id', [flag, 'nobody']));
  return { uid: id('-u'), gid: id('-g') };
}

async function freePort() {
  const server = net.createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** A new server that lasts for the test file. Returns the variables by which pg finds it. */
function usePostgres() {
  const env = { PGHOST: '127.0.0.1', PGUSER: 'postgres', PGPASSWORD: randomUUID() };
  const owner = findOwner();
  let folder;
  const run = (program, ...args) =>
    execFileSync(path.join(findPrograms(), program), ['--pgdata=data', ...args], {
      ...owner,
      cwd: folder,
      env: { LC_ALL: 'C' },
    });

  beforeAll(async () => {
    // Root's own temporary folder may be closed to other users.
    folder = fs.mkdtempSync(path.join(owner ? '/tmp' : os.tmpdir(), 'assert-hook-postgres-'));
    const passwordFile = path.join(folder, 'password');
    fs.writeFileSync(passwordFile, env.PGPASSWORD);
    if (owner) for (const file of [folder, passwordFile]) fs.chownSync(file, owner.uid, owner.gid);
    const account = ['--username=postgres', '--auth=scram-sha-256', '--pwfile=password'];
    run('initdb', ...account, '--encoding=UTF8', '--no-sync');
    env.PGPORT = String(await freePort());
    const options = `-h 127.0.0.1 -p ${env.PGPORT} -k '' -c fsync=off`;
    run('pg_ctl', 'start', '--wait', '--log=server.log', `--options=${options}`);
  });

  afterAll(() => {
    if (fs.existsSync(path.join(folder, 'data/postmaster.pid'))) {
      run('pg_ctl', 'stop', '--mode=immediate');
    }
    fs.rmSync(folder, { recursive: true });
  });
  return env;
}

module.exports = { usePostgres };
