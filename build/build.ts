/** Builds the command, the Electron processes, the renderer and the core package. */
import { execFileSync } from 'node:child_process';
import { chmodSync, copyFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import react from '@vitejs/plugin-react';
import { build, defaultClientConditions, defaultServerConditions } from 'vite';
import { addImportExtensions } from './import-extensions';

/** The oldest Electron that is tested has these versions of Node and Chrome. */
const NODE_TARGET = 'node18';
const BROWSER_TARGET = 'chrome114';
/** This export condition opens the entry points of the core package that are for this app only. */
const SOURCE_CONDITION = 'execscope-source';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

async function bundleForNode(entry: string, outDir: string, file: string): Promise<void> {
  await build({
    configFile: false,
    logLevel: 'warn',
    ssr: {
      noExternal: true,
      external: ['electron'],
      resolve: { conditions: [SOURCE_CONDITION, ...defaultServerConditions] },
    },
    build: {
      ssr: entry,
      outDir,
      emptyOutDir: false,
      target: NODE_TARGET,
      rolldownOptions: {
        output: {
          format: file.endsWith('.cjs') ? 'cjs' : 'es',
          strict: true,
          comments: { legal: true, annotation: false, jsdoc: false },
          // V8 builds a `const` into optimised code, but must load a `var` each time.
          topLevelVar: false,
          entryFileNames: file,
          chunkFileNames: 'chunks/[name].cjs',
        },
      },
    },
  });
}

async function bundleRenderer(): Promise<void> {
  await build({
    configFile: false,
    logLevel: 'warn',
    root: 'renderer',
    plugins: [react()],
    resolve: { conditions: [SOURCE_CONDITION, ...defaultClientConditions] },
    build: {
      outDir: '../dist/renderer',
      emptyOutDir: true,
      target: BROWSER_TARGET,
      // The content security policy allows no data: URLs.
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: 1000,
    },
  });
}

function declareCoreTypes(): void {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '-p', 'core/tsconfig.types.json'], { stdio: 'inherit' });
}

/** Writes the cache in a process of its own, since it runs the command. */
function writeCodeCache(): void {
  execFileSync(process.execPath, ['--import', 'tsx', 'build/write-code-cache.ts'], {
    stdio: 'pipe',
  });
}

for (const folder of ['dist', 'core/dist']) rmSync(folder, { recursive: true, force: true });
await bundleRenderer();
await bundleForNode('core/src/cli/launcher/execscope.ts', 'dist', 'execscope.cjs');
await bundleForNode('core/src/cli/main.ts', 'dist', 'command.cjs');
writeCodeCache();
for (const name of ['main', 'preload', 'engine']) {
  await bundleForNode(`electron/${name}.ts`, 'dist/electron', `${name}.cjs`);
}
await bundleForNode('core/src/index.ts', 'core/dist', 'index.js');
declareCoreTypes();
addImportExtensions('core/dist/types');
chmodSync('dist/execscope.cjs', 0o755);
copyFileSync('assets/icons/icon.png', 'dist/electron/icon.png');
