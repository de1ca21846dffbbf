const js = require('@eslint/js');
const { defineConfig, globalIgnores } = require('eslint/config');
const globals = require('globals');
const typescript = require('typescript-eslint');

// The runtime's folders, the lowest first. Those in one row may import one another.
const LAYERS = [
  ['format', 'config'],
  ['values'],
  ['print'],
  ['diff'],
  ['hints'],
  ['evaluation'],
  ['report'],
  ['failure'],
];

const layerRules = LAYERS.map((folders, level) => ({
  files: folders.map((folder) => `packages/assert-runtime/src/${folder}/**`),
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: `^\\.\\.(?!/(${LAYERS.slice(0, level + 1)
              .flat()
              .join('|')})\\b)`,
            message: 'A folder of the runtime imports only from those below it.',
          },
          {
            regex: '^\\.\\./(print|diff|hints)/',
            message: 'Import this folder through its index.',
          },
        ],
      },
    ],
  },
}));

module.exports = defineConfig(
  globalIgnores(['**/dist/', '**/coverage/']),
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['**/*.{ts,mts,cts,tsx}'],
    extends: [typescript.configs.recommended],
  },
  {
    files: ['packages/*/src/**/*.{ts,mts,cts}'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
    },
  },
  layerRules,
  {
    files: ['packages/assert-runtime/src/hooks/**'],
    rules: {
      '@typescript-eslint/no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex: '^(?!\\./)',
              allowTypeImports: true,
              message: 'A passing test loads this folder, and must load nothing else.',
            },
          ],
        },
      ],
    },
  },
  {
    files: ['**/test/**', '**/*.test.*'],
    languageOptions: { globals: globals.jest },
  },
);
