const path = require('node:path');
const { runJest, temporaryProject } = require('../../support/runners');
const {
  assertCartFailure,
  assertOmits,
  assertPrints,
  assertReport,
  example,
} = require('./expectations');

const EXTRA_FILES = {
  'size.ts': `export const size = (): number => 1;`,
  'mock.test.ts': `import assert from 'node:assert';
    import { size } from './size';
    declare const jest: { mock(name: string, factory: () => object): void };
    jest.mock('./size', () => ({ size: () => 50 }));
    declare const test: (name: string, body: () => void) => void;
    enum Limit { Low = 100 }
    test('t', () => assert(size() > Limit.Low));`,
  'present.ts': `// @assert-hook
    import assert from 'node:assert';
    export function present(text?: string) {
      assert(text !== undefined && text.trim().length > 0);
      return text;
    }`,
  'narrow.test.ts': `import { test } from '@jest/globals';
    import { present } from './present';
    test('t', () => void present('a').length);`,
  'typo.test.ts': `import assert from 'node:assert';
    import { test } from '@jest/globals';
    test('t', () => assert('a'.lenght === undefined));`,
};

/** The wrapper around transformers that compile before Babel would see the code. */
module.exports = function jestCompilersSuite({ node, modules } = {}) {
  async function runExample(name, line) {
    const cwd = temporaryProject({ ...example(name), ...EXTRA_FILES }, { modules });
    const jest = path.join(cwd, 'node_modules/jest/bin/jest.js');
    const args = [
      '-i',
      '--coverage',
      '--collectCoverageFrom=present.ts',
      '--coverageReporters=text-summary',
    ];
    const result = await runJest(cwd, args, { node, jest });
    assertCartFailure(result, `cart.test.ts:${line}`);
    assertPrints(result.output, `>  ${line} |   assert(cart.total(rate) === expected);`);
    assertReport(result.output, '→ assert(50 > 100)', 'mock.test.ts:7');
    assertPrints(result.output, 'PASS ./narrow.test.ts');
    assertPrints(result.output, 'Statements   : 100% ( 4/4 )', 'Branches     : 100% ( 2/2 )');
    return result.output;
  }

  test("ts-jest reports the user's type errors, and none of ours", async () => {
    const output = await runExample('ts-jest', 9);
    assertPrints(output, 'typo.test.ts:3:32 - error TS2551', 'Tests:       2 failed, 1 passed');
    assertOmits(output.replace('error TS2551', ''), 'error TS');
  });

  test('@swc/jest', async () => {
    assertPrints(await runExample('swc-jest', 8), 'Tests:       2 failed, 2 passed');
  });
};
