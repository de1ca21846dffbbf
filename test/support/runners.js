const { spawn } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { stripVTControlCharacters } = require('node:util');

const ROOT = path.resolve(__dirname, '../..');
const JEST = path.join(ROOT, 'node_modules/jest/bin/jest.js');

// What the parent's Jest, npm or terminal has set, and a user's shell would not have.
const INHERITED =
  /^(JEST_|NODE_(ENV|OPTIONS|PATH|TEST_CONTEXT)$|BABEL_|ASSERT_HOOK_|DEBUG$|FORCE_COLOR$|GITHUB_ACTIONS$|npm_(package|lifecycle|config_local_prefix))/;

function environment(extra) {
  const own = Object.entries(process.env).filter(([name]) => !INHERITED.test(name));
  return { ...Object.fromEntries(own), NO_COLOR: '1', ...extra };
}

/** Runs a program to its end. `output` is its stdout and stderr together. */
function runCommand(command, args, { cwd = ROOT, env } = {}) {
  return new Promise((resolve, reject) => {
    const child = spawn(command, args, {
      cwd,
      env: environment(env),
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    let output = '';
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding('utf8').on('data', (text) => (output += text));
    }
    child.on('error', reject);
    child.on('close', (status) => resolve({ status, output: stripVTControlCharacters(output) }));
  });
}

function runNode(args, { node = process.execPath, ...options } = {}) {
  return runCommand(node, args, options);
}

function runJest(cwd, args = [], { jest = JEST, nodeArgs = [], ...options } = {}) {
  return runNode([...nodeArgs, jest, '--no-watchman', ...args], { ...options, cwd });
}

const temporaryFolders = [];

globalThis.afterAll?.(() => {
  for (const folder of temporaryFolders) fs.rmSync(folder, { recursive: true, force: true });
});

/** Writes `{ 'path/name': text }` into a folder. An object is written as JSON. */
function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(folder, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, typeof content === 'string' ? content : JSON.stringify(content));
  }
}

const SHIPPED = /^(package\.json|dist|.*\.js)$/;

// Copies, because runners compile a linked package as if it were the project's own code.
function copyOurPackages(target) {
  for (const name of fs.readdirSync(path.join(ROOT, 'packages'))) {
    const folder = path.join(ROOT, 'packages', name);
    for (const part of fs.readdirSync(folder).filter((each) => SHIPPED.test(each))) {
      fs.cpSync(path.join(folder, part), path.join(target, name, part), { recursive: true });
    }
  }
}

// One link a package, so that what tools cache in node_modules stays with the project.
function linkPackages(source, target) {
  for (const name of fs.readdirSync(source)) {
    const link = path.join(target, name);
    if (name.startsWith('@')) {
      fs.mkdirSync(link, { recursive: true });
      linkPackages(path.join(source, name), link);
    } else if (!name.startsWith('.') && !fs.existsSync(link)) {
      fs.symlinkSync(path.join(source, name), link, 'junction');
    }
  }
}

/**
 * A project outside the checkout, removed after the test file. It has our packages, those in the
 * folder `modules`, and the checkout's other ones. With `modules: false` it has none.
 */
function temporaryProject(files, { modules } = {}) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'assert-hook-')));
  temporaryFolders.push(folder);
  writeFiles(folder, { 'package.json': { private: true }, ...files });
  if (modules === false) return folder;
  const target = path.join(folder, 'node_modules');
  copyOurPackages(target);
  if (modules) linkPackages(modules, target);
  linkPackages(path.join(ROOT, 'node_modules'), target);
  return folder;
}

module.exports = { ROOT, runCommand, runJest, runNode, temporaryProject, writeFiles };
