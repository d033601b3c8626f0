import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

/** A layer of the core may import only from the layers before it. */
const LAYERS = [
  ...['abi', 'cpu', 'machine', 'formats', 'debuginfo', 'os', 'checks', 'record', 'inspect'],
  ...['session', 'host', 'cli', 'dap'],
];
/** The other layers also run in a browser. */
const NODE_LAYERS = ['host', 'cli', 'dap'];
const TESTS = ['**/*.test.ts', '**/*.spec.ts', '**/test/**'];

function restrict(files, ...patterns) {
  return { files, ignores: TESTS, rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

const portableOnly = {
  regex: '^(?!\\.|(jsonc-parser|zod)$)',
  message: 'Only core/src/host, cli and dap may use Node or other packages.',
};

const layerRules = LAYERS.slice(0, -1).map((layer, index) =>
  restrict(
    [`core/src/${layer}/**`],
    {
      regex: `^(\\.\\./)+(${LAYERS.slice(index + 1).join('|')})/`,
      message: `The order of the layers is ${LAYERS.join(', ')}.`,
    },
    ...(NODE_LAYERS.includes(layer) ? [] : [portableOnly]),
  ),
);

const notCoreSource = { regex: 'core/src', message: 'Import an entry point of @execscope/core.' };

export default defineConfig(
  { ignores: ['**/dist', 'release', 'test-results'] },
  js.configs.recommended,
  {
    files: ['**/*.js'],
    languageOptions: { globals: { console: false, process: false, URL: false } },
  },
  {
    files: ['**/*.{ts,tsx}'],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': [
        'error',
        { allowNumber: true, allowBoolean: true },
      ],
      '@typescript-eslint/no-confusing-void-expression': 'off',
      // It cannot see that a class made by struct() is a subclass of Struct.
      '@typescript-eslint/no-unsafe-class-instance-assignment': 'off',
      // It is slow, and there are no enums.
      '@typescript-eslint/no-unsafe-enum-assignment': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
      // Like a failed instruction on the chip, it is neither rare nor an error of the host's.
      '@typescript-eslint/only-throw-error': ['error', { allow: ['CpuException'] }],
    },
  },
  {
    files: TESTS,
    rules: {
      '@typescript-eslint/explicit-function-return-type': 'off',
      // Playwright finds a fixture's dependencies in this pattern, even when there are none.
      'no-empty-pattern': 'off',
    },
  },
  ...layerRules,
  {
    files: ['core/src/**'],
    ignores: [...NODE_LAYERS.map((layer) => `core/src/${layer}/**`), ...TESTS],
    rules: { 'no-restricted-globals': ['error', 'process', 'Buffer', 'require', 'setImmediate'] },
  },
  { files: ['renderer/**/*.{ts,tsx}'], extends: [reactHooks.configs.flat.recommended] },
  restrict(['electron/**'], notCoreSource),
  restrict(['renderer/**'], notCoreSource, {
    regex: '^(@execscope/core(?!/protocol$)|electron$|node:)',
    message: 'The renderer knows only the protocol.',
  }),
  // In a browser, the worker stands in for Electron's utility process.
  restrict(['renderer/src/engine/worker.ts'], notCoreSource),
);
