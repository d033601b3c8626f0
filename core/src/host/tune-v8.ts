import { setFlagsFromString } from 'node:v8';

/** Flags come and go, and V8 complains of one that it does not know. These are versions of V8. */
const AFTER_NODE_20 = 11.4;
const AFTER_NODE_26 = 15;

const TUNINGS = [
  {
    // Inline little, which compiles quickly, but always an access to a struct's field.
    flags: ['--max-inlined-bytecode-size=200', '--max-inlined-bytecode-size-small=100'],
    before: AFTER_NODE_26,
  },
  {
    // Optimise sooner, large functions too.
    flags: ['--interrupt-budget=40000', '--bytecode-size-allowance-per-tick=1000'],
    before: AFTER_NODE_20,
  },
  {
    // Get to a full-sized young heap with fewer collections.
    flags: ['--semi-space-growth-factor=8'],
    before: AFTER_NODE_20,
  },
];

/** Most runs are over in a second, so code optimised sooner beats better code. */
export function tuneV8(): void {
  // Left alone, V8 lets its heap grow to four times what is alive before it collects.
  setFlagsFromString('--heap-growing-percent=50');
  const version = parseFloat(process.versions.v8);
  for (const { flags, before } of TUNINGS)
    if (version < before) setFlagsFromString(flags.join(' '));
}
