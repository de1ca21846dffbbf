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

/**
 * A project outside the checkout, removed after the test file. It can load the packages in
 * `modules`, which are the checkout's unless that is another folder or `false`.
 */
function temporaryProject(files, { modules = path.join(ROOT, 'node_modules') } = {}) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'assert-hook-')));
  temporaryFolders.push(folder);
  writeFiles(folder, { 'package.json': { private: true }, ...files });
  if (modules) {
    // One link a package, so that what tools cache in node_modules stays with the project.
    fs.mkdirSync(path.join(folder, 'node_modules'), { recursive: true });
    for (const name of fs.readdirSync(modules)) {
      const link = path.join(folder, 'node_modules', name);
      if (name.startsWith('.') || fs.existsSync(link)) continue;
      fs.symlinkSync(path.join(modules, name), link, 'junction');
    }
  }
  return folder;
}

module.exports = { ROOT, runCommand, runJest, runNode, temporaryProject, writeFiles };
