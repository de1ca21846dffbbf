function median(numbers) {
  const sorted = [...numbers].sort((a, b) => a - b);
  const middle = sorted.length / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle) - 1]) / 2;
}

function milliseconds(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/**
 * Takes one sample of each variant in turn, so that a busy spell hits all of them, and starts
 * each round with another one. Returns each variant's samples.
 */
function interleave(variants, { rounds, warmUp = 0 }) {
  const names = Object.keys(variants);
  const samples = Object.fromEntries(names.map((name) => [name, []]));
  for (let round = 0; round < warmUp + rounds; round++) {
    for (const index of names.keys()) {
      const name = names[(index + round) % names.length];
      const sample = variants[name]();
      if (round >= warmUp) samples[name].push(sample);
    }
  }
  return samples;
}

/** The median of the ratios within each round. */
function ratio(samples, baseline) {
  return median(samples.map((sample, round) => sample / baseline[round]));
}

function printRatio(label, value, { must, aim } = {}) {
  const verdict = (name, limit) =>
    limit && `${name} ${limit}x ${value <= limit ? 'met' : 'missed'}`;
  const verdicts = [verdict('must', must), verdict('aim', aim)].filter(Boolean).join(', ');
  const figure = `${value.toFixed(value < 10 ? 2 : value < 100 ? 1 : 0)}x`;
  console.log(`  ${label.padEnd(46)}${figure.padStart(8)}  ${verdicts}`.trimEnd());
}

module.exports = { interleave, median, milliseconds, printRatio, ratio };
