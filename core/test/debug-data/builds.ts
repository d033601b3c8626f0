/** Lists the ways in which `npm run samples` builds the programs of this folder. */
export const FOLDER = 'core/test/debug-data';

interface Build {
  readonly sources: readonly string[];
  readonly flags: readonly string[];
  /** Linux cannot run this build, but the one of this name has the same code. */
  readonly answers?: string;
}

const C = ['values.c', 'other.c'];
const CPLUSPLUS = ['-fno-exceptions', '-fno-rtti'];
const LINKED = ['-Wl,-Ttext=0x10000'];

export const BUILDS: Readonly<Record<string, Build>> = {
  ...Object.fromEntries(
    ['2', '3', '4', '5'].flatMap((version) =>
      ['O0', 'O2'].map((level) => [
        `dwarf${version}-${level}`,
        { sources: C, flags: [`-gdwarf-${version}`, `-${level}`, ...LINKED] },
      ]),
    ),
  ),
  lto: { sources: C, flags: ['-gdwarf-5', '-Ofast', '-flto', '-Wl,-u,main', ...LINKED] },
  'classes-O0': { sources: ['classes.cpp'], flags: ['-gdwarf-4', '-O0', ...CPLUSPLUS, ...LINKED] },
  'classes-O2': { sources: ['classes.cpp'], flags: ['-gdwarf-5', '-O2', ...CPLUSPLUS, ...LINKED] },
  relocatable: { sources: C, flags: ['-gdwarf-5', '-O2', '-r'], answers: 'dwarf5-O2' },
};
