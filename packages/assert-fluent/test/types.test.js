const assert = require('node:assert');
const { runNode } = require('./support/node');

// In a child process, where the compiler is several times faster than in Jest's sandbox.
const { errors, offered } = JSON.parse(
  runNode(`
    import ts from 'typescript';
    const file = ${JSON.stringify(require.resolve('./fixtures/types.ts'))};
    const program = ts.createProgram([file], {
      strict: true,
      noEmit: true,
      module: ts.ModuleKind.Node16,
      lib: ['lib.es2022.d.ts'],
      types: [],
      skipDefaultLibCheck: true,
    });
    const host = ts.createCompilerHost({});
    const checker = program.getTypeChecker();
    const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
    const everything = checker.getTypeOfSymbol(exported.find(({ name }) => name === 'everything'));
    console.log(JSON.stringify({
      errors: ts.getPreEmitDiagnostics(program).map((error) => ts.formatDiagnostic(error, host)),
      offered: everything.getProperties().map(({ name }) => name),
    }));
  `),
);

test('types follow the subject, and need neither the types of Node nor of a parser', () => {
  assert.deepStrictEqual(errors, []);
});

test('the types offer exactly the methods that exist', () => {
  const { assertThat } = require('assert-fluent');
  const methods = Object.getOwnPropertyNames(Object.getPrototypeOf(assertThat(0)));
  assert.deepStrictEqual([...offered, 'constructor'].sort(), methods.sort());
});
