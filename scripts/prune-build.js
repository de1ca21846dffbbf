// `tsc --build` keeps the output of a source file that is gone, and an old `parse.js` would hide a
// new folder `parse/`.
const fs = require('node:fs');
const path = require('node:path');

const PACKAGES = path.resolve(__dirname, '../packages');
const OUTPUT = /\.(js|d\.ts)$/;

for (const name of fs.readdirSync(PACKAGES)) {
  const [dist, src] = ['dist', 'src'].map((folder) => path.join(PACKAGES, name, folder));
  if (!fs.existsSync(dist)) continue;
  for (const file of fs.readdirSync(dist, { recursive: true })) {
    const source = path.join(src, file.replace(OUTPUT, '.ts'));
    if (OUTPUT.test(file) && !fs.existsSync(source)) fs.rmSync(path.join(dist, file));
  }
}
