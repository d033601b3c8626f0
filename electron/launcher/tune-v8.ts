import { setFlagsFromString } from 'node:v8';

/** Node 20's. Flags come and go, and V8 complains of one that it does not know. */
const MEASURED_VERSION = '11.3.';

/** Most runs are over in a second, so optimised code that comes sooner beats better code. */
export function tuneV8(): void {
  if (process.versions.v8.startsWith(MEASURED_VERSION))
    setFlagsFromString('--max-inlined-bytecode-size=120');
}
