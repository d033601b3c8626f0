/** Rebuilds the sample and test executables from their C sources, or only those that are named. */
import { readdirSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { compileToElf, compileToHunks } from './cross-compile';

const FOLDERS = ['assets/samples', 'build/bench/programs', 'core/test/programs', 'core/test/tools'];
/** This source is built as ELF, in each of these ways. */
const ELF_SOURCE = 'core/test/elf/program.c';
const ELF_BUILDS: Readonly<Record<string, readonly string[]>> = {
  'dwarf4-O0': ['-gdwarf-4', '-O0'],
  'dwarf5-O2': ['-gdwarf-5', '-O2', '-Wl,-Ttext=0x4000'],
  relocatable: ['-gdwarf-5', '-fcommon', '-r'],
  'gc-sections': ['-ffunction-sections', '-Wl,--gc-sections'],
};

function buildElfFiles(): void {
  for (const [name, flags] of Object.entries(ELF_BUILDS)) {
    // -g1 keeps the line tables and leaves out the types.
    const { bytes, rows } = compileToElf(ELF_SOURCE, [...flags, '-g1']);
    const stem = join(dirname(ELF_SOURCE), name);
    writeFileSync(`${stem}.elf`, bytes);
    writeFileSync(`${stem}.lines`, `${rows.join('\n')}\n`);
  }
}

const all = FOLDERS.flatMap((folder) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name)),
);
const named = process.argv.slice(2);
const sources = named.length ? named : [...all.filter((path) => path.endsWith('.c')), ELF_SOURCE];
for (const source of sources) {
  if (resolve(source) === resolve(ELF_SOURCE)) buildElfFiles();
  else writeFileSync(source.replace(/\.c$/, '.hunk'), compileToHunks(source));
}
