#!/usr/bin/env node
// Draws the README's picture: it runs one test of the demo, and turns Jest's coloured output to SVG.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { stripVTControlCharacters } = require('node:util');
const Anser = require('anser');

const ROOT = path.resolve(__dirname, '..');
const PICTURE = path.join(ROOT, 'docs/report.svg');
const TEST_NAME = 'takes an order';

const CHARACTER_WIDTH = 8.4;
const LINE_HEIGHT = 20;
const MARGIN = 16;
const BACKGROUND = '#1b1e24';
const FOREGROUND = '#e3e6ea';
const COLOURS = {
  'ansi-red': '#ff7b72',
  'ansi-green': '#7ee787',
  'ansi-yellow': '#e3b341',
  'ansi-blue': '#79c0ff',
  'ansi-magenta': '#d2a8ff',
  'ansi-cyan': '#76e3ea',
  'ansi-bright-black': '#8b949e',
};

/** From the test's title to the end of the code frame. The rest holds times, which vary. */
function failureLines() {
  const { stderr } = spawnSync(
    process.execPath,
    [require.resolve('jest/bin/jest'), 'expect.test', '--testNamePattern', TEST_NAME],
    {
      cwd: path.join(ROOT, 'examples/demo'),
      encoding: 'utf8',
      env: { PATH: process.env.PATH, FORCE_COLOR: '1' },
    },
  );
  const lines = stderr.split('\n');
  const plain = lines.map((line) => stripVTControlCharacters(line));
  const first = plain.findIndex((line) => line.includes(`● ${TEST_NAME}`));
  const last = plain.findLastIndex((line) => /^ +\d+ \|/.test(line));
  if (first < 0 || last < first) throw new Error(`The demo printed no such failure:\n${stderr}`);
  return lines.slice(first, last + 1);
}

function drawSpan({ content, fg, decorations }) {
  const attributes = [
    fg && ` fill="${COLOURS[fg] ?? FOREGROUND}"`,
    decorations.includes('bold') && ' font-weight="bold"',
    decorations.includes('dim') && ' fill-opacity="0.65"',
  ];
  // Viewers differ in whether they keep a run of ordinary spaces.
  const text = Anser.escapeForHtml(content).replaceAll(' ', '\u00a0');
  return `<tspan${attributes.filter(Boolean).join('')}>${text}</tspan>`;
}

function drawLine(line, index) {
  const spans = Anser.ansiToJson(line, { use_classes: true, remove_empty: true });
  const y = MARGIN + (index + 0.75) * LINE_HEIGHT;
  return `<text x="${MARGIN}" y="${y}">${spans.map(drawSpan).join('')}</text>`;
}

function drawReport() {
  const lines = failureLines();
  const columns = Math.max(...lines.map((line) => stripVTControlCharacters(line).length));
  const width = Math.ceil(columns * CHARACTER_WIDTH + 2 * MARGIN);
  const height = lines.length * LINE_HEIGHT + 2 * MARGIN;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">`,
    `<rect width="100%" height="100%" rx="8" fill="${BACKGROUND}"/>`,
    `<g fill="${FOREGROUND}" font-family="Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="14">`,
    ...lines.map(drawLine),
    '</g>',
    '</svg>\n',
  ].join('\n');
}

if (require.main === module) fs.writeFileSync(PICTURE, drawReport());

module.exports = { drawReport };
