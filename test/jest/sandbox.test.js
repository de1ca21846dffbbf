// @assert-hook off
const assert = require('node:assert');
const fs = require('node:fs');
const path = require('node:path');
const { runJest, temporaryProject } = require('../support/runners');

const BABEL_CONFIG = {
  presets: [['@babel/preset-env', { targets: { node: 'current' } }]],
  plugins: [['assert-hook', { expect: true }]],
};

/** Runs a project, and gives the messages of each file's failed tests. */
async function runProject(files, args = [], options = {}) {
  const cwd = temporaryProject({ 'babel.config.json': BABEL_CONFIG, ...files });
  const { output } = await runJest(cwd, ['--json', '--outputFile=out.json', ...args], options);
  const read = (name) => fs.readFileSync(path.join(cwd, name), 'utf8');
  const results = JSON.parse(read('out.json')).testResults.map(({ name, message }) => [
    path.basename(name),
    message,
  ]);
  return { messages: Object.fromEntries(results), output, read };
}

const failing = (prepare = '') => `const assert = require('node:assert');
  test('fails', () => { ${prepare}
    const left = [2];
    assert(left.at(0) > 5);
  });`;

const FILES = {
  'mocked-fs': `jest.mock('fs'); jest.mock('node:fs'); jest.mock('util'); ${failing()}`,
  'spied-fs': failing(`jest.spyOn(require('fs'), 'readFileSync').mockReturnValue('');`),
  'fake-timers': failing('jest.useFakeTimers();'),
  'reset-modules': failing('jest.resetModules(); jest.resetAllMocks();'),
  jsdom: `/** @jest-environment jsdom */ ${failing('assert(document.body);')}`,
  'mock-factory': `jest.mock('./dep', () => {
      const assert = require('node:assert');
      return (left) => { assert(left.length > 0);
        assert(left.at(0) > 5); };
    });
    import check from './dep';
    test('fails', () => check([2]));`,
};

describe('a failure is explained at its line', () => {
  let run;
  beforeAll(async () => {
    const tests = Object.entries(FILES).map(([name, code]) => [`${name}.test.js`, code]);
    run = await runProject(
      {
        ...Object.fromEntries(tests),
        'dep.js': '',
        'hostile.test.js': `const assert = require('node:assert');
          test('fails', () => {
            const ring = { id: 9n, [Symbol.toStringTag]: 'Ring' };
            ring.next = ring;
            assert(ring.next.id === 8n);
          });`,
        'configured.test.js': failing(
          `require('assert-runtime').addExplainer(() => 'my note'); jest.resetModules();`,
        ),
        'diff.test.js': `const assert = require('node:assert');
          test('fails', () => {
            const row = (city) => ({ street: 'a street with a long name', city });
            assert.deepStrictEqual(row('Oslo'), row('Rome'));
          });`,
        'snapshot.test.js': `const { toMatchInlineSnapshot } = require('jest-snapshot');
          expect.extend({ toLookLike(value, ...rest) { return toMatchInlineSnapshot.call(this, value, ...rest); } });
          test('writes', () => { const n = 1;
            expect(n + 1).toMatchInlineSnapshot();
            expect(n + 2).toLookLike();
          });`,
        'expect.test.js': `test('fails', async () => { const later = async (n) => n, n = 1;
          await expect(later(n + 1)).resolves.toBe(3);
        });`,
      },
      ['--maxWorkers=2', '--ci=false'],
    );
  });

  test.each(Object.keys(FILES))('%s', (name) => {
    assert.match(run.messages[`${name}.test.js`], /→ assert\(2 > 5\)\n[^]*> +4 \|/);
  });

  test('with values that a worker cannot send', () => {
    assert.match(run.messages['hostile.test.js'], /→ assert\(9n === 8n\)/);
  });

  test('with what was configured before the modules were reset', () => {
    assert.match(run.messages['configured.test.js'], /my note/);
  });

  test("with Jest's diff and not ours", () => {
    assert.match(run.messages['diff.test.js'], /Difference:[^]*\+ +"city": "Oslo"/);
    assert.doesNotMatch(run.messages['diff.test.js'], /\+ actual|where/);
  });

  test('for expect', () => {
    assert.match(
      run.messages['expect.test.js'],
      /Received: 2\n[^]*→ expect\(later\(2\)\)[^]*> +2 \|/,
    );
  });

  test('and inline snapshots are written in their place', () => {
    assert.match(
      run.read('snapshot.test.js'),
      /toMatchInlineSnapshot\(`2`\);\s+expect\(n \+ 2\)\.toLookLike\(`3`\)/,
    );
  });
});

test.concurrent('automock lets no assertion pass', async () => {
  const { messages } = await runProject(
    {
      'required.test.js': failing(),
      'with-runtime.test.js': `require('assert-runtime'); ${failing()}`,
      'with-fluent.test.js': `require('assert-runtime');
        const { assertThat } = jest.requireActual('assert-fluent');
        test('fails', () => assertThat(1 + 1).isEqualTo(3));`,
      'imported.test.js': `import assert from 'node:assert';
        test('fails', () => { const text = (c) => c + '\\nline'; assert.equal(text('a') === text('b'), true); });
        test('fails too', () => assert([1, 2.5].every(Number.isInteger)));`,
    },
    ['--automock', '--resetMocks', '--resetModules'],
  );
  assert.match(messages['required.test.js'], /→ assert\(2 > 5\)/);
  assert.match(messages['with-runtime.test.js'], /→ assert\(2 > 5\)/);
  assert.match(messages['with-fluent.test.js'], /Expected 2 to [\w ]*equal[\w ]* 3/);
  assert.match(messages['imported.test.js'], /\+ 1 \| a\n[^]*every failed at index 1: 2\.5/);
});

test.concurrent('native ES modules', async () => {
  const { messages } = await runProject(
    {
      'package.json': { type: 'module' },
      'a.test.js': `import assert from 'node:assert';
        test('fails', async () => {
          assert(import.meta.url.length > 0 && (await import('node:path')).sep);
          assert(import.meta.url.slice(0, 4) === 'http');
        });`,
    },
    [],
    { nodeArgs: ['--experimental-vm-modules'] },
  );
  assert.match(messages['a.test.js'], /→ assert\('file' === 'http'\)\n[^]*> +4 \|/);
});

test('--coverage gives the totals of a run without the plugin', async () => {
  const files = {
    'listen.js': `// @assert-hook
      import assert from 'node:assert';
      export function listen(port, admin) { assert(port > 0 && (port < 1024 ? admin : true)); }
      export const unused = (ports) => assert(ports.every((port) => port > 0 || port === -1));`,
    'a.test.js': `import { listen } from './listen'; test('fails', () => listen(80, false));`,
  };
  const args = ['--coverage', '--coverageReporters=json-summary'];
  const [ours, plain] = await Promise.all([
    runProject(files, args),
    runProject({ ...files, 'babel.config.json': { presets: BABEL_CONFIG.presets } }, args),
  ]);
  const totals = ({ read }) => JSON.parse(read('coverage/coverage-summary.json')).total;
  assert.strictEqual(totals(plain).branches.total, 6);
  assert.deepStrictEqual(totals(ours), totals(plain));
  assert.match(ours.messages['a.test.js'], /→ assert\(80 > 0 && \(80 < 1024 \? false : …\)\)/);
});

test('a rejection that is awaited among others keeps the frames of its callers', async () => {
  const { messages } = await runProject({
    'a.test.js': `const assert = require('node:assert');
      async function helper() { await Promise.all([assert.rejects(async () => 1)]); }
      test('fails', async () => { await helper(); });`,
  });
  assert.match(messages['a.test.js'], /at helper .*a\.test\.js:2:[^]*a\.test\.js:3:/);
});

test('what is added to the message of a caught error is printed', async () => {
  const amending = (
    code,
  ) => `const assert = require('node:assert'), parse = () => { throw new Error('unreadable'); }, rows = [1];
    test('fails', () => {
      try { ${code}; } catch (error) {
        Object.defineProperty(error, 'message', { value: 'in row 7: ' + error.message + ' (seed 42)' });
        error.name = error.name.replace(/^Error$/, 'RowError');
        throw error;
      }
    });`;
  const { messages } = await runProject({
    'matcher.test.js': amending('expect(rows.at(0)).toBe(2)'),
    'thrown.test.js': amending('expect(parse()).toBe(2)'),
    'node.test.js': amending('assert.equal(rows.at(0), 2)'),
  });
  assert.match(
    messages['matcher.test.js'],
    /in row 7: [^]*→ expect\(\[ 1 \]\.at\(0\)\)[^]*seed 42/,
  );
  assert.match(messages['thrown.test.js'], /RowError: in row 7: unreadable \(seed 42\)/);
  assert.match(messages['node.test.js'], /in row 7: [^]*seed 42/);
  assert.strictEqual(messages['node.test.js'].split('→').length, 2, messages['node.test.js']);
});

test('what is added to the stack of a caught failure is printed', async () => {
  const amending = (code) => `const assert = require('node:assert'), n = 1;
    test('fails', () => { try { ${code}; } catch (error) { error.stack += '\\nCaused by: db down'; throw error; } });`;
  const { messages } = await runProject({
    'a.test.js': amending('assert(n > 1)'),
    'b.test.js': amending('assert.equal(n, 2)'),
  });
  assert.match(messages['a.test.js'], /Caused by: db down/);
  assert.match(messages['b.test.js'], /Caused by: db down/);
});

test('a failure that Jest prints is not told again with the timeout', async () => {
  const { messages } = await runProject({
    'a.test.js': `test('fails', (done) => {
      const n = 1;
      try { expect(n + 1).toBe(3); done(); } catch (error) { setTimeout(() => { throw error; }); }
    }, 200);`,
  });
  assert.match(messages['a.test.js'], /Received: 2[^]*Exceeded timeout/);
  assert.doesNotMatch(messages['a.test.js'], /was caught/);
});

test('the extra frame of an assertion in a declaration is on its line', async () => {
  const { messages } = await runProject({
    'a.test.js': `test('fails', () => {\nconst n = 1;\nconst result = expect(n).toBe(2);\n});`,
  });
  const lines = Array.from(
    messages['a.test.js'].matchAll(/a\.test\.js:(\d+):/g),
    ([, line]) => line,
  );
  assert.deepStrictEqual(lines, ['3', '3']);
});
