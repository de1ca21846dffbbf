const assert = require('node:assert');
const { atPace } = require('../dist/failure/pace');

let time = 0;
beforeEach(() => jest.spyOn(process, 'uptime').mockImplementation(() => time / 1000));
afterEach(() => jest.restoreAllMocks());

/** Lets a site fail again and again on a made-up clock, and counts the reports. */
function failOften(site, { count, report, between }) {
  let reports = 0;
  for (let run = 0; run < count; run++) {
    time += between;
    atPace(site, () => {
      reports++;
      time += report;
    });
  }
  return reports;
}

test('slow reports take at most a second more than the rest of a test', () => {
  const reports = failOften('shrinks', { count: 1000, report: 10, between: 1 });
  assert(reports >= 100 && reports * 10 <= 1000 + 1000 + 10);
});

test.each([
  ['quick reports', { count: 5000, report: 1, between: 0 }],
  ['a few slow ones', { count: 50, report: 500, between: 0 }],
  ['those of a test that polls', { count: 1000, report: 10, between: 50 }],
])('%s are all made', (site, pattern) => {
  assert.strictEqual(failOften(site, pattern), pattern.count);
});

test('the next assertion is explained in any case', () => {
  failOften('first', { count: 1000, report: 10, between: 0 });
  assert.strictEqual(failOften('second', { count: 1, report: 10, between: 0 }), 1);
});
