import { setFlagsFromString } from 'node:v8';

/** Node 20's. Flags come and go, and V8 complains of one that it does not know. */
const MEASURED_VERSION = '11.3.';

const FLAGS = [
  // Optimise sooner, large functions too.
  '--interrupt-budget=40000',
  '--bytecode-size-allowance-per-tick=1000',
  // Inline little, which compiles quickly, but always an access to a struct's field.
  '--max-inlined-bytecode-size=200',
  '--max-inlined-bytecode-size-small=100',
  // Get to a full-sized young heap with fewer collections.
  '--semi-space-growth-factor=8',
];

/** Most runs are over in a second, so optimised code that comes sooner beats better code. */
export function tuneV8(): void {
  if (process.versions.v8.startsWith(MEASURED_VERSION))
    for (const flag of FLAGS) setFlagsFromString(flag);
}
