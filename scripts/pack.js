#!/usr/bin/env node
// Builds the packages and puts their tarballs in a folder, from a clone in which nothing is
// installed. Of the tools for development it fetches only the compilers, and it leaves the clone alone.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');

const ROOT = path.resolve(__dirname, '..');
const TOOLS = ['typescript', '@types/node', 'rolldown'];
const GENERATED = /^(node_modules|dist|test)$|\.tsbuildinfo$/;

function npm(cwd, ...args) {
  // On Windows npm is a batch file, which only a shell can run.
  const shell = process.platform === 'win32';
  const words = [...args, '--loglevel=error'].map((word) => (shell ? `"${word}"` : word));
  execFileSync('npm', words, { cwd, shell, stdio: ['ignore', 'ignore', 'inherit'] });
}

function copySources(folder) {
  const filter = (source) => !GENERATED.test(path.basename(source));
  for (const name of ['packages', 'scripts', 'tsconfig.json', 'tsconfig.base.json']) {
    fs.cpSync(path.join(ROOT, name), path.join(folder, name), { recursive: true, filter });
  }
}

function build(folder) {
  const locked = require('../package-lock.json').packages;
  const versions = TOOLS.map((name) => [name, locked[`node_modules/${name}`].version]);
  const manifest = { private: true, dependencies: Object.fromEntries(versions) };
  fs.writeFileSync(path.join(folder, 'package.json'), JSON.stringify(manifest));
  npm(folder, 'install', '--ignore-scripts', '--no-audit', '--no-fund', '--prefer-offline');
  // Declarations are inferred across our packages.
  for (const name of fs.readdirSync(path.join(folder, 'packages'))) {
    const [target, link] = ['packages', 'node_modules'].map((parent) =>
      path.join(folder, parent, name),
    );
    fs.symlinkSync(target, link, 'junction');
  }
  // CI has checked the types, and checking them again would need every library's declarations.
  const tsc = [path.join(folder, 'node_modules/typescript/bin/tsc'), '--build', '--noCheck'];
  for (const args of [tsc, ['scripts/join-modules.js']])
    execFileSync(process.execPath, args, { cwd: folder, stdio: 'inherit' });
}

function pack(destination) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'assert-hook-pack-'));
  try {
    copySources(folder);
    build(folder);
    fs.mkdirSync(destination, { recursive: true });
    const packages = fs.readdirSync(path.join(folder, 'packages'));
    const sources = packages.map((name) => `./packages/${name}`);
    npm(folder, 'pack', ...sources, '--pack-destination', destination);
    console.log(`Packed ${packages.join(', ')} into ${destination}`);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

if (process.argv.length === 3 && !process.argv[2].startsWith('-')) {
  pack(path.resolve(process.argv[2]));
} else {
  console.error('Usage: node scripts/pack.js <folder for the tarballs>');
  process.exitCode = 2;
}
