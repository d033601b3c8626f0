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

/** Left alone, V8 lets its heap grow to four times what is alive before it collects. */
export function limitHeapGrowth(): void {
  setFlagsFromString('--heap-growing-percent=100');
}

/** For the command. Most runs are over in a second, so code optimised sooner beats better code. */
export function tuneV8(): void {
  limitHeapGrowth();
  if (process.versions.v8.startsWith(MEASURED_VERSION))
    for (const flag of FLAGS) setFlagsFromString(flag);
}
