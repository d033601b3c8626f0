/** Node 20 has no compile cache, and compiling the command takes longer than booting an Amiga. */
import { existsSync, readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { Script } from 'node:vm';

type ModuleFunction = (exports: object, require: (id: string) => unknown, folder: string) => void;

/** Each of these brings in Node's streams and its network stack, and a plain run needs neither. */
const LOADED_ON_USE = ['node:child_process', 'node:tty'];

/**
 * V8 checks little more than its own version, and crashes on a cache from another build of that,
 * such as one from Linux on Windows. So the name says which Node made it.
 */
export function codeCacheOf(bundle: string): string {
  const { version, platform, arch, execPath } = process;
  return `${bundle}.${version}-${platform}-${arch}-${statSync(execPath).size}.cache`;
}

/** Runs a CommonJS bundle, from its compiled form if the build saved one for this Node. */
export function runBundle(filename: string): Script {
  const cache = codeCacheOf(filename);
  const source = `(function (exports, require, __dirname) {${readFileSync(filename).toString()}\n})`;
  const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
  const script = new Script(source, { filename, cachedData });

  const require = createRequire(filename);
  const onUse = (id: string): object =>
    new Proxy({}, { get: (_, name): unknown => Reflect.get(require(id) as object, name) });
  const exports = {};
  // The bundle's chunks require it, and must not get a second copy.
  require.cache[filename] = { exports, loaded: true } as NodeJS.Module;
  const run = script.runInThisContext() as ModuleFunction;
  run(exports, (id) => (LOADED_ON_USE.includes(id) ? onUse(id) : require(id)), dirname(filename));
  return script;
}
