/** Rebuilds the sample and test executables from their C sources, or only those that are named. */
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { FOLDER as DEBUG_DATA } from '../core/test/debug-data/builds';
import { compileToElf, compileToHunks, compileWithFrames } from './cross-compile';
import { buildDebugData } from './debug-data';

const FOLDERS = ['assets/samples', 'build/bench/programs', 'core/test/programs', 'core/test/tools'];
/** This source is built as ELF, in each of these ways. */
const ELF_SOURCE = 'core/test/elf/program.c';
const ELF_BUILDS: Readonly<Record<string, readonly string[]>> = {
  'dwarf4-O0': ['-gdwarf-4', '-O0'],
  'dwarf5-O2': ['-gdwarf-5', '-O2', '-Wl,-Ttext=0x4000'],
  relocatable: ['-gdwarf-5', '-fcommon', '-r'],
  'gc-sections': ['-ffunction-sections', '-Wl,--gc-sections'],
};

/** This one is optimised, so that it has inlined calls whose code is in several ranges. */
const INLINED_SOURCE = 'core/test/elf/inlined.c';
const INLINED_BUILDS: Readonly<Record<string, readonly string[]>> = {
  'inlined-dwarf2': ['-gdwarf-2'],
  'inlined-dwarf4': ['-gdwarf-4', '-ffunction-sections'],
  'inlined-dwarf5': ['-gdwarf-5'],
  'inlined-lto': ['-gdwarf-5', '-flto', '-Wl,-u,startup,-u,arguments,-u,__mulsi3'],
  'inlined-relocatable': ['-gdwarf-5', '-r'],
};

function buildInlinedFiles(): void {
  for (const [name, flags] of Object.entries(INLINED_BUILDS)) {
    const optimised = ['-O2', '-finline'];
    const { bytes, frames } = compileWithFrames(INLINED_SOURCE, [...flags, ...optimised]);
    const stem = join(dirname(INLINED_SOURCE), name);
    writeFileSync(`${stem}.elf`, bytes);
    writeFileSync(`${stem}.frames`, `${frames.join('\n')}\n`);
  }
}

function buildElfFiles(): void {
  for (const [name, flags] of Object.entries(ELF_BUILDS)) {
    // -g1 keeps the line tables and leaves out the types.
    const { bytes, rows } = compileToElf(ELF_SOURCE, [...flags, '-g1']);
    const stem = join(dirname(ELF_SOURCE), name);
    writeFileSync(`${stem}.elf`, bytes);
    writeFileSync(`${stem}.lines`, `${rows.join('\n')}\n`);
  }
}

/** A source with a comment such as "Build as ELF with -O0." keeps its types and variables. */
function buildProgram(source: string): void {
  const flags = /Build as ELF with((?: -[\w=-]+)+)/.exec(readFileSync(source, 'latin1'))?.[1];
  const stem = source.replace(/\.c$/, '');
  if (!flags) return writeFileSync(`${stem}.hunk`, compileToHunks(source));
  // The sources go by their bare names, as they do in a hunk file.
  const bare = [dirname(source), resolve('assets/kit')].map(
    (each) => `-ffile-prefix-map=${each}/=`,
  );
  writeFileSync(`${stem}.elf`, compileToElf(source, [...flags.trim().split(' '), ...bare]).bytes);
}

const all = FOLDERS.flatMap((folder) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name)),
);
const named = process.argv.slice(2);
const sources = named.length
  ? named
  : [...all.filter((path) => path.endsWith('.c')), ELF_SOURCE, INLINED_SOURCE, DEBUG_DATA];
for (const source of sources) {
  if (resolve(source) === resolve(ELF_SOURCE)) buildElfFiles();
  else if (resolve(source) === resolve(INLINED_SOURCE)) buildInlinedFiles();
  else if (resolve(source) === resolve(DEBUG_DATA)) await buildDebugData();
  else buildProgram(source);
}
