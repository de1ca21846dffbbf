// A git URL installs the root as the plugin. This gives it the files that the plugin has for tools
// that ignore "exports". They are written only then, to keep them out of a working copy.
const fs = require('node:fs');
const path = require('node:path');

const ROOT = path.resolve(__dirname, '..');

// npm sets this while it prepares a git dependency.
if (process.env._PACOTE_NO_PREPARE_) {
  for (const [entry, target] of Object.entries(require('../package.json').exports)) {
    if (entry === '.' || entry === target) continue;
    fs.writeFileSync(path.join(ROOT, `${entry}.js`), `module.exports = require('${target}');\n`);
  }
}
