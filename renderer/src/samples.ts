/** Lists the sample programs, and fetches their executables and sources. */
import type { FileRef } from '@execscope/core/protocol';
import cache from '../../assets/samples/cache.hunk?url';
import clean from '../../assets/samples/clean.hunk?url';
import deadlock from '../../assets/samples/deadlock.hunk?url';
import errorPath from '../../assets/samples/error-path.hunk?url';
import leakButton from '../../assets/samples/leak-button.hunk?url';
import leakMemory from '../../assets/samples/leak-memory.hunk?url';
import living from '../../assets/samples/living.hunk?url';
import mallocLeak from '../../assets/samples/malloc-leak.hunk?url';
import overrun from '../../assets/samples/overrun.hunk?url';
import playlist from '../../assets/samples/playlist.elf?url';
import uninitialised from '../../assets/samples/uninitialised.hunk?url';
import useAfterFree from '../../assets/samples/use-after-free.hunk?url';

export interface Sample {
  readonly name: string;
  readonly url: string;
  readonly hint: string;
}

export const LIVING: Sample = {
  name: 'living.hunk',
  url: living,
  hint: 'A few tasks that go on until Ctrl-C. Look through the lists.',
};

export const SAMPLES: readonly Sample[] = [
  LIVING,
  { name: 'clean.hunk', url: clean, hint: 'Gives back all that it takes. Follow it under Calls.' },
  { name: 'leak-memory.hunk', url: leakMemory, hint: 'Frees one of four buffers. See Leaks.' },
  {
    name: 'leak-button.hunk',
    url: leakButton,
    hint: 'Opens a window. Click Add note a few times, and close it.',
  },
  {
    name: 'malloc-leak.hunk',
    url: mallocLeak,
    hint: 'Drops items of a list without calling free. See Leaks.',
  },
  {
    name: 'overrun.hunk',
    url: overrun,
    hint: 'Writes one byte too many. Go back to that, and look at the wall under Memory.',
  },
  {
    name: 'uninitialised.hunk',
    url: uninitialised,
    hint: 'Tests a field that it never set. Go back to that, and press Bytes.',
  },
  {
    name: 'use-after-free.hunk',
    url: useAfterFree,
    hint: 'Reads a freed node. Go back to where it was freed.',
  },
  {
    name: 'playlist.elf',
    url: playlist,
    hint: 'Uses a song that it has freed. Go there, and look at its variables in the Debugger.',
  },
  {
    name: 'deadlock.hunk',
    url: deadlock,
    hint: 'Two tasks wait for each other. Tasks shows for what.',
  },
  {
    name: 'error-path.hunk',
    url: errorPath,
    hint: 'Leaks only if an allocation fails. Press Sweep under Findings.',
  },
  { name: 'cache.hunk', url: cache, hint: 'Two tasks fill and empty a cache. Watch Memory.' },
];

/** Sources are keyed by file name, which is how the samples' debug data has them. */
export const SOURCES = Object.fromEntries(
  Object.entries(
    import.meta.glob<string>('../../assets/{samples,kit}/*.{c,h}', {
      query: '?raw',
      import: 'default',
      eager: true,
    }),
  ).map(([path, text]) => [path.replace(/.*\//, ''), text]),
);

export async function bytesOf({ url }: Sample): Promise<Uint8Array | null> {
  const response = await fetch(url).catch(() => null);
  return response?.ok ? new Uint8Array(await response.arrayBuffer()) : null;
}

/**
 * A project holds a sample's executable, but not its source. This returns null for any other file.
 */
export async function sourcesOfSample(file: FileRef): Promise<typeof SOURCES | null> {
  const sample = SAMPLES.find(({ name }) => name === file.name);
  if (!sample || !('bytes' in file)) return null;
  return (await bytesOf(sample))?.join() === file.bytes.join() ? SOURCES : null;
}
